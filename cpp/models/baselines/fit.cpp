#include "models/baselines/fit.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "table/oldest_ages.h"

namespace lexiscope::baselines {
namespace {

bool labels(const std::vector<double>& points, Eigen::Index count) {
  const auto outOfOrder = [](double first, double next) { return !(first < next); };
  return count > 0 && static_cast<Eigen::Index>(points.size()) == count && points.front() >= 0 &&
         std::isfinite(points.back()) &&
         std::adjacent_find(points.begin(), points.end(), outOfOrder) == points.end();
}

}  // namespace

void requireCells(const LogRates& table) {
  if (!labels(table.ages, table.values.rows()) || !labels(table.years, table.values.cols())) {
    throw InputError("Give one rate for each of the ascending ages and years.");
  }
  if (!(table.weights > 0 && !table.values.isNaN()).any()) {
    throw InputError(
        "Every selected cell is missing or excluded. Choose other ages or years, or exclude less.");
  }
}

void capRates(Fit& fit) {
  const int count = oldest::cap(fit.smooth);
  if (count == 0) return;
  fit.warnings.push_back("The fitted rate is capped at " + show(oldest::kHighestRate) + " in " +
                         show(count) + (count == 1 ? " cell" : " cells") +
                         ", where too few people are left to hold the curve down.");
}

}  // namespace lexiscope::baselines
