#include "forecast/standard.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"

namespace lexiscope::forecast {
namespace {

constexpr int kAges = kTrend.oldestAge + 1;

Eigen::ArrayXd levelOf(const Vintage& vintage) {
  return Eigen::ArrayXd::Map(vintage.logRates.data(), kAges);
}

}  // namespace

Improvement Vintage::improvement() const {
  return {.recent = Eigen::ArrayXd::Map(recent.data(), kAges), .longTerm = longTerm};
}

void Standard::validate() const {
  for (size_t k = 0; k < vintages.size(); ++k) {
    const Vintage& vintage = vintages[k];
    if (vintage.logRates.size() != kAges || vintage.recent.size() != kAges ||
        (k > 0 && vintage.year <= vintages[k - 1].year)) {
      throw InputError("A standard needs ascending years, each with every age from 0 to " +
                       show(kTrend.oldestAge) + ".");
    }
  }
}

Standard Standard::upTo(double year) const {
  Standard known = *this;
  std::erase_if(known.vintages, [year](const Vintage& vintage) { return vintage.year > year; });
  return known;
}

Eigen::ArrayXd Standard::logRatesIn(double year) const {
  const auto next = std::find_if(vintages.begin(), vintages.end(),
                                 [year](const Vintage& vintage) { return vintage.year > year; });
  if (next == vintages.begin()) return levelOf(vintages.at(0));
  const Vintage& last = *std::prev(next);
  if (next == vintages.end())
    return levelOf(last) - fallsOf(last.improvement(), 0, year - last.year);
  const double share = (year - last.year) / (next->year - last.year);
  return (1 - share) * levelOf(last) + share * levelOf(*next);
}

Eigen::ArrayXd fallsOf(const Improvement& improvement, double from, double to) {
  Eigen::ArrayXd falls(kAges);
  for (int age = 0; age < kAges; ++age) {
    falls(age) = accumulate(from, to, [&](int h) { return improvement.at(age, h); });
  }
  return falls;
}

Eigen::ArrayXd inGroups(const Eigen::ArrayXd& logRates, const Axis& ages) {
  Eigen::ArrayXd grouped(ages.size());
  for (int group = 0; group < ages.size(); ++group) {
    const int first = std::clamp(static_cast<int>(ages.starts[group]), 0, kTrend.oldestAge);
    const int count = std::clamp(static_cast<int>(ages.widths[group]), 1, kAges - first);
    double alive = 1;
    double lived = 0;
    for (const double rate : logRates.segment(first, count).exp()) {
      const double died = -alive * std::expm1(-rate);
      lived += died / rate;
      alive -= died;
    }
    grouped(group) = count == 1 ? logRates(first) : std::log((1 - alive) / lived);
  }
  return grouped;
}

}  // namespace lexiscope::forecast
