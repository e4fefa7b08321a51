// REML for the ridge model, by Fellner-Schall updates (Wood and Fasiolo 2017).
//
// A term with effective dimension ed and coefficients b is at its REML estimate when its precision
// is ed / (b'b / psi^2). One line has too little data for that, so it borrows one degree of freedom
// from the typical variance v of its kind:
//
//   precision = (ed + 1) / (b'b / psi^2 + v)
//
// v is the geometric mean of the lines' variances, with none counted as more than e times v: a war
// must not loosen the quiet lines. Those then shrink to nothing. Each round takes one Newton step.
//
// Rounds use the split equations, whose effective dimensions are too large by factors that change
// slowly. The whole system measures those factors, once or twice, so the estimates are still its
// own.
#pragma once

#include "models/ridges/ridges.h"
#include "solvers/poisson/solver.h"

namespace lexiscope::poisson {

/// Estimates what `options` leaves open and fills it in. False if the estimates did not settle.
bool estimateVariances(Solver& solver, RidgeOptions& options, const ProgressListener& progress);

/// The penalty of a design under filled-in options. A line without data, such as a future year,
/// gets the mean variance of its kind, so that intervals allow for shocks yet to come.
Terms lambdaFor(const Design& design, const RidgeOptions& options);

}  // namespace lexiscope::poisson
