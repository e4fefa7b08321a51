// An episode and what it cost. A model gives its years, and excess/toll.h the rest.
#pragma once

#include "episodes/episodes.h"

namespace lexiscope::episodes {

struct Toll {
  Span years;
  /// Whether no year with data follows it.
  bool running = false;
  double deaths = 0;
  double expectedDeaths = 0;
  /// The standard deviation of the log of the deaths that would have come without the episode.
  double expectedError = 0;
  /// Years of life expectancy over the table's ages: the mean over the years, and the worst year.
  double meanLifeLost = 0;
  double worstLifeLost = 0;
  double worstYear = 0;
  /// The ages around the largest relative excess, and their deaths over those expected, less one.
  Span hardestAges;
  double hardestExcess = 0;
};

/// The episode of these years, with its cost left at zero.
Toll uncounted(const MortalityTable& table, Span years);

}  // namespace lexiscope::episodes
