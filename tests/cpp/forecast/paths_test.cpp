#include "forecast/paths.h"

#include <numeric>

#include "common/errors.h"
#include "support/catch.h"

using namespace lexiscope;
using namespace lexiscope::forecast;

namespace {

/// Every kind of term, two sets of parameters, and episodes.
PathModel everything(int years) {
  std::vector<double> rising(years);
  std::iota(rising.begin(), rising.end(), 1);
  std::vector<double> cohorts(years);
  std::iota(cohorts.begin(), cohorts.end(), 1941);
  const std::vector<double> ones(years + 3, 1);
  Grid loadings(3, 2);
  loadings << 0.02, 0.01, 0.02, 0, 0.01, -0.02;
  PathSet set{Grid::Constant(3, years, -4),
              {{loadings, Draws::kEachStep, {1}},
               {loadings, Draws::kEachStep, ones, {}, 3},
               {loadings / 3, Draws::kOnce, rising},
               {2 * loadings, Draws::kEachStep, ones, cohorts},
               {loadings / 2, Draws::kOnce, rising, cohorts}}};
  PathModel model{Axis::singles(60, 3), Axis::singles(2001, years), {set, set}};
  model.sets[1].centre += 0.05;
  model.episodes = {Grid::Constant(3, 1, 0.3), Grid::Constant(3, 3, 0.1)};
  model.episodeChance = 0.2;
  return model;
}

}  // namespace

TEST_CASE("The paths' errors are their standard deviation", "[paths]") {
  constexpr int kPaths = 20000;
  const PathModel model = everything(6);
  PathSampler sampler(model);
  Grid sum = Grid::Zero(3, 6);
  Grid squares = sum;
  for (int path = 0; path < kPaths; ++path) {
    const Grid& logRates = sampler.draw(path);
    sum += logRates;
    squares += logRates.square();
  }
  const Grid deviation = (squares / kPaths - (sum / kPaths).square()).sqrt();
  CHECK((deviation / pathErrors(model) - 1).abs().maxCoeff() < 0.025);
}

TEST_CASE("A random walk that starts early has the variance of all its steps", "[paths]") {
  const PathTerm walk{Grid::Constant(1, 1, 0.1), Draws::kEachStep, {1, 1, 1, 1, 1}, {}, 3};
  const Grid errors =
      pathErrors({Axis::singles(60, 1), Axis::singles(2001, 2), {{Grid::Zero(1, 2), {walk}}}});
  CHECK(errors(0, 0) == Approx(0.2));
  CHECK(errors(0, 1) == Approx(0.1 * std::sqrt(5)));
}

TEST_CASE("A term along cohorts moves the cells of its cohorts alike, and no others", "[paths]") {
  const PathTerm term{Grid::Ones(2, 1), Draws::kEachStep, {1}, {1941, 1942}};
  const PathModel model{Axis::singles(60, 2), Axis::singles(2001, 2), {{Grid::Zero(2, 2), {term}}}};
  const Grid path = PathSampler(model).draw(0);
  CHECK(path(1, 0) == 0);
  CHECK(path(0, 0) != 0);
  CHECK(path(0, 0) == path(1, 1));
  CHECK(path(0, 0) != path(0, 1));
}

TEST_CASE("A path depends on its number and the seed, not on the order or horizon", "[paths]") {
  PathModel model = everything(6);
  PathSampler sampler(model);
  const Grid alone = sampler.draw(7);
  CHECK((sampler.draw(9) != alone).all());
  CHECK((sampler.draw(7) == alone).all());
  const PathModel longer = everything(11);
  CHECK((PathSampler(longer).draw(7).leftCols(6) - alone).abs().maxCoeff() < 1e-14);
  model.seed = 2;
  CHECK((sampler.draw(7) != alone).all());
}

TEST_CASE("Paths whose shapes disagree are refused", "[paths]") {
  PathModel model = everything(4);
  model.sets[1].terms[0].loadings = Grid::Zero(2, 1);
  CHECK_THROWS_AS(PathSampler(model), InputError);
  model.sets.clear();
  CHECK_THROWS_AS(pathErrors(model), InputError);
}
