#include "solvers/poisson/solver.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/errors.h"
#include "linalg/dense_kernels.h"

namespace lexiscope::poisson {

namespace {

// How closely the split equations are solved, in squared norms: for the start, and for a step.
constexpr double kStartingResidualPerCell = 0.01;
constexpr double kResidualShare = 1e-4;
/// If these do not converge, the split suits the problem badly and the whole system takes over.
constexpr int kMostSplitSteps = 12;
/// What a step of this size leaves undone is of the order of its square.
constexpr double kSmallChange = 0.003;

/// The sum of term(load) over the cells, where load(grid) reads two cells. Eigen would add them one
/// by one, each waiting for the last.
template <typename Term>
double sumOverCells(Eigen::Index cells, const Term& term) {
  simd::Pair sum{};
  for (Eigen::Index k = 0; k + 1 < cells; k += 2) {
    sum += term([k](const Grid& grid) { return simd::load(grid.data() + k); });
  }
  const double last =
      cells % 2 == 1 ? term([cells](const Grid& grid) { return grid(cells - 1); }) : 0;
  return sum[0] + sum[1] + last;
}

double rootMeanSquareGap(const Grid& left, const Grid& right) {
  const double sum = sumOverCells(left.size(), [&](const auto& load) {
    const auto gap = load(left) - load(right);
    return gap * gap;
  });
  return std::sqrt(sum / static_cast<double>(left.size()));
}

Grid logRatesOf(const Grid& deaths, const Grid& exposures) {
  return (deaths > 0).select((deaths / exposures).log(), 0.0);
}

}  // namespace

Solver::Solver(Layout layout, const Structure& structure)
    : design_(std::move(layout), structure),
      equations_(design_),
      deaths_(design_.layout.weights * design_.layout.deaths),
      exposures_(design_.layout.weights * design_.layout.exposures),
      observedLogRates_(logRatesOf(deaths_, exposures_)),
      roundingError_(1e-13 * deaths_.sum()) {
  // Where the diagonals are years, a war ties them too closely to the surface to be split off.
  if (design_.hasDiagonals() && design_.diagonalPart() == Part::kCohort) {
    split_.emplace(design_);
  }
}

void Solver::addPseudoData(const Grid& deaths, const Grid& exposures) {
  deaths_ += deaths;
  exposures_ += exposures;
  observedLogRates_ = logRatesOf(deaths_, exposures_);
  // Newton's method is slow to come down from rates that are far too high.
  started_ = false;
}

/// A least-squares fit to the log rates, with a tenth of a death (less in tiny cells) added.
bool Solver::start(const Terms& lambda) {
  weights_ = deaths_ + 0.1 * std::min(1.0, deaths_.maxCoeff()) * exposures_.min(1.0);
  residuals_ = (weights_ > 0).select(weights_ * (weights_ / exposures_).log(), 0.0);
  if (!factorise(lambda, hasRoughFit())) return false;
  design_.multiplyTransposed(residuals_, current_.coefficients);
  if (split_) {
    split_->solve(current_.coefficients, 0, kStartingResidualPerCell * design_.layout.observations);
  } else {
    equations_.solve(current_.coefficients);
  }
  evaluate(current_);
  return true;
}

void Solver::evaluate(State& state) const {
  design_.multiply(state.coefficients, state.logRates);
  state.expected.resizeLike(deaths_);
  const int cells = static_cast<int>(deaths_.size());
  scaledExp(state.expected.data(), exposures_.data(), state.logRates.data(), cells);
  state.deviance = 2 * sumOverCells(cells, [&](const auto& load) {
                     return load(deaths_) * (load(observedLogRates_) - load(state.logRates)) +
                            (load(state.expected) - load(deaths_));
                   });
}

double Solver::objective(const State& state, const Terms& lambda) {
  design_.penalise(lambda, state.coefficients, penalised_);
  return state.deviance + simd::dot(state.coefficients.data(), penalised_.data(), design_.size);
}

bool Solver::takeStep(const Terms& lambda, double before) {
  constexpr int kMaxHalvings = 40;
  // The penalty's rounding error grows with lambda, whatever the penalty's size.
  const double slack = roundingError_ + 1e-12 * before + 1e-26 * (lambda.age + lambda.column);
  for (int halvings = 0; halvings < kMaxHalvings; ++halvings, step_ /= 2) {
    trial_.coefficients = current_.coefficients + step_;
    evaluate(trial_);
    if (objective(trial_, lambda) <= before + slack) {
      std::swap(current_, trial_);
      return true;
    }
  }
  return false;
}

bool Solver::factorise(const Terms& lambda, bool split) {
  return split ? split_->factorise(weights_, lambda) : equations_.factorise(weights_, lambda);
}

Outcome Solver::iterate(const Terms& lambda, const Steps& steps) {
  const auto [tolerance, most, split, smallChange] = steps;
  if (!started_ && !start(lambda)) return Outcome::kSingular;
  started_ = true;
  for (int count = 0; count < most; ++count) {
    weights_ = current_.expected;
    if (!factorise(lambda, split)) {
      started_ = false;
      return Outcome::kSingular;
    }
    step_ = remainingGradient(lambda);
    const double before = current_.deviance +
                          simd::dot(current_.coefficients.data(), penalised_.data(), design_.size);
    if (split) {
      split_->solve(step_, kResidualShare, 1e-3 * tolerance);
    } else {
      equations_.solve(step_);
    }
    const double decrement = simd::dot(gradient_.data(), step_.data(), design_.size);
    const bool moved = takeStep(lambda, before);
    if (decrement < tolerance + 1e-6 * roundingError_) return Outcome::kConverged;
    if (!moved) return decrement < kSearchTolerance ? Outcome::kConverged : Outcome::kUnfinished;
    if (smallChange > 0 && rootMeanSquareGap(current_.logRates, trial_.logRates) < smallChange) {
      return Outcome::kConverged;
    }
  }
  return Outcome::kUnfinished;
}

Outcome Solver::converge(const Terms& lambda, double tolerance, int maxSteps) {
  // One step on the whole system then confirms the solution, and leaves its factor.
  if (split_) iterate(lambda, {tolerance, std::min(maxSteps, kMostSplitSteps), true});
  return iterate(lambda, {tolerance, maxSteps});
}

Outcome Solver::approach(const Terms& lambda, double tolerance) {
  return iterate(lambda, {tolerance, kMostSteps, false, kSmallChange});
}

const Eigen::VectorXd& Solver::remainingGradient(const Terms& lambda) {
  design_.penalise(lambda, current_.coefficients, penalised_);
  residuals_ = deaths_ - current_.expected;
  design_.multiplyTransposed(residuals_, gradient_);
  gradient_ -= penalised_;
  return gradient_;
}

void Solver::fitRoughly(const Terms& lambda, int steps, Covariance& out) {
  if (iterate(lambda, {kSearchTolerance, steps, true}) == Outcome::kSingular) {
    throw InputError(kInaccurateEquations);
  }
  split_->invert(out);
}

Outcome Solver::fit(const Terms& lambda, double tolerance, int maxSteps) {
  const Outcome outcome = converge(lambda, tolerance, maxSteps);
  if (outcome != Outcome::kSingular) invert(lambda);
  if (outcome == Outcome::kSingular || !std::isfinite(effectiveDimension_ + deviance()) ||
      !(covariance_.total > 0).all()) {
    throw InputError(kInaccurateEquations);
  }
  return outcome;
}

void Solver::invert(const Terms& lambda) {
  equations_.invert(lambda, covariance_);
  effectiveDimension_ =
      simd::dot(weights_.data(), covariance_.total.data(), static_cast<int>(weights_.size()));
}

bool Solver::covarianceAt(const Terms& lambda, Covariance& out) {
  if (!equations_.factorise(weights_, lambda)) return false;
  equations_.invert(lambda, out);
  return true;
}

double dispersionOf(double deviance, double effectiveDimension, int observations) {
  const double freedom = observations - effectiveDimension;
  return freedom > 1e-6 ? std::max(deviance, 0.0) / freedom : 1;
}

}  // namespace lexiscope::poisson
