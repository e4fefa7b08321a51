// Five-fold cross-validation, on the approximate fits of admm.h.
#pragma once

#include <vector>

#include "solvers/l1/penalties.h"

namespace lexiscope::median {

/// A run of folds. After the last comes the first.
struct Folds {
  int first = 0;
  int count = kFolds;

  [[nodiscard]] int at(int place) const { return (first + place) % kFolds; }
};

/// The fewest folds that hold cells enough to tell two candidates apart.
int probeFoldsFor(const Observations& observations);

/// Whether there are cells enough for folds to mean anything.
bool canCrossValidate(const Observations& observations);

/// Each cell's residual in the fit that left it out. NaN in cells without weight.
Grid heldOutResiduals(const Observations& observations, const Ridges& ridges,
                      const Penalties& penalties);

/// Trial t fits candidate t / n without fold t % n of the n `folds`. This gives, for `count` trials
/// from `first`, that fold's share of the mean absolute error, so trials can be spread over
/// threads. Errors count by the user's weights, and never by deaths, which depend on the held-out
/// value.
std::vector<double> trialErrors(const Observations& observations, const Ridges& ridges,
                                const std::vector<Penalties>& candidates, int first, int count,
                                Folds folds = {});

}  // namespace lexiscope::median
