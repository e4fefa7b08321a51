#include "table/table.h"

#include <cmath>

#include "common/errors.h"

namespace lexiscope {
namespace {

void validateAxis(const Axis& axis, const std::string& name) {
  bool sound = axis.size() > 0 && axis.starts.size() == axis.widths.size();
  for (int k = 0; sound && k < axis.size(); ++k) {
    sound = std::isfinite(axis.starts[k] + axis.widths[k]) && axis.widths[k] >= 1 &&
            (k == 0 || axis.starts[k] > axis.starts[k - 1]);
  }
  if (!sound) throw InputError("The " + name + " must ascend, each with a width of 1 or more.");
}

void validateGrid(const MortalityTable& table, const Grid& grid, const std::string& name) {
  constexpr double kLargest = 1e15;
  if (grid.rows() != table.ages.size() || grid.cols() != table.years.size()) {
    throw InputError("The " + name + " must have a row for each age and a column for each year.");
  }
  for (int j = 0; j < table.years.size(); ++j) {
    for (int i = 0; i < table.ages.size(); ++i) {
      if (grid(i, j) < 0 || grid(i, j) > kLargest) {
        throw InputError("The " + name + " at age " + show(table.ages.starts[i]) + " in " +
                         show(table.years.starts[j]) + " are " + show(grid(i, j)) +
                         ". Give a value from 0 to 1e15, or mark the cell as missing.");
      }
    }
  }
}

}  // namespace

Axis Axis::singles(double first, int count) {
  Axis axis{{}, std::vector<double>(count, 1)};
  for (int k = 0; k < count; ++k) axis.starts.push_back(first + k);
  return axis;
}

std::vector<double> Axis::midpoints() const {
  std::vector<double> points(starts.size());
  for (int k = 0; k < size(); ++k) points[k] = starts[k] + (widths[k] - 1) / 2;
  return points;
}

double MortalityTable::weightOf(int age, int year) const {
  if (std::isnan(deaths(age, year)) || !(exposures(age, year) > 0)) return 0;
  const double weight = weights.size() == 0 ? 1 : weights(age, year);
  return weight > 0 ? weight : 0;
}

void MortalityTable::validate(const Axis& forecast) const {
  validateAxis(ages, "ages");
  validateAxis(years, "years");
  if (forecast.size() > 0) {
    validateAxis(forecast, "forecast years");
    if (years.size() == 1 || forecast.starts.front() <= years.starts.back()) {
      throw InputError(
          "A forecast must follow a trend over years. Select at least 3 years, and forecast "
          "beyond the last of them.");
    }
  }
  validateGrid(*this, deaths, "deaths");
  validateGrid(*this, exposures, "exposures");
  if (weights.size() > 0) validateGrid(*this, weights, "weights");
  for (int j = 0; j < years.size(); ++j) {
    for (int i = 0; i < ages.size(); ++i) {
      if (weightOf(i, j) > 0 && deaths(i, j) > 0) return;
    }
  }
  throw InputError("No cell of ages " + show(ages.starts.front()) + "-" + show(ages.starts.back()) +
                   " in " + show(years.starts.front()) + "-" + show(years.starts.back()) +
                   " has deaths to fit: each is zero, missing, excluded or without exposure. "
                   "Widen the selection, or exclude less.");
}

}  // namespace lexiscope
