#include "episodes/detection.h"

#include <algorithm>

#include "episodes/level.h"
#include "life/passage.h"
#include "support/catch.h"
#include "support/episode_tables.h"

using namespace lexiscope;
using namespace lexiscope::episodes;
using namespace lexiscope::episodes::testing;

namespace {

using Years = std::vector<std::vector<double>>;

Years found(const MortalityTable& table) {
  Years years;
  for (const Span span : choose(table, {true, {}}).spans) years.push_back({span.from, span.to});
  return years;
}

}  // namespace

TEST_CASE("A crisis is found wherever it lies in the table", "[episodes]") {
  for (const double from : {1901, 1904, 1925, 1948, 1952, 1954}) {
    CAPTURE(from);
    CHECK(found(Population().with(war(from, from + 5))) == Years{{from, from + 5}});
  }
  for (const double from : {1903, 1930, 1955, 1957, 1959}) {
    CAPTURE(from);
    const double to = std::min(from + 2, 1959.0);
    CHECK(found(Population().with(atAllAges(from, to, 0.15))) == Years{{from, to}});
  }
}

TEST_CASE("A rise that builds slowly, stays or only makes up for a dip is trend", "[episodes]") {
  const Effect slowdown = [](double, double year) { return 0.025 * std::max(0.0, year - 1945); };
  const Effect swell = [](double, double year) {
    return 0.2 * std::exp(-std::pow((year - 1930) / 8, 2));
  };
  CHECK(found(Population().with(slowdown)).empty());
  const Effect late = [](double, double year) { return 0.03 * std::max(0.0, year - 1953); };
  CHECK(found(Population{.size = 1e6, .winters = 0.002}.with(late)).empty());
  CHECK(found(Population().with(swell)).empty());
  CHECK(found(Population().with(atAllAges(1930, 1959, 0.2))).empty());
  CHECK(found(Population().with(atAllAges(1930, 1930, -0.5))).empty());
  CHECK(found(Population().with(atAllAges(1956, 1956, -0.5))).empty());
}

TEST_CASE("A pandemic on top of a slow rise begins at its jump", "[episodes]") {
  const Effect both = [](double, double year) {
    return 0.025 * std::max(0.0, year - 1950) + (year >= 1957 ? 0.18 : 0);
  };
  CHECK(found(Population{.winters = 0.005}.with(both)) == Years{{1957, 1959}});
}

TEST_CASE("A hard winter does not begin the pandemic that follows it", "[episodes]") {
  const Effect both = [](double age, double year) {
    return atAllAges(1953, 1953, 0.05)(age, year) + atAllAges(1958, 1959, 0.2)(age, year);
  };
  CHECK(found(Population{.size = 1e6, .winters = 0.002}.with(both)) == Years{{1958, 1959}});
}

TEST_CASE("A pandemic ends when life expectancy is regained, though progress has slowed",
          "[episodes]") {
  const Effect both = [](double age, double year) {
    return 0.01 * std::max(0.0, year - 1950) - 0.02 * (year - 1900) +
           atAllAges(1951, 1952, 0.15)(age, year);
  };
  CHECK(found(Population{.size = 1e6, .winters = 0.002}.with(both)) == Years{{1951, 1952}});
}

TEST_CASE("No episode begins while life expectancy rises", "[episodes]") {
  const Effect stall = [](double age, double year) {
    return -0.1 * (year - 1900) + atAllAges(1910, 1910, 0.09)(age, year);
  };
  CHECK(found(Population{.years = 20, .size = 1e7, .winters = 0}.with(stall)).empty());
}

TEST_CASE("The level is the change in all rates that moves life expectancy as much", "[episodes]") {
  MortalityTable table = Population{.years = 2}.with();
  const auto expectancy = [&](int year) {
    double life = 0;
    for (int age = table.ages.size() - 1; age >= 0; --age) {
      const double rate = table.deaths(age, year) / table.exposures(age, year);
      const auto [survival, lived] =
          life::passageOf(table.ages.starts[age], 5, rate, life::Sex::kTotal);
      life = age == table.ages.size() - 1 ? 1 / rate : lived + survival * life;
    }
    return life;
  };
  const auto change = [&] { return levelsOf(table, calendarOf(table), true).at(1).value; };
  table.deaths.col(1) = 1.1 * table.deaths.col(0);
  CHECK(change() == Approx(std::log(1.1)));
  const double yearsPerLevel = (expectancy(0) - expectancy(1)) / change();
  for (const int age : {0, 5, 15}) {
    table.deaths.col(1) = table.deaths.col(0);
    table.deaths(age, 1) *= 1.3;
    CHECK(change() * yearsPerLevel == Approx(expectancy(0) - expectancy(1)).epsilon(0.08));
  }
}

TEST_CASE("Rates alone show the same war", "[episodes]") {
  MortalityTable table = Population().with(war(1930, 1934));
  table.rates = table.deaths / table.exposures;
  table.deaths = table.exposures = Grid();
  CHECK(detectFor(table, table, false).found == std::vector<Span>{{1930, 1934}});
}

TEST_CASE("A lull does not split a war", "[episodes]") {
  const Effect twice = [](double age, double year) {
    return war(1920, 1921)(age, year) + war(1923, 1925)(age, year);
  };
  CHECK(found(Population().with(twice)) == Years{{1920, 1925}});
}

TEST_CASE("A war is found in any layout, and in a small population", "[episodes]") {
  CHECK(found(Population{.ageWidth = 1}.with(war(1930, 1934))) == Years{{1930, 1934}});
  CHECK(found(Population{.ageWidth = 20}.with(war(1930, 1934))) == Years{{1930, 1934}});
  CHECK(found(Population{.years = 100, .yearWidth = 5}.with(war(1941, 1944))) ==
        Years{{1940, 1944}});
  CHECK(found(Population{.ageWidth = 1, .cohortLayout = true}.with(war(1960, 1964))) ==
        Years{{1960, 1964}});
  CHECK(found(Population{.size = 4000}.with(war(1930, 1934))) == Years{{1930, 1934}});
}

TEST_CASE("Cells that are missing or excluded neither make an episode nor hide one", "[episodes]") {
  MortalityTable table = Population().with(war(1914, 1920));
  SECTION("the war's first years are missing") {
    table.deaths.middleCols(14, 5) = kUnset;
    CHECK(found(table) == Years{{1919, 1920}});
  }
  SECTION("a year inside it is excluded") {
    table.weights.col(17) = 0;
    CHECK(found(table) == Years{{1914, 1920}});
  }
  SECTION("all of it is excluded") {
    table.weights.middleCols(14, 7) = 0;
    CHECK(found(table).empty());
  }
  SECTION("the ages that improve fastest drop out for a time") {
    for (int year = 0; year < 60; ++year)
      table.deaths.block(13, year, 4, 1) *= std::pow(0.96, year);
    table.weights.block(13, 48, 4, 3) = 0;
    CHECK(found(table) == Years{{1914, 1920}});
  }
}

TEST_CASE("A year with a small weight is weak evidence", "[episodes]") {
  MortalityTable table = Population().with(atAllAges(1930, 1930, 0.15));
  CHECK(found(table) == Years{{1930, 1930}});
  table.weights.col(30) = 1e-3;
  CHECK(found(table).empty());
}

TEST_CASE("Nine years are too few to tell, and ten are enough", "[episodes]") {
  const Choice nine = choose(Population{.years = 9}.with(war(1908, 1908)), {true, {}});
  CHECK(nine.tooShort);
  CHECK(nine.spans.empty());
  CHECK(nine.warnings.size() == 1);
  for (const double year : {1901, 1903, 1905, 1909}) {
    CHECK(found(Population{.years = 10}.with(war(year, year))) == Years{{year, year}});
  }
}

TEST_CASE("A listed episode is widened to whole groups of years", "[episodes]") {
  const Choice choice = choose(Population{.yearWidth = 5}.with(), {false, {{1914, 1918}}});
  CHECK(choice.spans == std::vector<Span>{{1910, 1919}});
}

TEST_CASE("At most one quiet table in ten shows an episode", "[episodes]") {
  constexpr int kTables = 40;
  for (const double size : {100.0, 3e3, 1e5}) {
    int alarms = 0;
    for (unsigned seed = 0; seed < kTables; ++seed) {
      const Population quiet{.size = size, .winters = 0.02, .ageWidth = 10, .seed = seed};
      alarms += found(quiet.with()).empty() ? 0 : 1;
    }
    CAPTURE(size);
    CHECK(alarms <= kTables / 10);
  }
}
