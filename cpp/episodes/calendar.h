// A table's cells by calendar year, whichever way the table is laid out.
#pragma once

#include <vector>

#include "episodes/episodes.h"

namespace lexiscope::episodes {

struct CalendarYear {
  /// One year, or a group of them.
  Span years;
  /// For each age, the table's column, or kAbsent if the cell is outside the table or not in use.
  std::vector<int> columns;

  static constexpr int kAbsent = -1;

  [[nodiscard]] double middle() const { return (years.from + years.to) / 2; }
  [[nodiscard]] bool hasData() const;
};

/// In order of time, with the years that have no data.
std::vector<CalendarYear> calendarOf(const MortalityTable& table);

/// How many years, or groups of years, have data and lie in none of the spans.
int yearsWithData(const std::vector<CalendarYear>& calendar, const std::vector<Span>& spans);

}  // namespace lexiscope::episodes
