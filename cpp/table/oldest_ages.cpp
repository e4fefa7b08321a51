#include "table/oldest_ages.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"

namespace lexiscope::oldest {
namespace {

constexpr double kFirstThinAge = 90;
constexpr double kDeathsInPool = 100;
/// At these ages, no period in the Human Mortality Database is this far from the pooled rate.
constexpr double kStrayFactor = 6;
/// A table of rates need not label its ages, so the oldest are known by their rates.
constexpr double kHighRate = 0.1;
constexpr double kImplausiblyHighRate = 5;
constexpr double kImplausiblyLowRate = 0.02;

}  // namespace

Pool poolOf(const Axis& ages, const Grid& deaths, const Grid& exposures) {
  const Eigen::ArrayXd deathsByAge = deaths.rowwise().sum();
  const Eigen::ArrayXd exposuresByAge = exposures.rowwise().sum();
  Pool pool{Eigen::ArrayXd::Ones(ages.size()), Grid::Zero(ages.size(), exposures.cols())};
  for (int age = 0; age < ages.size(); ++age) {
    double count = 0;
    double exposure = 0;
    for (int pooled = age; pooled >= 0 && count < kDeathsInPool; --pooled) {
      count += deathsByAge[pooled];
      exposure += exposuresByAge[pooled];
    }
    if (ages.starts[age] < kFirstThinAge || count == 0) continue;
    pool.rates[age] = count / exposure;
    pool.lackingExposures.row(age) = (exposure / count - exposures.row(age)).max(0);
  }
  return pool;
}

bool strays(const Grid& fitted, const Pool& pool) {
  const Eigen::ArrayXd centres = pool.rates.log();
  return (pool.lackingExposures > 0 && (fitted.colwise() - centres).abs() > std::log(kStrayFactor))
      .any();
}

Grid anchorsOf(Grid filled, const Grid& weights) {
  for (int cell = 0; cell < filled.size(); ++cell) {
    const bool thin = filled(cell) > std::log(weights(cell) > 0 ? kHighestRate : kHighRate);
    filled(cell) = thin ? std::min(filled(cell), std::log(kHighestRate)) : kUnset;
  }
  return filled;
}

bool strays(const Grid& fitted, const Grid& anchors, const Grid& weights) {
  // Where most values are that high, they are not deaths per person-year.
  if (2 * (weights > 0 && !anchors.isNaN()).count() >= (weights > 0).count()) return false;
  return (fitted > std::log(kImplausiblyHighRate) ||
          (weights == 0 && !anchors.isNaN() && fitted < std::log(kImplausiblyLowRate)))
      .any();
}

void holdUp(const Axis& ages, const Grid& observed, Grid& fitted) {
  for (int year = 0; year < fitted.cols(); ++year) {
    int oldest = ages.size() - 1;
    while (oldest > 0 && std::isnan(observed(oldest, year))) --oldest;
    for (int age = oldest + 1; age < ages.size(); ++age) {
      if (ages.starts[age] > kOldAge)
        fitted(age, year) = std::max(fitted(age, year), fitted(age - 1, year));
    }
  }
}

void cap(Grid& fitted, Warnings& warnings) {
  const auto count = static_cast<int>((fitted > std::log(kHighestRate)).count());
  if (count == 0) return;
  fitted = fitted.min(std::log(kHighestRate));
  warnings.add({"rates-capped",
                {{"cells", count}},
                "The fitted rate is capped at " + show(kHighestRate) + " in " + show(count) +
                    (count == 1 ? " cell" : " cells") +
                    ", where too few people are left to hold the curve down."});
}

}  // namespace lexiscope::oldest
