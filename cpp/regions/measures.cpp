#include "regions/measures.h"

#include <algorithm>
#include <cmath>

namespace lexiscope::regions {

using Eigen::ArrayXd;

Expectancy expectancyOf(const Axis& ages, const ArrayXd& rates, life::Sex sex, int from) {
  constexpr double kStep = 1e-6;
  const int open = ages.size() - 1;
  Expectancy result{1 / rates[open], ArrayXd::Zero(open + 1), ArrayXd::Zero(open + 1)};
  result.gradient[open] = -result.value;
  result.chiang[open] = result.value * result.value;
  for (int age = open - 1; age >= from; --age) {
    const double width = ages.widths[age];
    const double later = result.value;
    const auto [survival, lived] = life::passageOf(ages.starts[age], width, rates[age], sex);
    const life::Passage moved =
        life::passageOf(ages.starts[age], width, rates[age] * (1 + kStep), sex);
    result.value = lived + survival * later;
    result.gradient *= survival;
    result.gradient[age] = (moved.lived + moved.survival * later - result.value) / kStep;
    // The years that deaths in the group cost, q (width - a + e), squared, times 1 - q.
    result.chiang *= survival * survival;
    result.chiang[age] = std::pow(width + later - result.value, 2) * survival;
  }
  return result;
}

Estimate directExpectancy(const Axis& ages, const ArrayXd& deaths, const ArrayXd& exposures,
                          life::Sex sex, int from, double z) {
  const int count = ages.size();
  if (!(exposures.tail(count - from) > 0).all() || !(deaths[count - 1] > 0)) return {};
  const Expectancy expectancy = expectancyOf(ages, deaths / exposures, sex, from);
  const double reach = z * std::sqrt((deaths > 0).select(expectancy.chiang / deaths, 0).sum());
  return {expectancy.value, std::max(0.0, expectancy.value - reach), expectancy.value + reach};
}

Estimate directRatio(double actual, double expected, double z) {
  if (!(expected > 0)) return {};
  const auto limit = [expected](double count, double score) {
    const double root = 1 - 1 / (9 * count) + score / (3 * std::sqrt(count));
    return count * std::pow(std::max(0.0, root), 3) / expected;
  };
  return {actual / expected, actual > 0 ? limit(actual, -z) : 0, limit(actual + 1, z)};
}

Estimate directRate(const ArrayXd& deaths, const ArrayXd& exposures, const ArrayXd& shares,
                    double z) {
  const double total = deaths.sum();
  if (!(exposures > 0).all() || !(total > 0)) return {};
  const double rate = (shares * deaths / exposures).sum();
  const double scale = std::sqrt(((shares / exposures).square() * deaths).sum() / total);
  const Estimate count = directRatio(total, 1, z);
  return {rate, std::max(0.0, rate + scale * (count.lower - total)),
          rate + scale * (count.upper - total)};
}

}  // namespace lexiscope::regions
