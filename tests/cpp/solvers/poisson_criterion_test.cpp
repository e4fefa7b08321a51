#include <cmath>

#include "models/ridges/ridge_tests.h"
#include "solvers/poisson/criterion.h"
#include "support/catch.h"
#include "support/poisson_tables.h"

using namespace lexiscope::poisson;

TEST_CASE("A criterion's gradient matches its differences", "[poisson]") {
  const Layout layout(testing::simulatedTable(25, 15, 1, 50, 2000), {}, false);
  SurfaceOptions surface;
  BasisOptions shockBasis;
  Structure structure = surfaceStructure(layout, {}, surface);
  structure.period = curveKnots(layout.ages, 13, "shock", shockBasis);
  Solver solver(layout, structure);
  CriterionFunction criterion(solver, GENERATE(Criterion::kBic, Criterion::kAic, Criterion::kReml));
  const Terms lambda{3, 40, Eigen::ArrayXd::LinSpaced(15, 20, 500)};
  const auto valueAt = [&](const Terms& at) { return criterion.value(at, 1.7, kFinalTolerance); };
  valueAt(lambda);
  const Terms gradient = criterion.slope(lambda, 1.7).gradient;

  const auto difference = [&](const Terms& part) {
    return (valueAt(lambda.plus(part.scaled(1e-3))) - valueAt(lambda.plus(part.scaled(-1e-3)))) /
           2e-3;
  };
  const Eigen::ArrayXd none = Eigen::ArrayXd::Zero(15);
  Eigen::ArrayXd oneYear = none;
  oneYear[7] = lambda.lines[7];
  CHECK(gradient.age == Approx(difference({lambda.age, 0, none})).margin(0.02));
  CHECK(gradient.column == Approx(difference({0, lambda.column, none})).margin(0.02));
  CHECK(gradient.lines[7] == Approx(difference({0, 0, oneYear})).margin(0.02));

  // From a fit nearby, a slope stops with its weights a step behind, and makes up for that.
  const double exact = valueAt(lambda);
  valueAt(lambda.scaled(1.05));
  const double afterOneStep = criterion.value(lambda, 1.7, 1e9);
  valueAt(lambda.scaled(1.05));
  const double early = criterion.slope(lambda, 1.7).value;
  CHECK(solver.remainingGradient(lambda.scaled(1.7)).norm() > 1e-5);
  CHECK(std::abs(early - exact) < 0.2 * std::abs(afterOneStep - exact));
}

TEST_CASE("The chi-squared tail matches its closed forms", "[poisson]") {
  const double x = GENERATE(0.01, 1.0, 3.0, 7.5, 60.0);
  CHECK(chiSquaredTail(x, 1) == Approx(std::erfc(std::sqrt(x / 2))).epsilon(1e-9).scale(0));
  CHECK(chiSquaredTail(x, 4) == Approx(std::exp(-x / 2) * (1 + x / 2)).epsilon(1e-9).scale(0));
}
