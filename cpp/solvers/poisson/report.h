// From a model and its smoothing parameters to everything that a caller sees.
#pragma once

#include "solvers/poisson/fit.h"
#include "solvers/poisson/solver.h"

namespace lexiscope::poisson {

struct Inference {
  /// psi^2: it multiplies the penalty and the covariance.
  double dispersion = 1;
  /// C X'WX C in place of the Bayesian C = inverse(X'WX + P).
  bool sandwich = false;
};

/// Fits to full accuracy and reports. `solver` must be laid out over the request's forecast.
Fit report(Solver& solver, const Terms& lambda, const Inference& inference, const Request& request);

/// The standard errors of further contrasts, after `report` with the same arguments.
std::vector<double> contrastErrors(Solver& solver, const Terms& lambda, const Inference& inference,
                                   const Contrasts& contrasts);

/// One cell's Poisson deviance.
double unitDeviance(double deaths, double expected);

/// Derives AIC, BIC and dispersion from the fit's deviance, dimension and observations.
void updateCriteria(Fit& fit, double dispersion);

}  // namespace lexiscope::poisson
