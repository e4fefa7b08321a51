// AIC, BIC and REML, with their gradients in the log of each penalty term's lambda.
//
// With dispersion phi the system is A = X'WX + phi P (Camarda 2012, section 2.5). Below, P includes
// phi, C = inverse(A), b is the coefficients and v the cells' variances. Then d b / d log lambda_k
// is -C P_k b, and W moves with b.
//
//   AIC, BIC = deviance / phi + kappa ED
//   REML     = (deviance + b'Pb) / phi + log|A| - log|P|     (twice the Laplace approximation)
//
// At fixed W, d ED / d log lambda_k = -trace(P_k (C - C P C)), and d ED / d W is the diagonal of
// X C P C X'. A selected inverse does not hold C P C, but that is the derivative of C as all of P
// grows together: one more inverse, at a slightly larger P, serves every term at once.
#pragma once

#include <cstdint>
#include <optional>

#include "solvers/poisson/solver.h"

namespace lexiscope::poisson {

enum class Criterion : std::uint8_t { kBic, kAic, kReml };

/// log|P| without its null space, and each term's share of the rank (the derivative of log|P|).
class PenaltySpectrum {
 public:
  explicit PenaltySpectrum(const Design& design);
  [[nodiscard]] double logDeterminant(const Terms& lambda) const;
  [[nodiscard]] Terms ranks(const Terms& lambda) const;

 private:
  Eigen::VectorXd age_;
  Eigen::VectorXd column_;
  Eigen::ArrayXd lineSizes_;
};

struct CriterionSlope {
  Terms gradient;
  /// A positive guess at each second derivative.
  Terms curvature;
};

class CriterionFunction {
 public:
  CriterionFunction(Solver& solver, Criterion criterion);

  /// Fits at `lambda`. Infinite if that fails.
  double value(const Terms& lambda, double dispersion, double tolerance);
  /// At the point of the last `value`, which must have been finite.
  CriterionSlope slope();

 private:
  CriterionSlope informationSlope();
  CriterionSlope remlSlope(const PenaltySpectrum& spectrum);
  /// The derivatives of a function through the coefficients, given its gradient in them.
  Terms throughCoefficients(Eigen::VectorXd& gradient);

  Solver& solver_;
  /// Only REML needs it.
  std::optional<PenaltySpectrum> spectrum_;
  double dimensionCost_;
  double dispersion_ = 1;
  Terms penalty_;
  Covariance perturbed_;
  Grid byCell_;
  Eigen::VectorXd byCoefficient_;
  Eigen::VectorXd penalised_;
};

}  // namespace lexiscope::poisson
