#include "solvers/poisson/report.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/errors.h"

namespace lexiscope::poisson {
namespace {

/// Calls visit(coefficient, weight) for the surface's coefficients that reach one point.
template <typename Visit>
void forEachCoefficient(const Basis& ages, int age, const Basis& columns, int column,
                        const Visit& visit) {
  for (int y = 0; y < columns.width; ++y) {
    for (int a = 0; a < ages.width; ++a) {
      visit(ages.first[age] + a + ages.size * (columns.first[column] + y),
            ages.row(age)[a] * columns.row(column)[y]);
    }
  }
}

/// The surface on the request's own grid, with variances (not yet errors) in `se`.
Component predict(Solver& solver, const Request& request) {
  const Design& design = solver.design();
  const Basis ages = design.structure.age.basisAt(request.predictionAges);
  const auto years = static_cast<int>(request.predictionYears.size());
  Component prediction{Grid::Zero(ages.points(), years), Grid::Zero(ages.points(), years)};
  for (int age = 0; age < ages.points(); ++age) {
    std::vector<double> points = request.predictionYears;
    for (double& point : points) point -= design.layout.skewed ? request.predictionAges[age] : 0;
    const Basis columns = design.structure.column.basisAt(points);
    for (int year = 0; year < years; ++year) {
      forEachCoefficient(ages, age, columns, year, [&](int first, double weight) {
        prediction.values(age, year) += weight * solver.coefficients()[first];
        forEachCoefficient(ages, age, columns, year, [&](int second, double other) {
          prediction.se(age, year) +=
              weight * other * solver.equations().surfaceCovariance(first, second);
        });
      });
    }
  }
  return prediction;
}

std::vector<double> contrastVariances(Solver& solver, const Terms& penalty, bool sandwich,
                                      const Contrasts& contrasts) {
  const Design& design = solver.design();
  std::vector<int> layoutCell(static_cast<size_t>(design.rows()) * design.layout.years);
  for (int cell = 0; const int index : design.layout.tableCell) {
    if (index != Layout::kOutside) layoutCell[index] = cell;
    ++cell;
  }
  std::vector<double> variances;
  Grid weights;
  Eigen::VectorXd loading;
  for (int term = 0; const int end : contrasts.ends) {
    weights.setZero(design.rows(), design.columns());
    for (; term < end; ++term) {
      weights(layoutCell.at(contrasts.cells.at(term))) += contrasts.weights.at(term);
    }
    design.multiplyTransposed(weights, loading);
    Eigen::VectorXd solved = loading;
    solver.equations().solve(solved);
    const double bias = sandwich ? design.penaltyForms(penalty, solved, solved).sum() : 0;
    variances.push_back(loading.dot(solved) - bias);
  }
  return variances;
}

/// The grids that hold variances until the last step of `report` takes their roots.
std::vector<Grid*> errorGrids(Fit& fit) {
  return {&fit.se, &fit.smooth.se, &fit.period.se, &fit.cohort.se, &fit.prediction.se};
}

void readVariances(Solver& solver, const Covariance& covariance, const Request& request, Fit& fit) {
  const Design& design = solver.design();
  fit.se = design.layout.toTable(covariance.total);
  fit.smooth.se = design.layout.toTable(covariance.smooth);
  if (design.structure.period) fit.period.se = design.layout.toTable(covariance.period);
  if (design.structure.cohort) fit.cohort.se = design.layout.toTable(covariance.cohort);
  fit.prediction = predict(solver, request);
}

/// C X'WX C = C - C P C is the derivative of t C(t P) at t = 1. A fourth-order difference takes it
/// from selected inverses, with a step long enough to stand clear of rounding at large lambdas.
void readSandwichVariances(Solver& solver, const Terms& penalty, const Request& request, Fit& fit) {
  constexpr double kStep = 0.01;
  const std::vector<Grid*> sums = errorGrids(fit);
  for (Grid* sum : sums) sum->setZero();
  Covariance covariance;
  Fit term;
  for (const auto& [steps, weight] : {std::pair{-2, 1}, {-1, -8}, {1, 8}, {2, -1}}) {
    const double t = 1 + steps * kStep;
    if (!solver.covarianceAt(penalty.scaled(t), covariance)) {
      throw InputError("These lambdas are too extreme for sandwich errors. Use the Bayesian ones.");
    }
    readVariances(solver, covariance, request, term);
    for (size_t k = 0; const Grid* grid : errorGrids(term))
      *sums[k++] += weight * t / (12 * kStep) * *grid;
  }
}

void describeCurve(const Solver& solver, Fit& fit) {
  const Design& design = solver.design();
  if (design.rows() > 1 && design.columns() > 1) return;
  const Basis& basis = design.rows() > 1 ? design.ageBasis : design.columnBasis;
  fit.basis.setZero(basis.points(), basis.size);
  for (int point = 0; point < basis.points(); ++point) {
    for (int k = 0; k < basis.width; ++k) {
      fit.basis(point, basis.first[point] + k) = basis.row(point)[k];
    }
  }
  fit.coefficients.assign(solver.coefficients().data(), solver.coefficients().data() + basis.size);
}

/// From the real data alone, whatever pseudo-data the solver holds.
void summarise(const Solver& solver, double dispersion, Fit& fit) {
  const Layout& layout = solver.design().layout;
  fit.observations = layout.observations;
  for (int cell = 0; cell < layout.weights.size(); ++cell) {
    if (layout.weights(cell) == 0) continue;
    const double expected = layout.exposures(cell) * std::exp(solver.logRates()(cell));
    fit.deviance += layout.weights(cell) * unitDeviance(layout.deaths(cell), expected);
    fit.effectiveDimension += layout.weights(cell) * expected * solver.covariance().total(cell);
  }
  updateCriteria(fit, dispersion);
}

}  // namespace

double unitDeviance(double deaths, double expected) {
  const double logTerm = deaths > 0 ? deaths * std::log(deaths / expected) : 0;
  return 2 * std::max(0.0, logTerm - deaths + expected);
}

void updateCriteria(Fit& fit, double dispersion) {
  fit.aic = fit.deviance / dispersion + 2 * fit.effectiveDimension;
  fit.bic = fit.deviance / dispersion + std::log(fit.observations) * fit.effectiveDimension;
  fit.dispersion = dispersionOf(fit.deviance, fit.effectiveDimension, fit.observations);
}

std::vector<double> contrastErrors(Solver& solver, const Terms& lambda, const Inference& inference,
                                   const Contrasts& contrasts) {
  const Terms penalty = lambda.scaled(inference.dispersion);
  // Sandwich errors leave the equations factorised at another penalty.
  if (inference.sandwich && !solver.equations().factorise(solver.weights(), penalty)) {
    throw InputError(kInaccurateEquations);
  }
  std::vector<double> errors = contrastVariances(solver, penalty, inference.sandwich, contrasts);
  for (double& error : errors) error = std::sqrt(inference.dispersion * std::max(error, 0.0));
  return errors;
}

Fit report(Solver& solver, const Terms& lambda, const Inference& inference,
           const Request& request) {
  const Design& design = solver.design();
  const Terms penalty = lambda.scaled(inference.dispersion);
  Fit fit;
  fit.converged = solver.fit(penalty, kFinalTolerance) == Outcome::kConverged;
  if (!fit.converged) {
    fit.warnings.add(
        {"not-converged",
         {},
         "The fit did not converge, so the rates shown may be far off. Leave out the ages with "
         "almost no deaths, or smooth more."});
  }
  summarise(solver, inference.dispersion, fit);
  describeCurve(solver, fit);
  const auto part = [&](Part which) {
    return design.layout.toTable(design.partOf(solver.coefficients(), which));
  };
  fit.smooth.values = part(Part::kSmooth);
  if (design.structure.period) fit.period.values = part(Part::kPeriod);
  if (design.structure.cohort) fit.cohort.values = part(Part::kCohort);

  readVariances(solver, solver.covariance(), request, fit);
  if (inference.sandwich) readSandwichVariances(solver, penalty, request, fit);
  if (!request.contrasts.ends.empty()) {
    fit.contrastErrors = contrastErrors(solver, lambda, inference, request.contrasts);
  }
  for (Grid* grid : errorGrids(fit)) *grid = (inference.dispersion * grid->max(0.0)).sqrt();
  // Only rounding can make a rate overflow, or give more dimensions than observations.
  if (!fit.se.allFinite() || !std::isfinite(fit.bic) ||
      fit.effectiveDimension >= fit.observations + 0.5) {
    throw InputError(kInaccurateEquations);
  }
  return fit;
}

}  // namespace lexiscope::poisson
