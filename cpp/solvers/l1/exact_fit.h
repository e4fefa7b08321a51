// RESPECT at given parameters, as one L1 regression (Dokumentov, Hyndman and Tickle 2018).
//
// The unknowns are the smooth surface (their z_sm) in every cell, and the period and cohort effects
// (z_per, z_coh) in the cells of the lines that have a ridge. The rows are the misfit of each cell,
// the three second differences of the surface, and each ridge's second differences and values.
// A period ridge is differenced along age: the paper's D_per = D_tt is a slip.
#pragma once

#include <vector>

#include "solvers/l1/interior_point.h"
#include "solvers/l1/penalties.h"

namespace lexiscope::median {

/// On the log scale. The fit is their sum.
struct Decomposition {
  Grid smooth;
  Grid period;
  Grid cohort;
  SolverSummary summary;
};

/// Analyses one shape and set of ridges once, and then fits any data, weights and penalties.
class ExactFitter {
 public:
  ExactFitter(const Shape& shape, const Ridges& ridges);

  [[nodiscard]] bool suits(const Shape& shape, const Ridges& ridges) const {
    return shape == shape_ && ridges == ridges_;
  }

  /// Unset penalties take their defaults.
  Decomposition fit(const Observations& observations, const Penalties& penalties,
                    const SolverOptions& options = {}, int heldOutFold = kNoFold);

 private:
  struct Layout;
  ExactFitter(const Shape& shape, Ridges ridges, Layout layout);

  Shape shape_;
  Ridges ridges_;
  /// The cell of each misfit row. These rows come first.
  std::vector<int> misfitCells_;
  /// The parameter of each later block of rows, and the number of its rows.
  std::vector<std::pair<double Penalties::*, int>> penaltyRows_;
  /// The cell of each unknown: the surface's, the period ridges', then the cohort ridges'.
  std::vector<int> cells_;
  int firstCohortUnknown_;
  Design design_;
};

}  // namespace lexiscope::median
