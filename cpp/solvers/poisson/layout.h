// A table as the solver sees it: ages down, and across them the surface's second axis.
//
// That axis is calendar time, or year of birth for cohort tables and the age-cohort grid. Lines of
// the other kind then run diagonally. Forecast years are columns of weight zero.
#pragma once

#include <vector>

#include "solvers/poisson/fit.h"

namespace lexiscope::poisson {

struct Layout {
  Layout(const MortalityTable& table, const Axis& forecast, bool ageCohortGrid);

  /// Marks the corners of the age-cohort grid that lie outside the table.
  static constexpr int kOutside = -1;

  Axis ages;
  Axis columns;
  bool columnsAreCohorts = false;
  /// Whether a period table was rearranged by cohort.
  bool skewed = false;
  /// The table's years, forecast included.
  int years = 0;
  /// For each cell, its index in the table with the forecast appended, or kOutside.
  std::vector<int> tableCell;
  /// Table indices from this one on are forecast.
  int firstForecastCell = 0;

  /// Zero wherever the weight is zero.
  Grid deaths;
  Grid exposures;
  Grid weights;
  int observations = 0;

  /// Whether a cell lies in the table, before the forecast.
  [[nodiscard]] bool isPast(int cell) const {
    return tableCell[cell] != kOutside && tableCell[cell] < firstForecastCell;
  }

  /// Rearranges a grid of this layout by the table's ages and years.
  [[nodiscard]] Grid toTable(const Grid& grid) const;
};

}  // namespace lexiscope::poisson
