// Which years are counted, and which a baseline learns from.
#pragma once

#include <algorithm>
#include <vector>

#include "excess/excess.h"

namespace lexiscope::excess {

/// The table with calendar years for its columns, which a table by year of birth has not.
MortalityTable byCalendarYear(MortalityTable table);

/// The indices of the groups that the span touches.
std::vector<int> groupsTouched(const Axis& axis, Span span);

Axis someOf(const Axis& axis, const std::vector<int>& indices);

struct Plan {
  Baseline baseline = Baseline::kForecast;
  /// Ascending indices into the table's years.
  std::vector<int> learned;
  std::vector<int> counted;

  /// The baseline's reach.
  [[nodiscard]] int firstYear() const { return std::min(learned.front(), counted.front()); }
  [[nodiscard]] int lastYear() const { return std::max(learned.back(), counted.back()); }
};

/// Throws InputError if there is no year to count, or too few to learn from.
Plan planFor(const std::vector<Part>& parts, const Options& options);

}  // namespace lexiscope::excess
