// How the L1 models apply table/oldest_ages.h: a fit that strays is solved again with anchors.
#pragma once

#include "solvers/l1/exact_fit.h"

namespace lexiscope::median {

struct AnchoredFit : Decomposition {
  /// Cells whose value was capped, raised or supplied. The summary is of the problem with them in
  /// it.
  int anchoredCells = 0;
};

/// An anchor takes the place of a rate that is too high or too low, and draws an empty cell
/// lightly.
AnchoredFit fitWithAnchors(ExactFitter& fitter, const Observations& observations,
                           const Penalties& penalties, const SolverOptions& options = {});

}  // namespace lexiscope::median
