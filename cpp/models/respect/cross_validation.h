// Five-fold cross-validation, on the approximate fits of admm.h.
#pragma once

#include <vector>

#include "solvers/l1/penalties.h"

namespace lexiscope::median {

/// Whether there are cells enough for folds to mean anything.
bool canCrossValidate(const Observations& observations);

/// Each cell's residual in the fit that left it out. NaN in cells without weight.
Grid heldOutResiduals(const Observations& observations, const Ridges& ridges,
                      const Penalties& penalties);

/// Trial t fits candidate t / kFolds without fold t % kFolds. This gives, for `count` trials from
/// `first`, that fold's share of the mean absolute error, so trials can be spread over threads.
/// Errors count by the user's weights, and never by deaths, which depend on the held-out value.
std::vector<double> trialErrors(const Observations& observations, const Ridges& ridges,
                                const std::vector<Penalties>& candidates, int first, int count);

}  // namespace lexiscope::median
