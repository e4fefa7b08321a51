// Rates at single ages, from a fit to groups of ages.
//
// As in a composite link model (Rizzi, Gampe and Eilers 2015), a group's deaths are the sum over
// its ages of exposure times rate. Here the groups have been fitted already, and each keeps its
// fitted deaths exactly, so no split count is ever taken for data. In each year:
//
//   log exposure(x) = log of the life table's years lived at x + the smoothest tilt
//   log rate(x)     = the standard's + the smoothest difference, as in TOPALS
//
// The life table is that of the rates, so the two are found in turn. A year without exposures,
// such as a forecast one, keeps the tilt of the year before.
#pragma once

#include <vector>

#include "forecast/standard.h"
#include "single/open_group.h"
#include "table/table.h"

namespace lexiscope::single {

struct GroupedFit {
  Axis ages;
  bool lastAgeIsOpen = false;
  /// Over the years of the data, and then the forecast's. `se` may be empty.
  Grid logRates;
  Grid se;
  /// Over the years of the data. Empty for rates alone.
  Grid exposures;
  /// The group above `ages`, if it has rates.
  OpenGroup open;
  /// For each year of the data, the year of the standard that shapes it. A forecast keeps the last.
  std::vector<double> standardYears;
  forecast::Standard standard;
  /// If not, the standard only says how the exposures fall with age.
  bool standardSuits = true;

  /// Throws InputError unless the shapes agree.
  void validate() const;
};

/// Rows run from the first age to 110.
struct SingleAges {
  Grid logRates;
  /// The fit's errors, and what the groups leave open. Empty if the fit has none.
  Grid se;
  /// NaN where no group has one.
  Grid exposures;
  /// Ages by groups: how the last data year's log rates move with those of the groups.
  Grid response;
};

SingleAges singleAgesOf(const GroupedFit& fit);

}  // namespace lexiscope::single
