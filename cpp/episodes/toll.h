// What an episode cost, against the rates that a model expects without it.
#pragma once

#include "episodes/episodes.h"

namespace lexiscope::episodes {

/// Sums run over the episode's cells that are in use; their weights count no further.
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

/// Both grids hold log rates, and may run on into a forecast: `expected` without the episode and
/// `fitted` with it. `expectedError` is set to Poisson noise; a model adds its own error to that.
Toll tollOf(const MortalityTable& table, Span years, const Grid& expected, const Grid& fitted);

}  // namespace lexiscope::episodes
