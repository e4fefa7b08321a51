// BFGS inside a box, for a few smoothing parameters whose every evaluation is a whole fit.
#pragma once

#include <Eigen/Core>
#include <functional>

namespace lexiscope {

struct Slope {
  /// Infinite where the function cannot be evaluated.
  double value = 0;
  Eigen::VectorXd gradient;
  /// A positive semi-definite guess at the Hessian, which scales the first step.
  Eigen::MatrixXd curvature;
};

struct Box {
  Eigen::VectorXd lower;
  Eigen::VectorXd upper;

  [[nodiscard]] Eigen::VectorXd clamp(const Eigen::VectorXd& point) const {
    return point.cwiseMax(lower).cwiseMin(upper);
  }
};

struct Minimum {
  Eigen::VectorXd point;
  double value = 0;
  bool converged = false;
};

struct QuasiNewtonOptions {
  /// The search ends when a step promises to gain less than this.
  double tolerance = 1e-3;
  /// No coordinate moves further in one step.
  double longestStep = 1.5;
  int maxSteps = 100;
};

Minimum minimiseInBox(const std::function<Slope(const Eigen::VectorXd&)>& function,
                      const Eigen::VectorXd& start, const Box& box,
                      const QuasiNewtonOptions& options = {});

}  // namespace lexiscope
