#include "episodes/band_index.h"

#include <cmath>

namespace lexiscope::episodes {
namespace {

/// Each age's rate over all years, and zero outside the band.
std::vector<double> standardRates(const MortalityTable& table, Span ages) {
  std::vector<double> rates = table.ages.midpoints();
  for (int age = 0; age < table.ages.size(); ++age) {
    const bool inside = rates[age] >= ages.from && rates[age] < ages.to + 1;
    double deaths = 0;
    double exposure = 0;
    for (int year = 0; inside && year < table.years.size(); ++year) {
      if (table.weightOf(age, year) == 0) continue;
      deaths += table.deaths(age, year);
      exposure += table.exposures(age, year);
    }
    rates[age] = deaths > 0 ? deaths / exposure : 0;
  }
  return rates;
}

struct Ratio {
  /// Half a death keeps the log finite.
  double deaths = 0.5;
  double expected = 0;

  [[nodiscard]] double log() const { return std::log(deaths / expected); }
};

/// Over the ages of `year` that `other` has too.
Ratio ratioOf(const MortalityTable& table, const std::vector<double>& standard,
              const CalendarYear& year, const CalendarYear& other) {
  Ratio ratio;
  for (int age = 0; age < table.ages.size(); ++age) {
    const int column = year.columns[age];
    if (standard[age] == 0 || column == CalendarYear::kAbsent ||
        other.columns[age] == CalendarYear::kAbsent) {
      continue;
    }
    const double weight = table.weightOf(age, column);
    ratio.deaths += weight * table.deaths(age, column);
    ratio.expected += weight * table.exposures(age, column) * standard[age];
  }
  return ratio;
}

}  // namespace

std::vector<IndexPoint> bandIndex(const MortalityTable& table,
                                  const std::vector<CalendarYear>& calendar, Span ages) {
  const std::vector<double> standard = standardRates(table, ages);
  std::vector<IndexPoint> index;
  for (int k = 0; k < std::ssize(calendar); ++k) {
    const CalendarYear& year = calendar[k];
    Ratio ratio = ratioOf(table, standard, year, year);
    if (ratio.expected == 0) continue;
    double level = ratio.log();
    if (!index.empty()) {
      const CalendarYear& last = calendar[index.back().year];
      if (const Ratio before = ratioOf(table, standard, last, year); before.expected > 0) {
        ratio = ratioOf(table, standard, year, last);
        level = index.back().level + ratio.log() - before.log();
      }
    }
    index.push_back({k, year.middle(), level, 1 / ratio.deaths});
  }
  return index;
}

}  // namespace lexiscope::episodes
