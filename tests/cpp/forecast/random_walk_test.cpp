#include "forecast/random_walk.h"

#include <cmath>

#include "common/errors.h"
#include "support/catch.h"
#include "support/classical_tables.h"

using namespace lexiscope;
using namespace lexiscope::classical;
using namespace lexiscope::classical::testing;
using forecast::forecastRandomWalk;
using forecast::JumpOff;

TEST_CASE("A random walk has the textbook's drift and variance", "[classical]") {
  const MortalityTable table = wanderingTable(12, 21);
  const Terms terms = fitClassical(table, optionsFor(Kind::kHermite)).terms;
  const auto walk = forecastRandomWalk(table, terms, {}, Axis::singles(2001, 10));
  const Eigen::MatrixXd changes = terms.indices.bottomRows(20) - terms.indices.topRows(20);
  const Eigen::RowVectorXd drift = changes.colwise().mean();
  const Eigen::MatrixXd centred = changes.rowwise() - drift;
  const Eigen::MatrixXd covariance = centred.transpose() * centred / 19;
  const Grid errors = forecast::pathErrors(walk.paths);
  for (const int age : {0, 5, 11}) {
    const Eigen::RowVectorXd loadings = terms.loadings.row(age);
    const Eigen::RowVectorXd indices = terms.indices.row(20).matrix() + 10 * drift;
    CHECK(walk.paths.sets[0].centre(age, 9) == Approx(loadings.dot(indices)));
    const double yearly = loadings.dot(loadings * covariance);
    CHECK(errors(age, 9) == Approx(std::sqrt(yearly * (10 + 100.0 / 20))));
  }
  CHECK(walk.indexErrors(9, 2) == Approx(std::sqrt(15 * covariance(2, 2))));
}

TEST_CASE("A running episode leaves the forecast as it was before it", "[classical]") {
  MortalityTable table = wanderingTable(12, 24);
  table.deaths.rightCols(2) *= 1.3;
  const MortalityTable before = wanderingTable(12, 22);
  for (const Kind kind : kKinds) {
    CAPTURE(kind);
    Options options = optionsFor(kind);
    const auto earlier = forecastRandomWalk(before, fitClassical(before, options).terms, {},
                                            Axis::singles(2002, 12), {JumpOff::kObserved});
    options.episodes.listed = {{2002, 2003}};
    const auto later = forecastRandomWalk(table, fitClassical(table, options).terms, {},
                                          Axis::singles(2004, 10), {JumpOff::kObserved});
    CHECK(largestGap(later.paths.sets[0].centre, earlier.paths.sets[0].centre.rightCols(10)) <
          1e-4);
    CHECK(largestGap(pathErrors(later.paths), pathErrors(earlier.paths).rightCols(10)) < 1e-4);
  }
}

TEST_CASE("Only cohorts not yet estimated add to the forecast's spread", "[classical]") {
  const MortalityTable table = wanderingTable(12, 24);
  const Terms terms = fitClassical(table, optionsFor(Kind::kApc)).terms;
  const auto walk = forecastRandomWalk(table, terms, {}, Axis::singles(2004, 5));
  const Grid errors = pathErrors(walk.paths);
  CHECK(walk.birthYears == std::vector<double>{1944, 1945, 1946, 1947, 1948});
  CHECK(errors(5, 4) == Approx(walk.indexErrors(4, 0)));
  CHECK(errors(1, 4) == Approx(std::hypot(walk.indexErrors(4, 0), walk.cohortErrors[3])));
  const CohortProcess& process = terms.cohortProcess;
  const double last = terms.cohort[34] - terms.cohort[33];
  CHECK(walk.cohort(0, 0) - terms.cohort[34] ==
        Approx(process.drift + process.persistence * (last - process.drift)));
}

TEST_CASE("The observed jump-off adds the last residual, and none for a zero count",
          "[classical]") {
  MortalityTable table = wanderingTable(8, 15, 3e3);
  table.deaths(3, 14) = 0;
  const Results fit = fitClassical(table);
  const Axis years = Axis::singles(1995, 6);
  const auto fitted = forecastRandomWalk(table, fit.terms, {}, years);
  const auto observed = forecastRandomWalk(table, fit.terms, {}, years, {JumpOff::kObserved});
  CHECK(observed.smooth(6, 5) - fitted.smooth(6, 5) ==
        Approx(std::log(table.deaths(6, 14) / table.exposures(6, 14)) - fit.smooth(6, 14)));
  CHECK(observed.smooth(3, 5) == fitted.smooth(3, 5));
  CHECK(observed.agesNotObserved == 1);
}

TEST_CASE("The bootstrap widens a small population's bands, and keeps the centre", "[classical]") {
  const MortalityTable table = wanderingTable(8, 15, 3e3);
  Options options;
  options.bootstrap = 50;
  const Results fit = fitClassical(table, options);
  const Axis years = Axis::singles(1995, 6);
  const auto plain = forecastRandomWalk(table, fit.terms, {}, years);
  const auto mixed = forecastRandomWalk(table, fit.terms, fit.replicates, years);
  CHECK(mixed.paths.sets.size() == 50);
  CHECK(largestGap(mixed.smooth, plain.smooth) == 0);
  CHECK((pathErrors(mixed.paths) > pathErrors(plain.paths)).all());
}

TEST_CASE("A random walk refuses two years, and another table's terms", "[classical]") {
  const MortalityTable two = wanderingTable(8, 2);
  const Terms terms = fitClassical(two).terms;
  CHECK_THROWS_AS(forecastRandomWalk(two, terms, {}, Axis::singles(1982, 3)), InputError);
  CHECK_THROWS_AS(forecastRandomWalk(wanderingTable(8, 9), terms, {}, Axis::singles(1989, 3)),
                  InputError);
}
