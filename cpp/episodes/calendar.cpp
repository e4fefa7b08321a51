#include "episodes/calendar.h"

#include <algorithm>
#include <map>
#include <utility>

namespace lexiscope::episodes {

bool CalendarYear::hasData() const {
  return std::any_of(columns.begin(), columns.end(), [](int column) { return column != kAbsent; });
}

std::vector<CalendarYear> calendarOf(const MortalityTable& table) {
  std::map<double, CalendarYear> byYear;
  for (int column = 0; column < table.years.size(); ++column) {
    for (int age = 0; age < table.ages.size(); ++age) {
      const double first = calendarYear(table, age, column);
      CalendarYear& year = byYear[first];
      year.years = {first, first + table.years.widths[column] - 1};
      year.columns.resize(table.ages.size(), CalendarYear::kAbsent);
      if (table.weightOf(age, column) > 0) year.columns[age] = column;
    }
  }
  std::vector<CalendarYear> calendar;
  for (auto& [first, year] : byYear) {
    // Groups of cohorts reach the calendar at staggered years.
    if (!calendar.empty()) calendar.back().years.to = std::min(calendar.back().years.to, first - 1);
    calendar.push_back(std::move(year));
  }
  return calendar;
}

int yearsWithData(const std::vector<CalendarYear>& calendar, const std::vector<Span>& spans) {
  return static_cast<int>(std::count_if(calendar.begin(), calendar.end(), [&](const auto& year) {
    return year.hasData() && !holds(spans, year.years.from);
  }));
}

}  // namespace lexiscope::episodes
