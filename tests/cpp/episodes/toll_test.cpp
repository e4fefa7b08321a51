// An episode's curves and toll, and heaps, against values that are known in closed form.
#include "episodes/toll.h"

#include <algorithm>
#include <numbers>

#include "episodes/free_curve.h"
#include "episodes/heaping.h"
#include "episodes/neighbours.h"
#include "life/expectancy.h"
#include "support/catch.h"
#include "support/episode_tables.h"

using namespace lexiscope;
using namespace lexiscope::episodes;
using namespace lexiscope::episodes::testing;
using Eigen::ArrayXd;

TEST_CASE("The toll of doubled and tripled rates", "[episodes]") {
  MortalityTable table = Population{.years = 5}.with();
  const Grid expected = Grid::Constant(20, 5, std::log(0.01));
  Grid fitted = expected;
  fitted.col(2) += std::log(2);
  fitted.col(3) += std::log(3);
  table.deaths = table.exposures * fitted.exp();
  const auto lived = [&](double rate) {
    return life::expectancy(table.ages, ArrayXd::Constant(20, rate));
  };
  CHECK(lived(0.01) == Approx(-std::expm1(-1) / 0.01).epsilon(0.01));

  const Toll toll = tollOf(table, {1902, 1903}, expected, fitted);
  CHECK(toll.expectedDeaths == Approx(0.02 * table.exposures.col(0).sum()));
  CHECK(toll.deaths == Approx(2.5 * toll.expectedDeaths));
  CHECK(toll.worstYear == 1903);
  CHECK(toll.worstLifeLost == Approx(lived(0.01) - lived(0.03)));
  CHECK(toll.meanLifeLost == Approx(lived(0.01) - (lived(0.02) + lived(0.03)) / 2));
  CHECK_FALSE(toll.running);
  table.weights.col(4) = 0;
  CHECK(tollOf(table, {1902, 1903}, expected, fitted).running);
}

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

TEST_CASE("Heaps are offset in their own years alone", "[episodes]") {
  const Effect heaps = [](double age, double year) {
    if (year >= 1920 || age < 29) return 0.0;
    const int digit = static_cast<int>(age) % 10;
    return std::log(digit == 0 ? 1.2 : digit == 1 || digit == 9 ? 0.9 : 1);
  };
  const MortalityTable recorded = Population{.ageWidth = 1}.with(heaps);
  MortalityTable table = recorded;
  const std::vector<Heaping> found = offsetHeaps(table, {});
  REQUIRE(found.size() == 1);
  CHECK(found[0].years.from == 1900);
  CHECK(found[0].years.to == Approx(1919).margin(3));
  const Grid offsets = table.exposures / recorded.exposures;
  CHECK(offsets(60, 10) == Approx(1.2).margin(0.03));
  CHECK(offsets(61, 10) == Approx(0.9).margin(0.03));
  CHECK((offsets.rightCols(30) == 1).all());
}

TEST_CASE("A ten-year wave is found by its peaks, though they miss the round ages", "[episodes]") {
  const Effect wave = [](double age, double /*year*/) {
    return 0.05 * std::cos((age - 2) * std::numbers::pi / 5);
  };
  MortalityTable table = Population{.years = 15, .size = 1e6, .ageWidth = 1}.with(wave);
  const std::vector<Heaping> found = offsetHeaps(table, {});
  REQUIRE(found.size() == 1);
  CHECK(std::count(found[0].ages.begin(), found[0].ages.end(), 62) == 1);
  CHECK(found[0].excess == Approx(0.05).margin(0.01));
}

TEST_CASE("An episode's neighbours show their own era's swings", "[episodes]") {
  MortalityTable table = Population().with();
  const Grid fitted = Grid::Constant(20, 60, std::log(0.01));
  Grid period = Grid::Zero(20, 60);
  period.leftCols(30) = 0.2;
  period.rightCols(30) = -0.01;
  table.deaths = table.exposures * fitted.exp();
  CHECK(neighboursOf(table, 1905, fitted, period).yearVariance == Approx(0.04).epsilon(1e-3));
  CHECK(neighboursOf(table, 1955, fitted, period).yearVariance == Approx(1e-4).epsilon(1e-3));
}

TEST_CASE("Noise, a war and a cohort's ridge are no heaps", "[episodes]") {
  const Effect effects = [](double age, double year) {
    return war(1930, 1934)(age, year) + (year - age == 1870 ? 0.2 : 0);
  };
  for (const double size : {100.0, 1e4, 1e6}) {
    MortalityTable table = Population{.size = size, .ageWidth = 1}.with(effects);
    CHECK(offsetHeaps(table, {{1930, 1934}}).empty());
  }
}
