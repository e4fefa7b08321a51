// Weighted L1 regression, min sum_r c_r |b_r - a_r x|, by a primal-dual interior-point method.
//
// With the rows scaled by their costs (A := cA, b := cb), the problem and its dual are
//
//   min sum(u + v)  with  Ax + u - v = b,  u, v >= 0        max b'y  with  A'y = 0,  -1 <= y <= 1.
//
// The bounds on y have slacks p = 1 - y and q = 1 + y. A Newton step that changes the products up
// and vq by s and t has du = (s + u dy) / p and dv = (t - v dy) / q. With g = s/p - t/q and
// D = 1 / (u/p + v/q), what remains is
//
//   A'DA dx = A'(y - Dg),    dy = -D (g + A dx).
//
// Each iteration factors A'DA once, and solves with it for Mehrotra's (1992) predictor and
// corrector and then for Gondzio's (1996) centrality correctors. A row without cost is a row of
// zeros, so missing cells and folds leave the pattern of A'DA alone.
//
// For residuals r = b - Ax, any x* has an objective of at least r'y + (x - x*)'A'y. So the gap
// sum|r| - r'y + sum|A'y| bounds the distance from the optimum. Its last term is rounding error,
// counted as if every unknown were a whole unit from its optimal value.
#pragma once

#include "solvers/l1/design.h"

namespace lexiscope::median {

struct SolverOptions {
  /// The relative duality gap at which to stop.
  double tolerance = 1e-8;
  int maxIterations = 100;
};

struct SolverSummary {
  double objective = 0;
  /// The objective exceeds its minimum by at most this share of itself.
  double dualityGap = 0;
  int iterations = 0;
  /// Whether the gap met the tolerance. Where rounding ends progress first, 1e-6 will do.
  bool converged = false;
};

struct L1Solution {
  /// In the design's order of elimination.
  Vector x;
  SolverSummary summary;
};

/// `targets` (b) and `costs` (c, not negative) have `design.rows()` values.
L1Solution minimiseL1(Design& design, const Vector& targets, const Vector& costs,
                      const SolverOptions& options = {});

}  // namespace lexiscope::median
