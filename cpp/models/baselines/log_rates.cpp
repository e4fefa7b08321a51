#include "models/baselines/log_rates.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"

namespace lexiscope::baselines {
namespace {

bool labels(const std::vector<double>& points, Eigen::Index count) {
  const auto outOfOrder = [](double first, double next) { return !(first < next); };
  return count > 0 && static_cast<Eigen::Index>(points.size()) == count && points.front() >= 0 &&
         std::isfinite(points.back()) &&
         std::adjacent_find(points.begin(), points.end(), outOfOrder) == points.end();
}

}  // namespace

double LogRates::weightOf(int age, int year) const {
  return std::isnan(values(age, year)) ? 0 : weights(age, year);
}

void LogRates::validate() const {
  if (!labels(ages, values.rows()) || !labels(years, values.cols()) ||
      weights.rows() != values.rows() || weights.cols() != values.cols()) {
    throw InputError("Give one log rate and one weight for each of the ascending ages and years.");
  }
  bool used = false;
  for (Eigen::Index cell = 0; cell < values.size(); ++cell) {
    if (std::isinf(values(cell)) || !std::isfinite(weights(cell)) || weights(cell) < 0) {
      throw InputError("Log rates must be finite or missing, and weights finite and not negative.");
    }
    used = used || (weights(cell) > 0 && !std::isnan(values(cell)));
  }
  if (!used) {
    throw InputError(
        "Every selected cell is missing or excluded. Choose other ages or years, or exclude less.");
  }
}

}  // namespace lexiscope::baselines
