// The level of mortality in a band of ages, year by year.
#pragma once

#include <vector>

#include "episodes/calendar.h"

namespace lexiscope::episodes {

struct IndexPoint {
  /// Into the calendar.
  int year = 0;
  double time = 0;
  /// The log of the standardised mortality ratio, up to a constant.
  double level = 0;
  /// The Poisson variance of `level`.
  double noise = 0;
};

/// The index of the ages whose groups have their middle in `ages`, for the years that have data
/// there. Each year is linked to the one before through the ages that both have, so a cell that is
/// missing or excluded makes no jump.
std::vector<IndexPoint> bandIndex(const MortalityTable& table,
                                  const std::vector<CalendarYear>& calendar, Span ages);

}  // namespace lexiscope::episodes
