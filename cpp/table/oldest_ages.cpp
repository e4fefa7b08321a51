#include "table/oldest_ages.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "table/oldest_ages_rule.h"

namespace lexiscope::oldest {

Pool poolOf(const Axis& ages, const Grid& deaths, const Grid& exposures) {
  const Eigen::ArrayXd deathsByAge = deaths.rowwise().sum();
  const Eigen::ArrayXd exposuresByAge = exposures.rowwise().sum();
  Pool pool{Eigen::ArrayXd::Ones(ages.size()), Grid::Zero(ages.size(), exposures.cols())};
  for (int age = 0; age < ages.size(); ++age) {
    double count = 0;
    double exposure = 0;
    for (int pooled = age; pooled >= 0 && count < kOldest.deathsInPool; --pooled) {
      count += deathsByAge[pooled];
      exposure += exposuresByAge[pooled];
    }
    if (ages.starts[age] < kOldest.firstThinAge || count == 0) continue;
    pool.rates[age] = count / exposure;
    pool.lackingExposures.row(age) = (exposure / count - exposures.row(age)).max(0);
  }
  return pool;
}

bool strays(const Grid& fitted, const Pool& pool) {
  const Eigen::ArrayXd centres = pool.rates.log();
  return (pool.lackingExposures > 0 &&
          (fitted.colwise() - centres).abs() > std::log(kOldest.strayFactor))
      .any();
}

Grid anchorsOf(Grid filled, const Grid& weights) {
  for (int cell = 0; cell < filled.size(); ++cell) {
    const bool thin =
        filled(cell) > std::log(weights(cell) > 0 ? kOldest.highestRate : kOldest.highRate);
    filled(cell) = thin ? std::min(filled(cell), std::log(kOldest.highestRate)) : kUnset;
  }
  return filled;
}

bool strays(const Grid& fitted, const Grid& anchors, const Grid& weights) {
  // Where most values are that high, they are not deaths per person-year.
  if (2 * (weights > 0 && !anchors.isNaN()).count() >= (weights > 0).count()) return false;
  return (fitted > std::log(kOldest.implausiblyHighRate) ||
          (weights == 0 && !anchors.isNaN() && fitted < std::log(kOldest.implausiblyLowRate)))
      .any();
}

Grid floorsOf(const std::vector<double>& ages, const Grid& surface, const Grid& fitted,
              const Grid& weights) {
  Grid floors = Grid::Constant(fitted.rows(), fitted.cols(), kUnset);
  const auto first =
      std::lower_bound(ages.begin(), ages.end(), kOldest.firstThinAge) - ages.begin();
  const auto above = std::ssize(ages) - first - 1;
  if (above < 1) return floors;
  for (int year = 0; year < floors.cols(); ++year) {
    const double rate = std::exp(surface(first, year));
    // Any other value is no measure, and may not be a death rate at all.
    if (rate > kOldest.implausiblyLowRate && rate < kOldest.highestRate)
      floors.col(year).tail(above) = surface(first, year);
  }
  if (!(weights > 0 && fitted < floors - std::log(kOldest.strayFactor)).any())
    floors.setConstant(kUnset);
  return floors + std::log(kOldest.floorShare);
}

void holdUp(const Axis& ages, const Grid& observed, Grid& fitted) {
  for (int year = 0; year < fitted.cols(); ++year) {
    int oldest = ages.size() - 1;
    while (oldest > 0 && std::isnan(observed(oldest, year))) --oldest;
    for (int age = oldest + 1; age < ages.size(); ++age) {
      if (ages.starts[age] > kOldest.oldAge)
        fitted(age, year) = std::max(fitted(age, year), fitted(age - 1, year));
    }
  }
}

void cap(Grid& fitted, Warnings& warnings) {
  const auto count = static_cast<int>((fitted > std::log(kOldest.highestRate)).count());
  if (count == 0) return;
  fitted = fitted.min(std::log(kOldest.highestRate));
  warnings.add({"rates-capped",
                {{"cells", count}},
                "The fitted rate is capped at " + show(kOldest.highestRate) + " in " + show(count) +
                    (count == 1 ? " cell" : " cells") +
                    ", where too few people are left to hold the curve down."});
}

}  // namespace lexiscope::oldest
