#include "solvers/poisson/neighbours.h"

#include <algorithm>
#include <cmath>

#include "solvers/poisson/report.h"

namespace lexiscope::poisson {

double dispersionNear(const MortalityTable& ordinary, double time, const Grid& fitted) {
  constexpr size_t kYears = 15;
  std::vector<episodes::CalendarYear> years = episodes::calendarOf(ordinary);
  std::erase_if(years, [](const episodes::CalendarYear& year) { return !year.hasData(); });
  std::stable_sort(years.begin(), years.end(), [time](const auto& a, const auto& b) {
    return std::abs(a.middle() - time) < std::abs(b.middle() - time);
  });
  years.resize(std::min(years.size(), kYears));

  double deviance = 0;
  int cells = 0;
  for (const episodes::CalendarYear& year : years) {
    for (int age = 0; age < ordinary.ages.size(); ++age) {
      const int column = year.columns[age];
      if (column == episodes::CalendarYear::kAbsent) continue;
      const double weight = ordinary.weightOf(age, column);
      const double mean = ordinary.exposures(age, column) * std::exp(fitted(age, column));
      deviance += weight * unitDeviance(ordinary.deaths(age, column), mean);
      ++cells;
    }
  }
  return deviance / cells;
}

}  // namespace lexiscope::poisson
