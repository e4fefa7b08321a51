// How a Poisson model fits the years of an episode.
#include "solvers/poisson/free_curve.h"
#include "solvers/poisson/neighbours.h"
#include "support/catch.h"
#include "support/episode_tables.h"

using namespace lexiscope;
using namespace lexiscope::episodes::testing;
using Eigen::ArrayXd;
using poisson::dispersionNear;
using poisson::FreeCurve;

TEST_CASE("A free curve keeps a sharp edge, smooths the rest, and keeps the deaths", "[episodes]") {
  const ArrayXd expected = ArrayXd::Constant(60, 400);
  ArrayXd truth = ArrayXd::Zero(60);
  truth.tail(42) = ArrayXd::LinSpaced(42, 2, 0);
  std::mt19937 random(1);
  ArrayXd deaths(60);
  for (int age = 0; age < 60; ++age) {
    deaths[age] = std::poisson_distribution<int>(expected[age] * std::exp(truth[age]))(random);
  }
  const FreeCurve curve(deaths, expected);
  CHECK(curve.values()[18] - curve.values()[17] == Approx(2).margin(0.2));
  const ArrayXd raw = (deaths / expected).log();
  CHECK((curve.values() - truth).square().sum() < 0.5 * (raw - truth).square().sum());
  CHECK(curve.information().sum() == Approx(deaths.sum()).epsilon(1e-4));
}

TEST_CASE("A free curve stays finite where nobody died or nobody lived", "[episodes]") {
  for (const int ages : {1, 2, 3, 30}) {
    ArrayXd expected = ArrayXd::Constant(ages, 0.2);
    expected.tail(ages / 2) = 0;
    const FreeCurve curve(ArrayXd::Zero(ages), expected);
    CHECK(curve.values().allFinite());
    CHECK((curve.variances() > 0 && curve.variances().isFinite()).all());
  }
}

TEST_CASE("An episode's neighbours show their own era's roughness", "[episodes]") {
  MortalityTable table = Population{.size = 1e6}.with();
  const Grid fitted = Grid::Constant(20, 60, std::log(0.01));
  table.deaths = table.exposures * fitted.exp();
  table.deaths.leftCols(30) += 2 * table.deaths.leftCols(30).sqrt();
  CHECK(dispersionNear(table, 1905, fitted) == Approx(4).epsilon(0.05));
  CHECK(dispersionNear(table, 1955, fitted) == Approx(0).margin(1e-9));
}
