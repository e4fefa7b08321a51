// Penalised least squares under constraints C b >= 0.
//
// With A the problem's matrix and b0 its free solution, the answer is b = b0 + A^-1 C' m, where the
// multipliers m >= 0 minimise m' (C A^-1 C') m / 2 + m' C b0. That is a non-negative least-squares
// problem, solved by Lawson and Hanson's active-set method. Constraints may outnumber the
// coefficients: one that depends on the active ones holds with equality, so it is never added.
#pragma once

#include <vector>

#include "models/baselines/penalised_squares.h"

namespace lexiscope::baselines {

/// The coefficients of the fitted `problem` for which the `points`' values do not decrease.
std::vector<double> nonDecreasingFit(PenalisedSquares& problem,
                                     const std::vector<SparseRow>& points);

}  // namespace lexiscope::baselines
