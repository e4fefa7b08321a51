// The forecast of an age-period(-cohort) model: its indices walk on with their drift, and its
// cohort term follows its ARIMA process. Unlike StMoMo's, the paths carry the errors of both
// drifts.
#pragma once

#include <vector>

#include "forecast/paths.h"
#include "models/classical/terms.h"

namespace lexiscope::forecast {

enum class JumpOff : std::uint8_t {
  kFitted,
  /// Adds the residual of the last ordinary year to every forecast year. Where that cell has no
  /// deaths, or is missing or excluded, the fitted rate stands for the observed one.
  kObserved,
};

struct RandomWalkOptions {
  JumpOff jumpOff = JumpOff::kFitted;
  int seed = 1;
};

/// Grids cover the forecast's years only.
struct RandomWalkForecast {
  /// The central log rates are their sum. `cohort` is empty if the model has no such term.
  Grid smooth;
  Grid cohort;
  /// A year in each row, an index in each column. The errors ignore the bootstrap.
  Grid indices;
  Grid indexErrors;
  /// The cohorts after the youngest estimated one.
  std::vector<double> birthYears;
  std::vector<double> cohortEffects;
  std::vector<double> cohortErrors;
  /// Ages that start from the fitted rate, although the observed one was asked for.
  int agesNotObserved = 0;
  /// One set for each of the `replicates`, or else the one of `terms`.
  PathModel paths;
};

/// `terms` and `replicates` are those of a fit to `table`. Throws InputError if it had too few
/// years.
RandomWalkForecast forecastRandomWalk(const MortalityTable& table, const classical::Terms& terms,
                                      const std::vector<classical::Terms>& replicates,
                                      const Axis& years, const RandomWalkOptions& options = {});

}  // namespace lexiscope::forecast
