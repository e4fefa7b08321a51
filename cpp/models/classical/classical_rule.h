// The constants by which the classical models meet real tables. Source: ours; the papers have none.
#pragma once

namespace lexiscope::classical {

struct ClassicalRule {
  /// Deaths. An age shares its estimated loading with a neighbour if its own say less about a slope
  /// in time than this many, spread evenly over the years: it would be noise, times the index.
  double deathsForLoading = 20;
  /// Log rate from one cohort to the next at which a free fit has run away: ten times any real
  /// improvement, all of it cancelled by the index.
  double steepestCohortTrend = 0.25;
  /// Changes between cohorts, under which the cohort term is a plain random walk with drift.
  int changesForPersistence = 8;
  /// Autoregressive coefficient of those changes at most, which keeps them stationary.
  double largestPersistence = 0.99;
};

inline constexpr ClassicalRule kClassical;

}  // namespace lexiscope::classical
