#include "table/log_rates.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"

namespace lexiscope {
namespace {

bool labels(const Axis& axis, Eigen::Index count) {
  const auto outOfOrder = [](double first, double next) { return !(first < next); };
  if (axis.size() != count || std::ssize(axis.widths) != count) return false;
  const std::vector<double> points = axis.midpoints();
  return points.front() >= 0 && std::isfinite(points.back()) &&
         std::adjacent_find(points.begin(), points.end(), outOfOrder) == points.end();
}

void validateRates(const MortalityTable& table) {
  if (table.rates.size() == 0) throw InputError("The table has no cells. Widen the selection.");
  if (!labels(table.ages, table.rates.rows()) || !labels(table.years, table.rates.cols()))
    throw InputError("Give one rate for each of the ascending ages and years.");
  for (const Grid* grid : {&table.rates, &table.deaths, &table.exposures, &table.weights}) {
    if (grid->size() == 0) continue;
    if (grid->rows() != table.rates.rows() || grid->cols() != table.rates.cols()) {
      throw InputError("Rates, exposures and weights must cover the same ages and years.");
    }
    if ((*grid < 0 || grid->isInf()).any()) {
      throw InputError("Rates, exposures and weights must be finite and not negative.");
    }
  }
}

}  // namespace

double LogRates::weightOf(int age, int year) const {
  return !std::isnan(values(age, year)) && weights(age, year) > 0 ? weights(age, year) : 0;
}

LogRates logRatesOf(const MortalityTable& table) {
  validateRates(table);
  LogRates logs{table.ages.midpoints(), table.years.midpoints(), table.rates, table.weights};
  if (logs.weights.size() == 0) logs.weights.setOnes(table.rates.rows(), table.rates.cols());
  for (int cell = 0; cell < table.rates.size(); ++cell) {
    const double rate = table.rates(cell);
    const double exposure = table.exposures.size() > 0 ? table.exposures(cell) : kUnset;
    const double logRate = std::log(rate == 0 ? kDeathsForZero / exposure : rate);
    logs.values(cell) = std::isfinite(logRate) ? logRate : kUnset;
    if (rate == 0 && logs.weights(cell) > 0 && exposure != 0) ++logs.zeroCounts;
  }
  return logs;
}

void requirePlane(const Grid& weights, const std::vector<double>& ages,
                  const std::vector<double>& years) {
  const std::size_t needed = 1 + (ages.size() > 1 ? 1 : 0) + (years.size() > 1 ? 1 : 0);
  std::vector<Eigen::Vector2d> corners;
  for (int cell = 0; cell < weights.size(); ++cell) {
    if (!(weights(cell) > 0)) continue;
    const Eigen::Vector2d point(ages[cell % weights.rows()], years[cell / weights.rows()]);
    if (corners.size() == 2) {
      const Eigen::Vector2d along = corners[1] - corners[0];
      const Eigen::Vector2d towards = point - corners[0];
      if (along.x() * towards.y() == along.y() * towards.x()) continue;
    }
    corners.push_back(point);
    if (corners.size() == needed) return;
  }
  throw InputError(
      corners.empty()
          ? "No cell in use has a rate with a logarithm. Widen the selection or exclude less."
          : "The cells in use lie on one line, which leaves the slope of the surface open. Exclude "
            "less, or select only the age or year that has data.");
}

}  // namespace lexiscope
