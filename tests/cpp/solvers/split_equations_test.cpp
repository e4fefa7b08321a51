#include "solvers/poisson/split_equations.h"

#include <Eigen/Cholesky>

#include "models/ridges/ridge_variances.h"
#include "poisson/ridges.h"
#include "solvers/poisson/structure.h"
#include "support/catch.h"
#include "support/poisson_tables.h"

using namespace lexiscope;
using namespace lexiscope::poisson;
using Eigen::MatrixXd;
using Eigen::VectorXd;

namespace {

Design designWithCohorts(const MortalityTable& table, bool periods) {
  const Layout layout(table, {}, false);
  RidgeOptions options;
  Structure structure = surfaceStructure(layout, {}, options.surface);
  if (periods) structure.period = curveKnots(layout.ages, 6, "period", options.period.basis);
  structure.cohort = curveKnots(layout.ages, 5, "cohort", options.cohort.basis);
  return {layout, structure};
}

}  // namespace

TEST_CASE("The split equations match dense algebra", "[poisson]") {
  const MortalityTable table = testing::simulatedTable(13, 10, 3, 0);
  const Design design = designWithCohorts(table, GENERATE(true, false));
  const Grid weights = table.deaths + 1;
  const auto lines = static_cast<Eigen::Index>(design.lines.size());
  const Terms lambda{3, 20, Eigen::ArrayXd::LinSpaced(lines, 200, 2000)};

  MatrixXd model(weights.size(), design.size);
  MatrixXd penalty(design.size, design.size);
  Grid cells;
  VectorXd column;
  for (int k = 0; k < design.size; ++k) {
    design.multiply(VectorXd::Unit(design.size, k), cells);
    design.penalise(lambda, VectorXd::Unit(design.size, k), column);
    model.col(k) = cells.reshaped();
    penalty.col(k) = column;
  }
  MatrixXd system = model.transpose() * weights.reshaped().matrix().asDiagonal() * model + penalty;

  SplitEquations equations(design);
  REQUIRE(equations.factorise(weights, lambda));
  const VectorXd given = VectorXd::LinSpaced(design.size, -1, 2).array().sin();
  VectorXd solved = given;
  equations.solve(solved, 1e-20, 0);
  CHECK(solved.isApprox(system.llt().solve(given), 1e-8));

  // The covariances are those of the system without the block that joins the two parts.
  const auto isCohort = [&](int k) { return k >= design.surfaceSize && k < design.coupledSize; };
  for (int a = 0; a < design.size; ++a) {
    for (int b = 0; b < design.size; ++b) system(a, b) *= isCohort(a) == isCohort(b) ? 1 : 0;
  }
  const MatrixXd inverse = system.llt().solve(MatrixXd::Identity(design.size, design.size));
  Covariance covariance;
  equations.invert(covariance);
  const VectorXd variances = (model * inverse).cwiseProduct(model).rowwise().sum();
  CHECK(variances.isApprox(covariance.total.reshaped().matrix(), 1e-9));
  for (int k = 0; const Line& line : design.lines) {
    const double trace = inverse.diagonal().segment(line.firstCoefficient, line.coefficients).sum();
    CHECK(covariance.traces.lines[k] == Approx(lambda.lines[k] * trace));
    ++k;
  }
}

TEST_CASE("Rough rounds end where the whole system's rounds do", "[poisson]") {
  MortalityTable table = testing::simulatedTable(30, 20, 3, 50);
  for (int cell = 0; cell < table.deaths.size(); ++cell) {
    const int cohort = cell / 30 - cell % 30;
    table.deaths(cell) *= 1 + 0.15 * std::sin(cohort * cohort);
  }
  const RidgeResults results = fitRidges(table);
  const RidgeOptions& used = results.options;
  REQUIRE(results.fit.converged);
  CHECK(used.dispersion == Approx(std::max(1.0, results.fit.dispersion)).epsilon(2e-3));

  // At the fixed point, precision * (squares + v) = ed + 1 for every line, with one v for them all.
  const Layout layout(table, {}, false);
  RidgeOptions options = used;
  Structure structure = surfaceStructure(layout, {3, 0.6}, options.surface);
  structure.period = curveKnots(layout.ages, 1, "period", options.period.basis);
  structure.cohort = curveKnots(layout.ages, 1, "cohort", options.cohort.basis);
  Solver solver(layout, structure);
  const Terms lambda = lambdaFor(solver.design(), used);
  solver.fit(lambda.scaled(used.dispersion), kFinalTolerance);
  const int cohorts = solver.design().diagonalCount;
  const Eigen::ArrayXd forms =
      solver.design().penaltyForms(lambda, solver.coefficients(), solver.coefficients()).lines;
  const Eigen::ArrayXd dimensions =
      Eigen::ArrayXd::Map(results.cohortTests.effectiveDimensions.data(), cohorts);
  const Eigen::ArrayXd implied =
      (dimensions + 1 - forms.head(cohorts)) / lambda.lines.head(cohorts);
  CHECK(dimensions.sum() > 5);
  // Rounds end on the fit's movement, which leaves one line's precision a few per cent to go.
  CHECK(implied.maxCoeff() / implied.minCoeff() < 1.15);
  // v is the harmonic mean of the variances, so over all lines the whole system's REML holds.
  CHECK(forms.head(cohorts).sum() == Approx(dimensions.sum()).epsilon(0.01));
}
