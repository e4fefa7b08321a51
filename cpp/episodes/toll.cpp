#include "episodes/toll.h"

#include <algorithm>
#include <cmath>

#include "episodes/calendar.h"
#include "life/expectancy.h"

namespace lexiscope::episodes {
namespace {

using Eigen::ArrayXd;

/// An age's excess is shrunk by this many expected deaths and this share of them all, so that a
/// near-empty age cannot lead.
constexpr double kPriorDeaths = 20;
constexpr double kPriorShare = 0.005;
/// It is also cut by this many Poisson deviations, or the few deaths of childhood would often lead.
constexpr double kNoiseAllowed = 2;
/// Ages are judged with their neighbours within this many years.
constexpr double kAgeWindow = 2;

/// Period life expectancy over the ages that the year has in the table.
double expectancyIn(const MortalityTable& table, double year, const Grid& logRates) {
  const std::vector<double>& labels = table.years.starts;
  ArrayXd rates = ArrayXd::Constant(table.ages.size(), kUnset);
  for (int age = 0; age < table.ages.size(); ++age) {
    const double label = year - (calendarYear(table, age, 0) - labels.front());
    const auto found = std::lower_bound(labels.begin(), labels.end(), label);
    if (found == labels.end() || *found != label) continue;
    rates[age] = std::exp(logRates(age, found - labels.begin()));
  }
  return life::expectancy(table.ages, rates);
}

/// The run of ages around the largest relative excess, as far as it stays above half of that.
void findHardestAges(const Axis& ages, const ArrayXd& deaths, const ArrayXd& fitted,
                     const ArrayXd& expected, Toll& toll) {
  const std::vector<double> middles = ages.midpoints();
  const Eigen::Map<const ArrayXd> at(middles.data(), ages.size());
  ArrayXd excess(ages.size());
  for (int age = 0; age < ages.size(); ++age) {
    const ArrayXd near = ((at - at[age]).abs() <= kAgeWindow).cast<double>();
    const double usual = (near * expected).sum();
    excess[age] = ((near * fitted).sum() - usual - kNoiseAllowed * std::sqrt(usual)) /
                  (usual + kPriorDeaths + kPriorShare * expected.sum());
  }
  int first = 0;
  const double peak = excess.maxCoeff(&first);
  // Where noise explains every age, the peak is negative.
  const double half = peak - std::abs(peak) / 2;
  int last = first;
  while (first > 0 && excess[first - 1] > half) --first;
  while (last + 1 < ages.size() && excess[last + 1] > half) ++last;
  toll.hardestAges = {ages.starts[first], ages.starts[last] + ages.widths[last] - 1};
  const auto hardest = Eigen::seq(first, last);
  const double baseline = expected(hardest).sum();
  toll.hardestExcess = baseline > 0 ? deaths(hardest).sum() / baseline - 1 : 0;
}

}  // namespace

Toll tollOf(const MortalityTable& table, Span years, const Grid& expected, const Grid& fitted) {
  Toll toll;
  toll.years = years;
  toll.running = true;
  ArrayXd deaths = ArrayXd::Zero(table.ages.size());
  ArrayXd expectedDeaths = deaths;
  ArrayXd fittedDeaths = deaths;
  int counted = 0;
  for (const CalendarYear& year : calendarOf(table)) {
    if (!year.hasData() || year.years.from < years.from) continue;
    if (year.years.from > years.to) {
      toll.running = false;
      break;
    }
    for (int age = 0; age < table.ages.size(); ++age) {
      const int column = year.columns[age];
      if (column == CalendarYear::kAbsent) continue;
      deaths[age] += table.deaths(age, column);
      expectedDeaths[age] += table.exposures(age, column) * std::exp(expected(age, column));
      fittedDeaths[age] += table.exposures(age, column) * std::exp(fitted(age, column));
    }
    const double lost = expectancyIn(table, year.years.from, expected) -
                        expectancyIn(table, year.years.from, fitted);
    if (++counted == 1 || lost > toll.worstLifeLost) {
      toll.worstLifeLost = lost;
      toll.worstYear = year.years.from;
    }
    toll.meanLifeLost += (lost - toll.meanLifeLost) / counted;
  }
  if (counted == 0) return toll;
  toll.deaths = deaths.sum();
  toll.expectedDeaths = expectedDeaths.sum();
  toll.expectedError = 1 / std::sqrt(toll.expectedDeaths);
  findHardestAges(table.ages, deaths, fittedDeaths, expectedDeaths, toll);
  return toll;
}

}  // namespace lexiscope::episodes
