// A table's life expectancy year by year, on the scale of its rates.
//
// To first order, changes dm(x) in the rates cost the sum of W(x) dm(x) years, where W is the years
// lived at x times the life that remains there. So the log of the ratio of two years' sums of W m
// has the sign of the fall in life expectancy, and is 0.1 where every rate rose by a tenth, in any
// era and over any ages. W comes from the mean of the two years' rates.
#pragma once

#include <vector>

#include "episodes/calendar.h"

namespace lexiscope::episodes {

struct Level {
  /// Into the calendar.
  int step = 0;
  double time = 0;
  /// Higher where life is shorter. Only its differences mean anything.
  double value = 0;
  /// The Poisson variance of the change that led to it.
  double noise = 0;
};

/// For the years that have data. Each is linked to the one before through the ages that both have,
/// so a cell that is missing or excluded makes no jump.
std::vector<Level> levelsOf(const MortalityTable& table, const std::vector<CalendarYear>& calendar,
                            bool lastAgeIsOpen);

}  // namespace lexiscope::episodes
