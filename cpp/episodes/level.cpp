#include "episodes/level.h"

#include <cmath>
#include <optional>

#include "life/passage.h"

namespace lexiscope::episodes {
namespace {

struct Cell {
  double rate = 0;
  /// The variance of the rate, over the rate.
  double thinness = 0;
};

Cell cellOf(const MortalityTable& table, int age, int column) {
  const double exposure = table.exposures(age, column);
  return {table.deaths(age, column) / exposure, 1 / (exposure * table.weightOf(age, column))};
}

struct Change {
  double value = 0;
  double noise = 0;
};

/// Nothing if the two years have no age with deaths in common.
std::optional<Change> changeBetween(const MortalityTable& table, const CalendarYear& first,
                                    const CalendarYear& second, bool lastAgeIsOpen) {
  // From the oldest age down, and all per person who reaches the age at hand.
  double lifeLeft = 0;
  double before = 0;
  double after = 0;
  double variance = 0;
  for (int age = table.ages.size() - 1; age >= 0; --age) {
    if (first.columns[age] == CalendarYear::kAbsent ||
        second.columns[age] == CalendarYear::kAbsent) {
      continue;
    }
    const Cell was = cellOf(table, age, first.columns[age]);
    const Cell is = cellOf(table, age, second.columns[age]);
    const double rate = (was.rate + is.rate) / 2;
    const bool open = lastAgeIsOpen && age == table.ages.size() - 1 && rate > 0;
    const auto [survival, lived] =
        open ? life::Passage{0, 1 / rate}
             : life::passageOf(table.ages.starts[age], table.ages.widths[age], rate,
                               life::Sex::kTotal);
    const double lifeOnEntry = lived + survival * lifeLeft;
    const double weight = lived * (open ? lifeOnEntry : (lifeOnEntry + lifeLeft) / 2);
    before = survival * before + weight * was.rate;
    after = survival * after + weight * is.rate;
    variance =
        survival * survival * variance + weight * weight * rate * (was.thinness + is.thinness);
    lifeLeft = lifeOnEntry;
  }
  if (!(before > 0 && after > 0)) return {};
  return Change{std::log(after / before), variance / std::pow((before + after) / 2, 2)};
}

bool hasDeaths(const MortalityTable& table, const CalendarYear& year) {
  return changeBetween(table, year, year, false).has_value();
}

}  // namespace

std::vector<Level> levelsOf(const MortalityTable& table, const std::vector<CalendarYear>& calendar,
                            bool lastAgeIsOpen) {
  std::vector<Level> levels;
  for (int step = 0; step < std::ssize(calendar); ++step) {
    if (!hasDeaths(table, calendar[step])) continue;
    Level level{step, calendar[step].middle(), levels.empty() ? 0 : levels.back().value, 0};
    // Groups of cohorts reach the calendar at staggered years, so neighbours may share no age.
    for (auto k = std::ssize(levels) - 1; k >= 0; --k) {
      const Level& last = levels[k];
      const auto change = changeBetween(table, calendar[last.step], calendar[step], lastAgeIsOpen);
      if (!change) continue;
      level.value = last.value + change->value;
      level.noise = change->noise;
      break;
    }
    levels.push_back(level);
  }
  return levels;
}

}  // namespace lexiscope::episodes
