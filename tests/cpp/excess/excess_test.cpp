// Excess deaths and tolls, against values that are known in closed form.
#include <Eigen/Dense>

#include "excess/local_trend.h"
#include "life/expectancy.h"
#include "poisson/ridges.h"
#include "support/catch.h"
#include "support/episode_tables.h"

using namespace lexiscope;
using Eigen::ArrayXd;
using episodes::testing::Population;

TEST_CASE("The released fit gives the toll of doubled and tripled rates", "[excess]") {
  // At the very start of the table, the years after it stand in for a forecast.
  const int first = GENERATE(0, 2, 15);
  MortalityTable table = Population{.years = 20, .size = 1e6}.with();
  table.deaths = 0.01 * table.exposures;
  table.deaths.col(first) *= 2;
  table.deaths.col(first + 1) *= 3;
  const auto lived = [&](double rate) {
    return life::expectancy(table.ages, ArrayXd::Constant(20, rate));
  };
  poisson::RidgeOptions options;
  options.episodes.listed = {{1900.0 + first, 1901.0 + first}};

  const episodes::Toll toll = poisson::fitRidges(table, options).fit.findings.episodes.at(0);
  CHECK(toll.deaths == Approx(table.deaths.middleCols(first, 2).sum()));
  CHECK(toll.deaths / toll.expectedDeaths == Approx(2.5).epsilon(0.01));
  CHECK((toll.expectedError > 0 && toll.expectedError < 0.05));
  CHECK(toll.worstYear == 1901 + first);
  CHECK(toll.worstLifeLost == Approx(lived(0.01) - lived(0.03)).epsilon(0.01));
  CHECK(toll.meanLifeLost == Approx(lived(0.01) - (lived(0.02) + lived(0.03)) / 2).epsilon(0.01));
  CHECK_FALSE(toll.running);
}

TEST_CASE("The local trend of one age is its Poisson regression", "[excess]") {
  MortalityTable table{
      Axis::singles(70, 1), Axis::singles(2000, 6), false, Grid(1, 6), Grid(1, 6), {}};
  table.deaths << 52e4, 47e4, 51e4, 44e4, 46e4, 40e4;
  table.exposures << 10e6, 11e6, 12e6, 11e6, 13e6, 12e6;
  Eigen::MatrixXd design(6, 2);
  design << ArrayXd::Ones(6), ArrayXd::LinSpaced(6, -5, 0);
  const bool isLocal = GENERATE(false, true);
  const ArrayXd weights =
      isLocal ? ArrayXd((std::log(2) * design.col(1).array()).exp()) : ArrayXd::Ones(6);
  Eigen::Vector2d line(-3, 0);
  for (int step = 0; step < 20; ++step) {
    const ArrayXd mean = table.exposures.transpose() * (design * line).array().exp();
    const Eigen::Matrix2d information =
        design.transpose() * (weights * mean).matrix().asDiagonal() * design;
    line += information.inverse() * design.transpose() *
            (weights * (table.deaths.transpose() - mean)).matrix();
  }
  excess::LocalTrend trend(table, {0, 1, 2, 3, 4, 5});
  CHECK((isLocal ? trend.surface({2005}) : trend.line({2005}))(0) == Approx(line(0)).margin(1e-4));
}
