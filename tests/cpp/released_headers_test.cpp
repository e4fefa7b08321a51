// A program of the first release: its three headers, its names and the order of its fields.
#include <cmath>

#include "median/respect.h"
#include "poisson/pspline.h"
#include "poisson/ridges.h"
#include "support/catch.h"
#include "support/poisson_tables.h"

using namespace lexiscope;

TEST_CASE("The released Poisson names fit a table", "[released]") {
  using namespace poisson;
  const Table simulated = testing::simulatedTable(12, 9);
  const Table table{.ages = Axis::singles(50, 12),
                    .years = poisson::Axis::singles(2000, 9),
                    .cohortLayout = false,
                    .deaths = simulated.deaths,
                    .exposures = simulated.exposures,
                    .weights = {}};
  PsplineOptions options;
  options.shocks.shape = ShockShape::kAge;
  const PsplineResults shocks = fitPspline(table, options, {.forecast = Axis::singles(2009, 3)});
  CHECK(shocks.fit.smooth.values.cols() == 12);
  CHECK(shocks.fit.period.values(0, 4) == Approx(0.4).margin(0.15));
  CHECK(fitRidges(table).fit.period.values(0, 4) == Approx(0.4).margin(0.15));
}

TEST_CASE("The released median names fit a table of rates", "[released]") {
  using namespace median;
  MortalityTable whole = poisson::testing::simulatedTable(12, 9);
  whole.rates = whole.deaths / whole.exposures;
  whole.rates(3, 3) = whole.weights(5, 2) = 0;
  whole.cohortLayout = GENERATE(false, true);
  const Options options{.penalties = kDefaultPenalties, .weighted = true};
  const Results released = fit({.rates = whole.rates,
                                .exposures = whole.exposures,
                                .weights = whole.weights,
                                .cohortLayout = whole.cohortLayout},
                               options);
  CHECK((released.smooth == fitRespect(whole, options).smooth).all());
  CHECK(released.observations.shape.cohortLayout == whole.cohortLayout);

  const Table table{whole.rates, whole.exposures, whole.weights};
  CHECK(observe(table, false).logRates(3, 3) == Approx(std::log(0.5 / whole.exposures(3, 3))));
  CHECK(plan(table, Options::withoutRidges()).observations.used == 12 * 9 - 1);
  CHECK(plan({.rates = whole.rates}, {}).observations.zeroCounts == 1);
}
