#include "excess/years.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "excess/excess_rule.h"
#include "forecast/trend_rule.h"

namespace lexiscope::excess {
namespace {

/// One more than the baseline has parameters, or nothing is left to give its interval.
int fewestYears(Baseline baseline) { return baseline == Baseline::kMean ? 2 : 3; }

/// The cells in use, in the part that has fewest.
int cellsIn(const std::vector<Part>& parts, int year) {
  int fewest = parts[0].table.ages.size();
  for (const Part& part : parts) {
    int cells = 0;
    for (int age = 0; age < part.table.ages.size(); ++age) {
      if (part.table.weightOf(age, year) > 0) ++cells;
    }
    fewest = std::min(fewest, cells);
  }
  return fewest;
}

/// The first `count` of these years, or more while `isWithin`, but for those with too few cells.
template <typename Within>
std::vector<int> firstFull(const std::vector<Part>& parts, std::vector<int> years, int count,
                           const Within& isWithin) {
  size_t end = 0;
  int fullest = 0;
  for (; end < years.size() && (static_cast<int>(end) < count || isWithin(years[end])); ++end) {
    fullest = std::max(fullest, cellsIn(parts, years[end]));
  }
  years.resize(end);
  std::erase_if(
      years, [&](int year) { return cellsIn(parts, year) < forecast::kTrend.fullShare * fullest; });
  std::sort(years.begin(), years.end());
  return years;
}

}  // namespace

MortalityTable byCalendarYear(MortalityTable table) {
  if (!table.cohortLayout) return table;
  const double width = *std::max_element(table.years.widths.begin(), table.years.widths.end());
  const auto columnOf = [&](int age, int cohort) {
    return static_cast<int>(
        (episodes::calendarYear(table, age, cohort) - episodes::calendarYear(table, 0, 0)) / width);
  };
  const int count = columnOf(table.ages.size() - 1, table.years.size() - 1) + 1;
  const Grid unknown = Grid::Constant(table.ages.size(), count, kUnset);
  MortalityTable calendar{table.ages, {}, false, unknown, unknown, unknown};
  for (int year = 0; year < count; ++year) {
    calendar.years.starts.push_back(episodes::calendarYear(table, 0, 0) + year * width);
    calendar.years.widths.push_back(width);
  }
  for (int cohort = 0; cohort < table.years.size(); ++cohort) {
    for (int age = 0; age < table.ages.size(); ++age) {
      const int year = columnOf(age, cohort);
      calendar.deaths(age, year) = table.deaths(age, cohort);
      calendar.exposures(age, year) = table.exposures(age, cohort);
      calendar.weights(age, year) = table.weights.size() > 0 ? table.weights(age, cohort) : 1;
    }
  }
  return calendar;
}

std::vector<int> groupsTouched(const Axis& axis, Span span) {
  std::vector<int> groups;
  for (int k = 0; k < axis.size(); ++k) {
    if (axis.starts[k] <= span.to && axis.starts[k] + axis.widths[k] > span.from) {
      groups.push_back(k);
    }
  }
  return groups;
}

Axis someOf(const Axis& axis, const std::vector<int>& indices) {
  Axis some;
  for (const int k : indices) {
    some.starts.push_back(axis.starts[k]);
    some.widths.push_back(axis.widths[k]);
  }
  return some;
}

Plan planFor(const std::vector<Part>& parts, const Options& options) {
  const Axis& axis = parts[0].table.years;
  const auto endOf = [&](int year) { return axis.starts[year] + axis.widths[year]; };
  Plan plan{options.baseline, {}, groupsTouched(axis, options.years)};
  if (plan.counted.empty()) {
    throw InputError("The data hold none of the years to count. Choose years from " +
                     show(axis.starts[0]) + " to " + show(endOf(axis.size() - 1) - 1) + ".");
  }
  const bool forecasts = options.baseline == Baseline::kForecast;
  std::vector<bool> ordinary(axis.size(), true);
  for (const Span span : forecasts ? options.episodes : std::vector<Span>()) {
    for (const int year : groupsTouched(axis, span)) ordinary[year] = false;
  }
  const auto isUsable = [&](int year) { return ordinary[year] && cellsIn(parts, year) > 0; };

  const int first = plan.counted.front();
  const int last = plan.counted.back();
  std::vector<int> nearest;
  for (int year = first - 1; year >= 0; --year) {
    if (isUsable(year)) nearest.push_back(year);
  }
  // A forecast's window ends where it sets out, which may be before an episode.
  const double end = forecasts && !nearest.empty() ? endOf(nearest[0]) : axis.starts[first];
  plan.learned = firstFull(parts, nearest, fewestYears(plan.baseline),
                           [&](int year) { return axis.starts[year] >= end - options.window; });
  const auto hasEnough = [&] { return std::ssize(plan.learned) >= fewestYears(plan.baseline); };

  if (forecasts && !(hasEnough() && endOf(plan.learned.back()) - axis.starts[plan.learned[0]] >=
                                        forecast::kTrend.fewestYears)) {
    for (int year = last + 1; options.mayLookAhead && year < axis.size(); ++year) {
      if (isUsable(year)) nearest.push_back(year);
    }
    const auto distance = [&](int year) { return std::max(first - year, year - last); };
    std::stable_sort(nearest.begin(), nearest.end(),
                     [&](int one, int other) { return distance(one) < distance(other); });
    plan.baseline = Baseline::kRates;
    plan.learned = firstFull(parts, nearest, kExcess.nearestYears, [](int) { return false; });
  }
  if (!hasEnough()) {
    throw InputError("The expected deaths need " + show(fewestYears(plan.baseline)) +
                     " years with data before " + show(axis.starts[first]) +
                     (forecasts ? " that lie in no episode" : "") + ", and the table has " +
                     show(static_cast<double>(plan.learned.size())) +
                     ". Count from a later year, or add earlier years to the files.");
  }
  return plan;
}

}  // namespace lexiscope::excess
