// Small, sparse and degenerate tables give a fit or a refusal: never NaN, another error or a hang.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <random>
#include <vector>

#include "common/errors.h"
#include "poisson/pspline.h"
#include "poisson/ridges.h"
#include "support/catch.h"
#include "support/poisson_tables.h"

using namespace lexiscope;
using namespace lexiscope::poisson;

namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}
  int below(int count) { return static_cast<int>(random_() % count); }
  bool oneIn(int count) { return below(count) == 0; }
  double pick(std::initializer_list<double> values) {
    return values.begin()[below(static_cast<int>(values.size()))];
  }

 private:
  std::mt19937 random_;
};

MortalityTable degenerateTable(Dice& dice) {
  const int ages = static_cast<int>(dice.pick({1, 2, 3, 5, 9, 14, 14, 14}));
  const int years = static_cast<int>(dice.pick({1, 2, 3, 6, 6, 11, 11, 11}));
  MortalityTable table = testing::simulatedTable(
      ages, years, dice.below(1000), dice.pick({0, 50, 95}), dice.pick({30, 300, 1e4, 1e8}));
  table.cohortLayout = dice.oneIn(6);
  const auto region = [&](Grid& grid) {
    return grid.bottomRightCorner(dice.below(ages) + 1, dice.below(years) + 1);
  };
  if (dice.oneIn(3)) region(table.deaths) = 0;
  if (dice.oneIn(5)) region(table.deaths) = kUnset;
  if (dice.oneIn(5)) region(table.exposures) = dice.pick({0, 1e-3});
  if (dice.oneIn(3)) region(table.weights) = dice.pick({0, 1e-9, 1e-3, 1e6});
  return table;
}

double randomLambda(Dice& dice) { return dice.pick({kUnset, kUnset, kUnset, 1e-8, 1, 1e12}); }

SurfaceOptions randomSurface(Dice& dice) {
  SurfaceOptions surface;
  for (BasisOptions* basis : {&surface.age, &surface.year}) {
    if (dice.oneIn(3)) *basis = {dice.below(9), kUnset, kUnset, dice.below(5), 1 + dice.below(3)};
  }
  surface.lambdaAge = randomLambda(dice);
  surface.lambdaYear = randomLambda(dice);
  surface.ageCohortGrid = dice.oneIn(8);
  return surface;
}

Fit randomFit(const MortalityTable& table, Dice& dice) {
  Request request;
  if (dice.oneIn(3)) request.forecast = Axis::singles(table.years.starts.back() + 1, 8);
  if (dice.oneIn(4)) {
    RidgeOptions options{randomSurface(dice), {}, {}};
    options.period.enabled = !dice.oneIn(4);
    options.cohort.enabled = !dice.oneIn(4);
    return fitRidges(table, options, request).fit;
  }
  PsplineOptions options{randomSurface(dice), {}};
  options.shocks.shape = static_cast<ShockShape>(dice.below(3));
  options.shocks.lambda = randomLambda(dice);
  options.shocks.alpha = dice.pick({kUnset, 0, 1, 4});
  options.criterion = static_cast<Criterion>(dice.below(3));
  options.gridSearch = dice.oneIn(8);
  options.overdispersion = dice.oneIn(6);
  options.sandwich = dice.oneIn(4);
  return fitPspline(table, options, request).fit;
}

}  // namespace

TEST_CASE("Degenerate tables give a finite Poisson fit or a refusal", "[poisson][faults]") {
  int fits = 0;
  constexpr int kSeeds = 400;
  // These few end with rates that overflow, or with a covariance that is all rounding error.
  std::vector<int> seeds{1738, 2298, 2793, 2992, 3611, 3747};
  std::generate_n(std::back_inserter(seeds), kSeeds, [next = 0]() mutable { return next++; });
  for (const int seed : seeds) {
    CAPTURE(seed);
    Dice dice(seed);
    const MortalityTable table = degenerateTable(dice);
    try {
      const Fit fit = randomFit(table, dice);
      for (const Component* part : {&fit.smooth, &fit.period, &fit.cohort}) {
        CHECK((part->values.allFinite() && part->se.allFinite()));
      }
      CHECK((fit.se.allFinite() && std::isfinite(fit.bic + fit.dispersion)));
      CHECK(fit.effectiveDimension < fit.observations + 0.5);
      CHECK((fit.converged || !fit.warnings.empty()));
      fits += fit.converged ? 1 : 0;
    } catch (const InputError& refusal) {
      CHECK(std::string(refusal.what()).find(". ") != std::string::npos);  // Cause, then remedy.
    }
  }
  CHECK(fits > kSeeds / 3);
}

TEST_CASE("Degenerate tables give finite episodes or a refusal", "[episodes][faults]") {
  int tolls = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const MortalityTable table = degenerateTable(dice);
    const double year = episodes::calendarYear(table, 0, dice.below(table.years.size()));
    const episodes::Options asked{dice.oneIn(3), {{year, year}}};
    RidgeOptions ridges;
    PsplineOptions shocks;
    ridges.episodes = shocks.episodes = asked;
    shocks.shocks.shape = static_cast<ShockShape>(dice.below(3));
    shocks.sandwich = dice.oneIn(3);
    const auto check = [&](const auto& results) {
      const Fit& fit = results.fit;
      CHECK((fit.period.values.allFinite() && fit.period.se.allFinite() && fit.se.allFinite()));
      CHECK(std::isfinite(fit.bic + fit.dispersion));
      for (const episodes::Toll& toll : fit.findings.episodes) {
        CHECK(std::isfinite(toll.expectedDeaths + toll.expectedError + toll.meanLifeLost +
                            toll.hardestExcess));
        ++tolls;
      }
    };
    try {
      if (dice.oneIn(2)) {
        check(fitRidges(table, ridges));
      } else {
        check(fitPspline(table, shocks));
      }
    } catch (const InputError& refusal) {
      CHECK(std::string(refusal.what()).find(". ") != std::string::npos);
    }
  }
  CHECK(tolls > 40);
}

TEST_CASE("Impossible values are refused by cell", "[poisson][faults]") {
  MortalityTable table = testing::simulatedTable(8, 8);
  table.exposures(2, 3) = GENERATE(-1.0, HUGE_VAL);
  CHECK_THROWS_AS(fitPspline(table), InputError);
}
