// Rough values of the criterion around its first minimum, for the search for other basins.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "models/pspline/lambda_search.h"

namespace lexiscope::poisson {

class Prober {
 public:
  /// `solver` must hold the fit at `minimum`, and `smoothing` always the point that it last fitted.
  Prober(Solver& solver, CriterionFunction& criterion, Smoothing& smoothing, std::vector<int> free,
         Minimum minimum);

  /// Infinite where a suppler fit than those seen is certain to lie far above the minimum.
  double valueAt(const Eigen::VectorXd& point);
  /// Returns the solver to the minimum's fit, if that is a better start than its last one.
  void startNear(const Eigen::VectorXd& point);

 private:
  struct Probe {
    Eigen::VectorXd point;
    double effectiveDimension = 0;
  };

  Solver& solver_;
  CriterionFunction& criterion_;
  Smoothing& smoothing_;
  std::vector<int> free_;
  Minimum minimum_;
  Solver::State atMinimum_;
  std::vector<Probe> probes_;
};

}  // namespace lexiscope::poisson
