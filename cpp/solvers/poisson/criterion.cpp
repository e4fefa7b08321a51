#include "solvers/poisson/criterion.h"

#include <cmath>
#include <limits>

namespace lexiscope::poisson {
namespace {

/// Large enough to stand clear of rounding at lambda = 1e8; its bias in a gradient is 0.1%.
constexpr double kPerturbation = 1e-3;

Terms magnitudes(const Terms& terms) {
  return {std::abs(terms.age), std::abs(terms.column), terms.lines.abs()};
}

/// At a minimum the cost of misfit balances that of dimension, and both vary as powers of lambda.
CriterionSlope balance(const Terms& misfit, const Terms& dimension, double exponent) {
  return {0, misfit.plus(dimension),
          magnitudes(misfit).plus(magnitudes(dimension)).scaled(exponent)};
}

}  // namespace

PenaltySpectrum::PenaltySpectrum(const Design& design)
    : age_(design.agePenalty.eigenvalues()),
      column_(design.columnPenalty.eigenvalues()),
      lineSizes_(design.lines.size()) {
  for (int k = 0; const Line& line : design.lines) lineSizes_[k++] = line.coefficients;
}

// The surface's penalty is a Kronecker sum, so its eigenvalues are sums of the margins'.
double PenaltySpectrum::logDeterminant(const Terms& lambda) const {
  double sum = (lineSizes_ * lambda.lines.log()).sum();
  for (const double age : age_) {
    for (const double column : column_) {
      if (age + column > 0) sum += std::log(lambda.age * age + lambda.column * column);
    }
  }
  return sum;
}

Terms PenaltySpectrum::ranks(const Terms& lambda) const {
  Terms ranks{0, 0, lineSizes_};
  for (const double age : age_) {
    for (const double column : column_) {
      if (age + column == 0) continue;
      const double total = lambda.age * age + lambda.column * column;
      ranks.age += lambda.age * age / total;
      ranks.column += lambda.column * column / total;
    }
  }
  return ranks;
}

CriterionFunction::CriterionFunction(Solver& solver, Criterion criterion)
    : solver_(solver),
      dimensionCost_(criterion == Criterion::kAic ? 2
                                                  : std::log(solver.design().layout.observations)) {
  if (criterion == Criterion::kReml) spectrum_.emplace(solver.design());
}

double CriterionFunction::value(const Terms& lambda, double dispersion, double tolerance) {
  dispersion_ = dispersion;
  penalty_ = lambda.scaled(dispersion);
  return valueAfter(solver_.converge(penalty_, tolerance), lambda);
}

std::optional<double> CriterionFunction::valueUnder(double ceiling, double leastDimension,
                                                    const Terms& lambda, double dispersion,
                                                    double tolerance) {
  dispersion_ = dispersion;
  penalty_ = lambda.scaled(dispersion);
  const Outcome outcome = solver_.converge(penalty_, tolerance);
  if (!spectrum_ && solver_.deviance() / dispersion + dimensionCost_ * leastDimension > ceiling)
    return {};
  return valueAfter(outcome, lambda);
}

double CriterionFunction::valueAfter(Outcome outcome, const Terms& lambda) {
  constexpr double kFailed = std::numeric_limits<double>::infinity();
  if (outcome != Outcome::kConverged) return kFailed;
  solver_.invert(penalty_);
  double value = solver_.deviance() / dispersion_;
  if (spectrum_) {
    const Eigen::VectorXd& coefficients = solver_.coefficients();
    value += solver_.design().penaltyForms(lambda, coefficients, coefficients).sum() +
             solver_.equations().logDeterminant() - spectrum_->logDeterminant(penalty_);
  } else {
    value += dimensionCost_ * solver_.effectiveDimension();
  }
  return std::isfinite(value) && solver_.effectiveDimension() > 0 ? value : kFailed;
}

CriterionSlope CriterionFunction::slope(const Terms& lambda, double dispersion) {
  dispersion_ = dispersion;
  penalty_ = lambda.scaled(dispersion);
  const double value = valueAfter(solver_.approach(penalty_, kSearchTolerance), lambda);
  if (!std::isfinite(value)) return {value, {}, {}};
  CriterionSlope slope = spectrum_ ? remlSlope(*spectrum_) : informationSlope();
  slope.value = value + lag();
  return slope;
}

/// What the value lacks because the weights, and the coefficients, are a step behind.
double CriterionFunction::lag() {
  if (byWeight_.size() == 0) return 0;
  return (byWeight_ * (solver_.state().expected - solver_.weights())).sum() +
         byCoefficient_.dot(solver_.remainingGradient(penalty_));
}

Terms CriterionFunction::throughCoefficients(Eigen::VectorXd& gradient) {
  solver_.equations().solve(gradient);
  return solver_.design().penaltyForms(penalty_, gradient, solver_.coefficients()).scaled(-1);
}

CriterionSlope CriterionFunction::informationSlope() {
  const Design& design = solver_.design();
  const Covariance& covariance = solver_.covariance();
  if (!solver_.covarianceAt(penalty_.scaled(1 + kPerturbation), perturbed_)) {
    byWeight_.resize(0, 0);
    return {0, penalty_.scaled(0), penalty_.scaled(0)};
  }
  const double scale = dimensionCost_ / kPerturbation;
  byWeight_ = scale * (covariance.total - perturbed_.total);
  byCell_ = byWeight_ * solver_.weights();
  design.multiplyTransposed(byCell_, byCoefficient_);
  // At the solution the deviance's gradient is -2 P b.
  design.penalise(penalty_, solver_.coefficients(), penalised_);
  byCoefficient_ -= 2 / dispersion_ * penalised_;
  const Terms dimension = covariance.traces.plus(perturbed_.traces.scaled(-1)).scaled(scale);
  return balance(throughCoefficients(byCoefficient_), dimension, 0.3);
}

CriterionSlope CriterionFunction::remlSlope(const PenaltySpectrum& spectrum) {
  const Design& design = solver_.design();
  const Eigen::VectorXd& coefficients = solver_.coefficients();
  byWeight_ = solver_.covariance().total;
  byCell_ = byWeight_ * solver_.weights();
  design.multiplyTransposed(byCell_, byCoefficient_);
  const Terms misfit = design.penaltyForms(penalty_, coefficients, coefficients)
                           .scaled(1 / dispersion_)
                           .plus(throughCoefficients(byCoefficient_));
  return balance(misfit, solver_.covariance().traces.plus(spectrum.ranks(penalty_).scaled(-1)),
                 0.3);
}

}  // namespace lexiscope::poisson
