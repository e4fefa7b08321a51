#include "solvers/poisson/neighbours.h"

#include <algorithm>
#include <cmath>

#include "solvers/poisson/report.h"

namespace lexiscope::poisson {

Neighbours neighboursOf(const MortalityTable& ordinary, double time, const Grid& fitted,
                        const Grid& period) {
  constexpr size_t kYears = 15;
  std::vector<episodes::CalendarYear> years = episodes::calendarOf(ordinary);
  std::erase_if(years, [](const episodes::CalendarYear& year) { return !year.hasData(); });
  std::stable_sort(years.begin(), years.end(), [time](const auto& a, const auto& b) {
    return std::abs(a.middle() - time) < std::abs(b.middle() - time);
  });
  years.resize(std::min(years.size(), kYears));

  double deviance = 0;
  double squares = 0;
  int cells = 0;
  for (const episodes::CalendarYear& year : years) {
    // Half a death keeps the log finite.
    double deaths = 0.5;
    double expected = 0.5;
    for (int age = 0; age < ordinary.ages.size(); ++age) {
      const int column = year.columns[age];
      if (column == episodes::CalendarYear::kAbsent) continue;
      const double weight = ordinary.weightOf(age, column);
      const double mean = ordinary.exposures(age, column) * std::exp(fitted(age, column));
      deviance += weight * unitDeviance(ordinary.deaths(age, column), mean);
      deaths += weight * ordinary.deaths(age, column);
      expected += weight * mean * std::exp(-period(age, column));
      ++cells;
    }
    squares += std::pow(std::log(deaths / expected), 2);
  }
  return {deviance / cells, squares / static_cast<double>(years.size())};
}

}  // namespace lexiscope::poisson
