// Finds a population's episodes from its life expectancy alone (see level.h for the scale).
//
// An episode begins with a fall in life expectancy that is a jump from its line, and that goes on
// to the size of a crisis. It lasts while life expectancy stays below both where it was and the
// line. A fall that is not half made good in time was a step in the trend.
#pragma once

#include <optional>
#include <vector>

#include "episodes/episodes.h"

namespace lexiscope::episodes {

/// A spread is the standard deviation of an ordinary year's change. "Tried" values were chosen on
/// 31 populations of the Human Mortality Database; docs/validation.md has how they fare.
struct Rule {
  /// Years, or groups of them, that give the slope and the spread: about one era of medicine.
  int nearestYears = 30;
  /// Years whose mean the line starts from. Tried: from one, a hard winter after a mild one is a
  /// crisis; from three, the line lags.
  int baseYears = 2;
  /// The least spread beyond Poisson noise, as a change in all log rates. Winters move large
  /// populations by about this much today.
  double leastSpread = 0.016;
  /// Spreads from the line in the first year. Tried: with 2.5, wars that build up are missed.
  double jump = 2;
  /// Spreads from the line that the unbroken fall must reach. Noise does so once in 4,000 years.
  double crisis = 3.5;
  /// The share of that fall which the first year must have. Tried: it keeps a poor year just
  /// before a crisis out of it, and with a quarter some wars lose their first year.
  double firstShare = 0.2;
  /// Spreads from the line, times the root of the years gone, for a year to stay in. Tried:
  /// with 1 a plateau prolongs a crisis, and with 1.5 a war's quieter years end it.
  double raised = 1.2;
  /// Years that an episode can last. The World Wars with their aftermaths took seven.
  double longest = 10;
  /// The share of the peak that must be gone by then: nearer to the line than to a step.
  double recovered = 0.5;
  /// Years, or groups of them, below which the spread is not known: its error is then over 40%.
  int fewestYears = 10;
  /// The same outside the episodes, found or listed: a line and one year to check it.
  int fewestOrdinaryYears = 3;
};

inline constexpr Rule kRule;

/// The episodes in order of time, or nothing if the table is too short to tell.
std::optional<std::vector<Span>> detect(const MortalityTable& population, bool lastAgeIsOpen);

struct Detection {
  /// All of the population's, also those outside the table.
  std::vector<Span> found;
  /// Those with data in the table, cut to its years.
  Choice choice;
};

/// For a table that was selected from `population`. Both may hold rates alone.
Detection detectFor(const MortalityTable& table, const MortalityTable& population,
                    bool lastAgeIsOpen);

}  // namespace lexiscope::episodes
