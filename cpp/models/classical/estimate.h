// From a design to its terms: maximise, apply the constraints, and fill in what has no data.
#pragma once

#include <vector>

#include "models/classical/solver.h"
#include "models/classical/terms.h"

namespace lexiscope::classical {

/// Whether a cohort term beside an estimated loading may have a linear trend.
enum class CohortTrend {
  /// Free, unless the fit then runs away.
  kAutomatic,
  kFree,
  kZero,
};

struct Estimate {
  Coefficients coefficients;
  Freedom freedom;
  bool converged = false;
};

Estimate estimate(const Design& design, CohortTrend trend);

/// From the estimate for a design that differs only in its deaths. If a free cohort trend runs
/// away, it is held where `start` has it.
Estimate reestimate(const Design& design, const Estimate& start);

/// Scales an estimated loading to sum to one and centres the indices, as StMoMo does. `indices`
/// equals `trend`: episodes are the caller's.
Terms termsOf(const Design& design, Coefficients coefficients, const MortalityTable& table);

}  // namespace lexiscope::classical
