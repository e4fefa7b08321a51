#include "single/group_curve.h"

#include <cmath>

#include "support/catch.h"

namespace lexiscope::single {

TEST_CASE("A group curve meets its totals, and no curve that does is smoother", "[single]") {
  const std::vector<Run> groups = {{0, 3}, {3, 5}, {8, 2}, {10, 6}, {16, 4}};
  const Roughness roughness = {.slope = 0.05};
  const Eigen::ArrayXd base = Eigen::ArrayXd::LinSpaced(20, 0, 4).sin();
  Eigen::ArrayXd targets(5);
  targets << 1.2, 2.9, kUnset, 1.8, 0.4;
  GroupCurve curve(30, 20, groups, roughness);
  for (int step = 0; step < 40; ++step) curve.step(base, targets);

  const auto penalty = [&](const Eigen::ArrayXd& values) {
    const Eigen::ArrayXd slopes = values.tail(19) - values.head(19);
    return (slopes.tail(18) - slopes.head(18)).square().sum() +
           roughness.slope * slopes.square().sum() + kSingle.level * values.square().sum();
  };
  const auto rescaled = [&](Eigen::ArrayXd values) {
    for (int group = 0; const auto [first, count] : groups) {
      const double miss = targets(group++) - logSum((base + values).segment(first, count));
      if (std::isfinite(miss)) values.segment(first, count) += miss;
    }
    return values;
  };
  CHECK((rescaled(curve.values()) - curve.values()).abs().maxCoeff() < 1e-8);
  for (int age = 0; age < 20; ++age) {
    for (const double nudge : {-1e-3, 1e-3}) {
      Eigen::ArrayXd other = curve.values();
      other(age) += nudge;
      CHECK(penalty(rescaled(other)) > penalty(curve.values()));
    }
  }
}

}  // namespace lexiscope::single
