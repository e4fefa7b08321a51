// Faults that a demographer looks for before trusting a table's trend. Nothing is mended.
//
// Each year is summed up by its deaths, and by those expected of its exposures at fixed rates: the
// pooled ones of the years around it. The second measures the population, with each age counted as
// far as it bears on the deaths, so migrants and soldiers hardly move it. Their ratio is the level
// of mortality.
//
// - An empty year has no deaths, where the years around it leave no room for that to be chance.
// - The last years are unfinished if their level lies far under the best of the years before them.
//   A crisis raises the level, and the return from one sets no record, so neither is doubted.
// - The exposures have a break where the population jumps and the deaths do not follow. After a
//   change of territory or a transfer of members they do follow, and the rates are sound.
#pragma once

#include <vector>

#include "common/warnings.h"
#include "table/table.h"

namespace lexiscope::doubts {

/// Sizes are differences of logs. Nations are the HMD's, each sex, at all ages.
struct Rule {
  /// Years, or groups of years, that a year is judged by. Ten outlast a world war.
  int neighbours = 10;
  /// With fewer of those, the table has no usual change to depart from.
  int fewestNeighbours = 3;
  /// In standard deviations of the table's own yearly changes. Their tails are heavy.
  double beyondChance = 4;
  /// Deaths that the best year nearby would give an empty year. Chance gives none once in 22,000.
  double fewestMissed = 10;
  /// Years at the end that late registration may still leave short.
  int longestUnfinished = 3;
  /// Under the best earlier year, after the usual fall. No nation has fallen so far since 1950.
  double leastShortfall = 0.10;
  /// Of the population, beyond its usual growth. Half of a census's 6%, since exposures that are
  /// means of two counts spread a break over two years.
  double leastJump = 0.03;
  /// Years on each side of a jump over which the level is taken for a straight line.
  int besideJump = 5;
  /// Standard errors of the level's step that a jump must exceed, for the deaths to tell anything.
  double visibleJump = 1.5;
  /// The factor within which that step must match the jump. A half lies midway to no step.
  double matchingStep = 2;
};

inline constexpr Rule kRule;

/// `table` is a population by calendar year, at all its ages. Only doubts that bear on the years
/// in `fitted`, which are given by their starts, are raised.
Warnings doubtsAbout(const MortalityTable& table, const std::vector<double>& fitted);

}  // namespace lexiscope::doubts
