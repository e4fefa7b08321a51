// Quick, approximate fits for cross-validation: ADMM in single precision, four fits at a time.
//
// Each row c |e| of the L1 problem, with e = ax - b, keeps one number v and has a stiffness rho.
// Let clip(v) limit v to +-c / rho. An iteration (Boyd et al. 2011, in Douglas-Rachford form) is
//
//   v += relaxation * (e - v + clip(v))
//   x += inverse(M) A' rho (v - 2 clip(v) - e),    for M at least A' rho A.
//
// The surface, the period ridges and the cohort ridges take the second step in turn, each with its
// own M. None needs a sparse factorisation (see lane_systems.h), so the lanes may differ in
// their penalties as well as their folds. Lanes never mix, and every fit starts from its own data,
// so a result does not depend on which other fits it was computed with.
#pragma once

#include <span>
#include <vector>

#include "solvers/l1/penalties.h"

namespace lexiscope::median {

/// One fit of a cross-validation.
struct Trial {
  /// All set.
  Penalties penalties;
  int heldOutFold = 0;
};

/// The fitted log rates, ridges included, of each trial.
std::vector<Grid> fitRoughly(const Observations& observations, const Ridges& ridges,
                             std::span<const Trial> trials, int iterations);

}  // namespace lexiscope::median
