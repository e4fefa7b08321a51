// The trend forecast: it starts from a smooth surface in its last ordinary year, and takes its
// slope from a longer past. improvement.h has the rule, and uncertainty.cpp the errors.
#pragma once

#include <vector>

#include "common/warnings.h"
#include "forecast/history.h"
#include "forecast/leaning.h"
#include "forecast/paths.h"

namespace lexiscope::forecast {

/// The improvement of a group. A member's starts as its own and moves to this one, so that the
/// ratios of their rates settle (the aim of Li and Lee 2005). The fields are `Improvement`'s.
struct SharedTrend {
  std::vector<double> recent;
  double longTerm = 0;
};

struct TrendOptions {
  /// A year's weight in the trend halves every this many years back.
  double lookBack = 5;
  /// The yearly fall, such as 0.015, that all ages to 85 end at. Unset: the table's own.
  double longTermRate = kUnset;
  /// The years that it takes to get there. Unset: 20 to a given rate, and 40 to the table's own.
  double convergenceYears = kUnset;
  /// The share of a running episode's last excess that is left in the first forecast year.
  double persistentShare = 0;
  /// The years in which it then falls to nothing. Unset: it stays.
  double persistentYears = kUnset;
  /// Whether the paths meet episodes like the table's own, as often as it did.
  bool futureEpisodes = false;
  int seed = 1;
  /// Empty for a population on its own.
  SharedTrend shared = {};
  /// To lean on, as leaning.h says. Without a vintage up to the origin, the table stands alone.
  Standard standard = {};
  /// Whether the last age holds all older ones, and so is set against the standard's at them all.
  bool lastAgeIsOpen = false;

  /// Throws InputError, naming the option and its rule.
  void validate() const;
};

/// Grids are ages by forecast years. The forecast log rate is `smooth + period + cohort`.
struct TrendForecast {
  Grid smooth;
  /// What persists of a running episode.
  Grid period;
  /// The fading ridges of the cohorts already seen.
  Grid cohort;
  /// The standard deviation of the paths, and its part that belongs to `smooth`.
  Grid se;
  Grid smoothSe;
  PathModel paths;
  /// The label of the year that it starts from.
  double origin = 0;
  /// As given, or as estimated.
  double longTermRate = 0;
  double convergenceYears = 0;
  /// Unset if the forecast did not lean on a standard.
  Standing standing;
  Warnings warnings;
};

/// `years` are of one width, and follow the table's.
TrendForecast forecastTrend(const FittedTable& fit, const Axis& years,
                            const TrendOptions& options = {});

/// The mean improvement of several populations, whose ages and years may differ.
SharedTrend sharedTrendOf(const std::vector<FittedTable>& fits, const TrendOptions& options = {});

}  // namespace lexiscope::forecast
