// A table's log rates, for the models that fit those and not the counts.
#pragma once

#include <vector>

#include "table/table.h"

namespace lexiscope {

/// A zero count has no logarithm, so this many deaths stand in for it.
inline constexpr double kDeathsForZero = 0.5;

struct LogRates {
  /// The midpoints of the groups.
  std::vector<double> ages;
  std::vector<double> years;
  /// NaN where missing, as a rate of zero is without its exposure.
  Grid values;
  /// Zero excludes a cell.
  Grid weights;
  /// Cells not excluded whose rate is zero.
  int zeroCounts = 0;

  /// The weight of a cell in the fit: zero if it is missing or excluded.
  [[nodiscard]] double weightOf(int age, int year) const;
};

/// Throws InputError unless the table has rates, shapes agree and values are possible.
LogRates logRatesOf(const MortalityTable& table);

/// Penalties on curvature leave a plane free, so the cells that have weight must fix one.
void requirePlane(const Grid& weights, const std::vector<double>& ages,
                  const std::vector<double>& years);

}  // namespace lexiscope
