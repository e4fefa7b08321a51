#include "episodes/toll.h"

#include <algorithm>

#include "episodes/calendar.h"

namespace lexiscope::episodes {

Toll uncounted(const MortalityTable& table, Span years) {
  const std::vector<CalendarYear> calendar = calendarOf(table);
  Toll toll;
  toll.years = years;
  toll.running = std::none_of(calendar.begin(), calendar.end(), [years](const CalendarYear& year) {
    return year.hasData() && year.years.from > years.to;
  });
  return toll;
}

}  // namespace lexiscope::episodes
