// An episode's toll, and heaps, against values that are known in closed form.
#include "episodes/toll.h"

#include <algorithm>
#include <numbers>

#include "episodes/heaping.h"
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

TEST_CASE("Noise, a war and a cohort's ridge are no heaps", "[episodes]") {
  const Effect effects = [](double age, double year) {
    return war(1930, 1934)(age, year) + (year - age == 1870 ? 0.2 : 0);
  };
  for (const double size : {100.0, 1e4, 1e6}) {
    MortalityTable table = Population{.size = size, .ageWidth = 1}.with(effects);
    CHECK(offsetHeaps(table, {{1930, 1934}}).empty());
  }
}
