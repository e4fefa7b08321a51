#include "episodes/detection.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "common/errors.h"
#include "episodes/calendar.h"
#include "episodes/level.h"

namespace lexiscope::episodes {
namespace {

using Levels = std::vector<Level>;

double medianOf(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

/// How mortality moves in the ordinary years of an era.
struct Era {
  double slope = 0;
  double spread = 0;
};

/// Both by medians, since some of the years may be crises that are not yet found.
Era eraOf(const Level& level, std::span<const Level> years) {
  while (std::ssize(years) > kRule.nearestYears) {
    const bool firstIsFurther = level.time - years.front().time > years.back().time - level.time;
    years = years.subspan(firstIsFurther ? 1 : 0, years.size() - 1);
  }
  std::vector<double> slopes;
  for (size_t k = 0; k < years.size(); ++k) {
    for (const Level& later : years.subspan(k + 1)) {
      slopes.push_back((later.value - years[k].value) / (later.time - years[k].time));
    }
  }
  const double slope = medianOf(slopes);
  std::vector<double> sizes;
  for (size_t k = 1; k < years.size(); ++k) {
    const Level& from = years[k - 1];
    const double change = years[k].value - from.value - slope * (years[k].time - from.time);
    sizes.push_back(std::abs(change) / std::sqrt(years[k].step - from.step));
  }
  constexpr double kDeviationsPerMedian = 1.4826;
  const double least = std::hypot(kRule.leastSpread, std::sqrt(level.noise));
  return {slope, std::max(kDeviationsPerMedian * medianOf(sizes), least)};
}

/// How many of the years `ahead` form an episode; `base` holds the ordinary years just before.
size_t episodeLength(std::span<const Level> base, std::span<const Level> ahead, Era era) {
  const Level& last = base.back();
  const auto detrended = [&](const Level& level) { return level.value - era.slope * level.time; };
  double line = 0;
  for (const Level& level : base) line += detrended(level) / static_cast<double>(base.size());
  // A dip, such as a year of incomplete registration, must not make the recovery a crisis.
  for (const Level& level : base)
    line = std::max(line, detrended(level) - kRule.raised * era.spread);
  const auto heightOf = [&](const Level& level) { return detrended(level) - line; };
  const auto doubtAt = [&](const Level& level) {
    return era.spread * std::sqrt(level.step - last.step);
  };
  const auto isWithinReach = [&](const Level& level) {
    return level.time - ahead[0].time < kRule.longest;
  };
  const double jump = heightOf(ahead[0]);
  if (jump < kRule.jump * doubtAt(ahead[0])) return 0;

  size_t length = 1;
  double peak = jump;
  double onset = jump;
  for (bool unbroken = true; length < ahead.size(); ++length) {
    const Level& level = ahead[length];
    const double height = heightOf(level);
    if (!isWithinReach(level) || level.value <= last.value) break;
    if (height <= kRule.raised * doubtAt(level)) break;
    peak = std::max(peak, height);
    unbroken = unbroken && level.value > ahead[length - 1].value;
    if (unbroken) onset = peak;
  }
  if (onset < kRule.crisis * doubtAt(ahead[0]) || jump < kRule.firstShare * onset) return 0;

  for (size_t k = length; k < ahead.size() && isWithinReach(ahead[k - 1]); ++k) {
    if (heightOf(ahead[k]) < (1 - kRule.recovered) * peak) return length;
  }
  // The data may end too soon to tell. Until then, a fall that builds up may be a new trend.
  return isWithinReach(ahead.back()) && jump >= kRule.crisis * doubtAt(ahead[0]) ? length : 0;
}

struct Sweep {
  std::vector<Span> spans;
  Levels ordinary;
};

/// In order of time, because no line may start from a year that is in an episode.
Sweep sweep(const Levels& levels, const std::vector<CalendarYear>& calendar,
            const Levels& witnesses) {
  Sweep found{{}, {levels[0]}};
  for (size_t at = 1; at < levels.size();) {
    const Level& first = levels[at];
    const auto base =
        std::span(found.ordinary).last(std::min<size_t>(kRule.baseYears, found.ordinary.size()));
    const bool fell = first.value > base.back().value;
    const size_t length =
        fell ? episodeLength(base, std::span(levels).subspan(at), eraOf(first, witnesses)) : 0;
    at += length;
    if (length > 0) {
      found.spans.push_back(
          {calendar[first.step].years.from, calendar[levels[at - 1].step].years.to});
    }
    if (at < levels.size()) found.ordinary.push_back(levels[at++]);
  }
  return found;
}

/// A lone year between two crises is a lull, and no witness to the trend.
std::vector<Span> withLulls(const std::vector<Span>& spans) {
  std::vector<Span> joined;
  for (const Span span : spans) {
    if (joined.empty() || span.from - joined.back().to > 2) joined.push_back(span);
    joined.back().to = span.to;
  }
  return joined;
}

/// Rates alone do not tell their noise, so they get too large a population to have any.
MortalityTable withCounts(MortalityTable table) {
  if (table.deaths.size() > 0 && table.exposures.size() > 0) return table;
  constexpr double kVast = 1e12;
  table.exposures.setConstant(table.rates.rows(), table.rates.cols(), kVast);
  table.deaths = kVast * table.rates;
  return table;
}

}  // namespace

std::optional<std::vector<Span>> detect(const MortalityTable& population, bool lastAgeIsOpen) {
  const std::vector<CalendarYear> calendar = calendarOf(population);
  if (yearsWithData(calendar, {}) < kRule.fewestYears) return {};
  const Levels levels = levelsOf(population, calendar, lastAgeIsOpen);
  // The second sweep measures slopes and spreads without the episodes of the first.
  Sweep found{{}, levels};
  for (int round = 0; round < 2; ++round) {
    if (std::ssize(found.ordinary) < kRule.fewestOrdinaryYears) return {};
    found = sweep(levels, calendar, found.ordinary);
  }
  return withLulls(found.spans);
}

Detection detectFor(const MortalityTable& table, const MortalityTable& population,
                    bool lastAgeIsOpen) {
  const auto found = detect(withCounts(population), lastAgeIsOpen);
  Detection detection{found.value_or(std::vector<Span>{}), {}};
  Choice& choice = detection.choice;
  const std::vector<CalendarYear> calendar = calendarOf(withCounts(table));
  for (const Span span : detection.found) {
    if (yearsWithData(calendar, {span}) == yearsWithData(calendar, {})) continue;
    // It keeps its own first year, also where the selection begins within it.
    choice.spans.push_back({span.from, std::min(span.to, calendar.back().years.to)});
  }
  const bool leavesTrend =
      choice.spans.empty() || yearsWithData(calendar, choice.spans) >= kRule.fewestOrdinaryYears;
  if (found && leavesTrend) return detection;
  choice.spans.clear();
  choice.tooShort = true;
  choice.warnings.add(
      {"too-short-for-episodes",
       {},
       "The table is too short to tell a war or a pandemic from the trend: that takes " +
           show(kRule.fewestYears) + " years, or groups of years, in the files, and " +
           show(kRule.fewestOrdinaryYears) +
           " ordinary ones in the selection. A crisis in it may bend the smooth surface. Select "
           "more years, or mark the crisis as an episode yourself."});
  return detection;
}

}  // namespace lexiscope::episodes
