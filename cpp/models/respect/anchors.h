// Keeps the sparse oldest ages plausible. This is a departure from the paper.
//
// Where hardly anyone is alive, half a death over a few days of exposure is a rate of 50, and where
// nobody is, the surface runs on in a straight line. The paper's problem is solved first, and its
// solution stands unless it strays. If it does, it is solved again with anchors at the oldest ages.
#pragma once

#include "solvers/l1/exact_fit.h"

namespace lexiscope::median {

struct AnchoredFit : Decomposition {
  /// Cells whose value was capped or supplied. The summary is of the problem with them in it.
  int anchoredCells = 0;
};

/// A fit strays if a rate exceeds 5, or falls under 0.02 in an empty cell where the nearest data
/// at that age exceed 0.1. Anchoring caps the observed rates at 2, and draws such empty cells
/// lightly towards those nearest data.
AnchoredFit fitWithAnchors(ExactFitter& fitter, const Observations& observations,
                           const Penalties& penalties, const SolverOptions& options = {});

}  // namespace lexiscope::median
