// The smoothing step of Hyndman and Ullah (2007): each year alone, by a penalised regression spline
// in age^0.4 that does not decrease at old ages.
//
// The spline is a cubic P-spline with second differences. Lambda is chosen by GCV without the
// constraint, which is then imposed at that lambda. Their method says nothing of years that lack
// data, or lack them at one end of life: those cells are interpolated over time.
#pragma once

#include "models/baselines/fit.h"
#include "table/oldest_ages.h"
#include "table/oldest_ages_rule.h"

namespace lexiscope::baselines {

struct HyndmanUllahOptions {
  /// Zero takes 27, which makes 30 B-splines, or two for every three ages if that is fewer.
  int segments = 0;
  double monotoneFrom = oldest::kOldest.oldAge;
  /// One for each year, chosen by GCV where unset. Empty leaves all unset.
  std::vector<double> lambdas;
};

struct HyndmanUllahResults {
  Fit fit;
  int segments = 0;
};

/// The curves for the given weights.
HyndmanUllahResults solveHyndmanUllah(const LogRates& table,
                                      const HyndmanUllahOptions& options = {});

/// The same, with each cell weighted by its deaths if the table has them, and the oldest ages
/// capped.
HyndmanUllahResults fitHyndmanUllah(const MortalityTable& table,
                                    const HyndmanUllahOptions& options = {});

}  // namespace lexiscope::baselines
