// Heaps, against values that are known in closed form.
#include "episodes/heaping.h"

#include <algorithm>
#include <numbers>

#include "support/catch.h"
#include "support/episode_tables.h"

using namespace lexiscope;
using namespace lexiscope::episodes;
using namespace lexiscope::episodes::testing;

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
