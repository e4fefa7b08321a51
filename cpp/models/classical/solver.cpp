#include "models/classical/solver.h"

#include <cmath>
#include <utility>

#include "common/errors.h"
#include "linalg/dense_kernels.h"

namespace lexiscope::classical {
namespace {

constexpr int kMostIterations = 200;
constexpr int kMostHalvings = 30;
/// Of the fall in deviance that a step promises, per death. The step is still taken, and Newton's
/// method squares the error.
constexpr double kTolerance = 1e-12;

Coefficients zeros(const Design& design) {
  return {std::vector<double>(design.ages()), Grid::Zero(design.ages(), design.indices()),
          Grid::Zero(design.years(), design.indices()), std::vector<double>(design.cohorts())};
}

[[noreturn]] void refuseSingular() {
  throw InputError(
      "The cells in use do not determine this model's terms. Select more ages and years, exclude "
      "less, or choose a model with fewer terms.");
}

}  // namespace

Solver::Solver(const Design& design, Coefficients start)
    : design_(design),
      at_(std::move(start)),
      logRates_(design.ages(), design.years()),
      expected_(Grid::Zero(design.ages(), design.years())),
      residuals_(expected_) {}

Solver::Solver(const Design& design) : Solver(design, zeros(design)) {
  constexpr double kAddedDeaths = 0.1;
  for (int cell = 0; cell < expected_.size(); ++cell) {
    if (design.exposures(cell) == 0) continue;
    expected_(cell) = design.deaths(cell) + kAddedDeaths;
    residuals_(cell) = expected_(cell) * std::log(expected_(cell) / design.exposures(cell));
  }
  at_.loadings = design.form.loadings;
  // This step is long, and its rounding error over the damping would leak into the cohort term.
  Equations equations(design, {}, 1e3 * Equations::kDamping);
  if (!equations.factorise(at_, expected_, residuals_, false)) refuseSingular();
  equations.solve(at_);
  at_.loadings = design.form.loadings;
}

double Solver::evaluate() {
  const int ages = design_.ages();
  for (int year = 0; year < design_.years(); ++year) {
    double* column = &logRates_(0, year);
    for (int age = 0; age < ages; ++age) {
      column[age] = at_.level[age];
      if (design_.form.hasCohort) column[age] += at_.cohort[design_.cohortOf(age, year)];
    }
    for (int i = 0; i < design_.indices(); ++i) {
      simd::addScaled(column, at_.indices(year, i), &at_.loadings(0, i), ages);
    }
  }
  const int cells = static_cast<int>(logRates_.size());
  scaledExp(expected_.data(), design_.exposures.data(), logRates_.data(), cells);
  double sum = 0;
  for (int cell = 0; cell < cells; ++cell) {
    residuals_(cell) = design_.deaths(cell) - expected_(cell);
    sum += expected_(cell) - design_.deaths(cell) * logRates_(cell);
  }
  return 2 * sum;
}

void Solver::moveFrom(const Coefficients& origin, const Coefficients& step, double length) {
  at_ = origin;
  simd::addScaled(at_.level.data(), length, step.level.data(), design_.ages());
  simd::addScaled(at_.loadings.data(), length, step.loadings.data(), design_.ages());
  simd::addScaled(at_.indices.data(), length, step.indices.data(), at_.indices.size());
  simd::addScaled(at_.cohort.data(), length, step.cohort.data(), design_.cohorts());
}

double Solver::cohortSlope() const {
  double count = 0;
  double sum = 0;
  double squares = 0;
  double total = 0;
  double products = 0;
  for (int cohort = 0; cohort < design_.cohorts(); ++cohort) {
    if (design_.cohortCells[cohort] == 0) continue;
    ++count;
    sum += cohort;
    squares += 1.0 * cohort * cohort;
    total += at_.cohort[cohort];
    products += cohort * at_.cohort[cohort];
  }
  return count > 1 ? (products - sum * total / count) / (squares - sum * sum / count) : 0;
}

bool Solver::maximise(Freedom freedom, double steepest) {
  Equations equations(design_, freedom);
  Coefficients step = zeros(design_);
  const double tolerance = kTolerance * design_.deaths.sum();
  double deviance = evaluate();
  for (int iteration = 0; iteration < kMostIterations; ++iteration) {
    if (!equations.factorise(at_, expected_, residuals_, true) &&
        !equations.factorise(at_, expected_, residuals_, false)) {
      return false;
    }
    const double promise = equations.solve(step);
    const Coefficients origin = at_;
    double length = 1;
    for (int halving = 0;; ++halving, length /= 2) {
      if (halving == kMostHalvings) {
        at_ = origin;
        return false;
      }
      moveFrom(origin, step, length);
      const double reached = evaluate();
      if (reached <= deviance + tolerance) {
        deviance = reached;
        break;
      }
    }
    if (std::abs(cohortSlope()) > steepest) return false;
    if (promise <= tolerance) return true;
  }
  return false;
}

Equations::Precision Solver::precision(Freedom freedom) {
  evaluate();
  Equations equations(design_, freedom);
  if (!equations.factorise(at_, expected_, residuals_, false)) refuseSingular();
  return equations.precision(at_);
}

}  // namespace lexiscope::classical
