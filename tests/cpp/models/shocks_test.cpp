#include "models/pspline/shock_scaling.h"
#include "support/catch.h"
#include "support/poisson_tables.h"

using namespace lexiscope;
using namespace lexiscope::poisson;

TEST_CASE("A fallback search that fails and is rejected leaves the fit converged", "[shocks]") {
  // A real dip, deep enough to set off the restrained search, which cannot do away with it.
  MortalityTable table = testing::simulatedTable(12, 15);
  table.exposures.col(3) *= 100;
  PsplineOptions options;
  options.shocks.shape = ShockShape::kMean;
  options.shocks.alpha = 0;
  const Layout layout(table, {}, false);
  Structure structure = surfaceStructure(layout, {}, options.surface);
  structure.period = Knots{};

  int firstScores = 0;
  Solver sound(layout, structure);
  LambdaSearch first(sound, options, [&](auto...) { ++firstScores; });
  const Smoothing expected = first.choose(first.start(), first.freeLambdas(), Reach::kWide);

  // This solver breaks down as the first search ends.
  int scores = 0;
  Solver failing(layout, structure);
  LambdaSearch search(failing, options, [&](auto...) {
    if (++scores == firstScores) failing.addPseudoData(table.deaths * kUnset, table.exposures);
  });
  const Smoothing returned = chooseSmoothing(search, sound, options.shocks);
  REQUIRE(scores > firstScores);
  REQUIRE_FALSE(search.choose(search.start(), search.freeLambdas(), Reach::kWide).converged);

  CHECK(returned.parameters == expected.parameters);
  CHECK(returned.converged);
  CHECK(search.warnings(returned) == first.warnings(expected));
}
