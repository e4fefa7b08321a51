#include "episodes/episodes.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "episodes/calendar.h"
#include "episodes/detection.h"

namespace lexiscope::episodes {
namespace {

std::string named(Span span) {
  return span.from == span.to ? show(span.from) : show(span.from) + "-" + show(span.to);
}

/// The listed span, widened to the groups of years that it touches. It may have begun before them.
Span placed(Span span, const std::vector<CalendarYear>& calendar) {
  if (!(span.from <= span.to)) {
    throw InputError("The episode " + named(span) +
                     " ends before it begins. Give its first year, then its last.");
  }
  const Span all{calendar.front().years.from, calendar.back().years.to};
  if (span.to < all.from || span.to > all.to) {
    throw InputError("The episode " + named(span) + " reaches outside the selected years, " +
                     named(all) + ". Shorten or remove the episode, or select more years.");
  }
  for (const auto& [years, columns] : calendar) {
    if (years.from > span.to || years.to < span.from) continue;
    span = {std::min(span.from, years.from), std::max(span.to, years.to)};
  }
  return span;
}

std::vector<Span> checked(std::vector<Span> spans, const std::vector<CalendarYear>& calendar) {
  for (Span& span : spans) span = placed(span, calendar);
  std::sort(spans.begin(), spans.end(), [](Span a, Span b) { return a.from < b.from; });
  for (size_t k = 1; k < spans.size(); ++k) {
    if (spans[k].from > spans[k - 1].to) continue;
    throw InputError("The episodes " + named(spans[k - 1]) + " and " + named(spans[k]) +
                     " overlap. Join them into one, or move an end.");
  }
  const int ordinary = yearsWithData(calendar, spans);
  if (ordinary < kRule.fewestOrdinaryYears) {
    throw InputError("A trend needs at least " + show(kRule.fewestOrdinaryYears) +
                     " years with data outside the episodes, and these leave " + show(ordinary) +
                     ". Shorten the episodes, or select more years.");
  }
  return spans;
}

}  // namespace

Choice choose(const MortalityTable& table, const Options& options) {
  if (options.detect) return detectFor(table, table, false).choice;
  Choice choice;
  if (!options.listed.empty()) choice.spans = checked(options.listed, calendarOf(table));
  return choice;
}

double calendarYear(const MortalityTable& table, int age, int year) {
  return table.years.starts[year] + (table.cohortLayout ? table.ages.starts[age] : 0);
}

bool holds(const std::vector<Span>& spans, double year) {
  return std::any_of(spans.begin(), spans.end(),
                     [year](Span span) { return year >= span.from && year <= span.to; });
}

MortalityTable without(MortalityTable table, const std::vector<Span>& spans) {
  if (spans.empty()) return table;
  if (table.weights.size() == 0) table.weights.setOnes(table.ages.size(), table.years.size());
  for (int year = 0; year < table.years.size(); ++year) {
    for (int age = 0; age < table.ages.size(); ++age) {
      if (holds(spans, calendarYear(table, age, year))) table.weights(age, year) = 0;
    }
  }
  return table;
}

}  // namespace lexiscope::episodes
