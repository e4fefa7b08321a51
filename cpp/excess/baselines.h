// The deaths that each baseline expects, and how far from them those of ordinary years may lie.
#pragma once

#include "excess/cells.h"
#include "excess/years.h"

namespace lexiscope::excess {

/// Of one part. Every field adds up over parts.
struct Expectation {
  /// All ages by all years. Zero in cells that are not known, and outside the baseline's reach.
  Grid deaths;
  /// Those that give its life tables, in the counted years. A line through the deaths of one age
  /// says nothing of its rate, so there they follow the past's pattern of ages, at the same total.
  Grid lifeTableDeaths;
  /// Observed less expected deaths, in the years learned from. Zero in cells that were not in use.
  Grid residuals;
  /// For a forecast: a row for each path, and a column for each cell of `Sums`.
  Grid paths;

  Expectation& operator+=(const Expectation& other);
};

Expectation expectationOf(const MortalityTable& table, const Plan& plan, const Summer& summer);

/// Fills in `expected`, `lower` and `upper`.
void setExpected(Sums& sums, const Expectation& expectation, const Axis& years, const Plan& plan,
                 const Summer& summer);

}  // namespace lexiscope::excess
