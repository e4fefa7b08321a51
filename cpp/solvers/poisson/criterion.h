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
//
// The derivatives in W and in b also say what a further Newton step would do to the value. So a
// slope stops one step early, and adds that to first order.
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
  /// Infinite if the fit failed.
  double value = 0;
  Terms gradient;
  /// A positive guess at each second derivative.
  Terms curvature;
};

class CriterionFunction {
 public:
  CriterionFunction(Solver& solver, Criterion criterion);

  /// Fits at `lambda`. Infinite if that fails.
  double value(const Terms& lambda, double dispersion, double tolerance);
  /// As `value`, for a fit known to have at least `leastDimension`. If the value then cannot be
  /// under `ceiling`, gives nothing and spares the inverse.
  std::optional<double> valueUnder(double ceiling, double leastDimension, const Terms& lambda,
                                   double dispersion, double tolerance);
  /// Fits at `lambda` too, and gives the value with its derivatives.
  CriterionSlope slope(const Terms& lambda, double dispersion);

 private:
  double valueAfter(Outcome outcome, const Terms& lambda);
  double lag();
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
  /// The derivative in each cell's weight.
  Grid byWeight_;
  Grid byCell_;
  Eigen::VectorXd byCoefficient_;
  Eigen::VectorXd penalised_;
};

}  // namespace lexiscope::poisson
