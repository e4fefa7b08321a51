// Which years and cohorts stand out from noise.
//
// For a line with precision lambda, coefficients b and posterior covariance C, let E = I - lambda
// C. If the line has no ridge, b' inverse(C) b is a sum of chi-squared variables weighted by E's
// eigenvalues. Matching its mean trace(E) and its variance 2 trace(E^2) to a scaled chi-squared
// (Satterthwaite) gives the p-value. Only the band of C, where B-splines overlap, is known:
// trace(E^2) is summed over it, and inverse(C) is taken to have the same band.
#pragma once

#include "models/ridges/ridges.h"
#include "solvers/poisson/solver.h"

namespace lexiscope::poisson {

/// P(X > x) for X chi-squared with `freedom` degrees of freedom.
double chiSquaredTail(double x, double freedom);

/// `solver` must hold the fit at `lambda` times `dispersion`.
RidgeTests testRidges(const Solver& solver, const Terms& lambda, double dispersion, Part part);

}  // namespace lexiscope::poisson
