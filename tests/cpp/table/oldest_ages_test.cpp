#include "table/oldest_ages.h"

#include <cmath>

#include "support/catch.h"

using namespace lexiscope;

TEST_CASE("Cells from age 90 that expect under one death are thin", "[table]") {
  const Grid exposures{{1, 399}, {1, 199}};
  const oldest::Pool pool =
      oldest::poolOf(Axis::singles(89, 2), Grid{{0, 100}, {0, 50}}, exposures);
  CHECK(pool.rates[1] == 0.25);  // Fifty deaths are too few, so age 89 joins in.
  CHECK((pool.lackingExposures == Grid{{0, 0}, {3, 0}}).all());
  CHECK_FALSE(oldest::strays(Grid{{9, 9}, {1.4, 9}}.log(), pool));
  CHECK(oldest::strays(Grid{{1, 1}, {1.6, 1}}.log(), pool));
}

TEST_CASE("Without counts, very high rates and empty cells among high ones are thin", "[table]") {
  const Grid weights{{1, 1, 1, 0, 0}};
  const Grid anchors = oldest::anchorsOf(Grid{{0.5, 0.5, 50, 0.3, 0.05}}.log(), weights);
  CHECK(anchors.isNaN().select(0, anchors.exp()).isApprox(Grid{{0, 0, 2, 0.3, 0}}));
  CHECK_FALSE(oldest::strays(Grid{{0.01, 1, 4, 0.03, 0.01}}.log(), anchors, weights));
  CHECK(oldest::strays(Grid{{1, 1, 6, 1, 1}}.log(), anchors, weights));
  CHECK(oldest::strays(Grid{{1, 1, 1, 0.01, 1}}.log(), anchors, weights));
}

TEST_CASE("Beyond the data, old-age rates neither fall nor pass 2", "[table]") {
  Grid fitted{{-1}, {-2}, {-3}, {1}};
  oldest::holdUp(Axis::singles(100, 4), Grid{{-1}, {-2}, {kUnset}, {kUnset}}, fitted);
  Warnings warnings;
  oldest::cap(fitted, warnings);
  CHECK(warnings.at(0).starts_with("The fitted rate is capped at 2 in 1 cell,"));
  CHECK((fitted == Grid{{-1}, {-2}, {-2}, {std::log(2)}}).all());
}
