#include <bitset>

#include "common/errors.h"
#include "linalg/simd.h"
#include "solvers/l1/memory.h"
#include "support/catch.h"
#include "support/l1_tables.h"

using namespace lexiscope;
using namespace lexiscope::median;

namespace {

std::string refusalOf(const Table& table, const Options& options) {
  try {
    fit(table, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

bool mentions(const std::string& message, const char* words) {
  return message.find(words) != std::string::npos;
}

/// Few cells, with gaps, blocks of zeros, and weights and parameters far from 1.
std::pair<Table, Options> awkwardJob(unsigned seed, bool extreme) {
  std::mt19937 random(seed);
  const auto chance = [&](double p) { return std::bernoulli_distribution(p)(random); };
  const auto logUniform = [&](double low, double high) {
    return std::pow(10, std::uniform_real_distribution(low, high)(random));
  };
  const auto side = [&] { return chance(0.2) ? 1 : 1 + static_cast<int>(random() % 13); };
  const int ages = side();
  Table table = simulatedTable(ages, side(), seed, chance(0.2) ? 0 : logUniform(-3, 0));
  table.cohortLayout = chance(0.3);
  const double missing = chance(0.5) ? 0 : logUniform(-1.5, 0);
  const bool uneven = chance(0.3);
  const bool zeros = chance(0.3);
  for (int cell = 0; cell < table.rates.size(); ++cell) {
    if (zeros && cell % ages < 5) table.rates(cell) = 0;
    if (chance(missing)) table.rates(cell) = kUnset;
    if (uneven) table.weights(cell) = logUniform(-4, 3);
  }
  Options options = chance(0.5) ? everyRidge({}) : Options{};
  options.weighted = chance(0.3);
  if (!options.weighted && chance(0.3)) table.exposures = Grid();
  const bool tuned = chance(0.1);
  for (const Parameter& parameter : kParameters) {
    if (tuned && chance(0.5)) continue;
    options.penalties.*parameter.value = extreme ? logUniform(-6, 4) : logUniform(-3, 1.5);
  }
  return {table, options};
}

}  // namespace

TEST_CASE("The interior-point method finds the best vertex", "[median]") {
  // An optimum of three unknowns fits three rows exactly, so Cramer's rule can try them all.
  const unsigned seed = GENERATE(range(0U, 20U));
  std::mt19937 random(seed);
  std::uniform_real_distribution uniform(-1.0, 1.0);
  constexpr int kRows = 10;
  std::vector<RowBlock> blocks;
  Vector targets, costs;
  for (int r = 0; r < kRows; ++r) {
    blocks.push_back({{uniform(random), uniform(random), uniform(random)}, {0, 1, 2}});
    targets.push_back(uniform(random));
    costs.push_back(r == 0 ? 0 : 1 + uniform(random));
  }
  double least = INFINITY;
  for (unsigned chosen = 0; chosen < 1U << kRows; ++chosen) {
    if (std::bitset<kRows>(chosen).count() != 3) continue;
    const auto determinant = [&](int replaced) {
      std::vector<Vector> m;
      for (int r = 0; r < kRows; ++r) {
        if ((chosen >> r & 1U) == 0) continue;
        m.push_back(blocks[r].stencil);
        if (replaced >= 0) m.back()[replaced] = targets[r];
      }
      double sum = 0;
      for (int k = 0; k < 3; ++k) {
        sum += m[0][k] *
               (m[1][(k + 1) % 3] * m[2][(k + 2) % 3] - m[1][(k + 2) % 3] * m[2][(k + 1) % 3]);
      }
      return sum;
    };
    const Vector x{determinant(0), determinant(1), determinant(2)};
    const double scale = determinant(-1);
    double objective = 0;
    for (int r = 0; r < kRows; ++r) {
      objective += costs[r] *
                   std::abs(targets[r] - simd::dot(blocks[r].stencil.data(), x.data(), 3) / scale);
    }
    least = std::min(least, objective);
  }
  Design design({{0, 0}, {0, 1}, {0, 2}}, blocks);
  CHECK(minimiseL1(design, targets, costs).summary.objective == Approx(least).epsilon(1e-8));

  const SolverSummary early = minimiseL1(design, targets, costs, {.maxIterations = 1}).summary;
  CHECK_FALSE(early.converged);
  CHECK(early.objective * (1 - early.dualityGap) <= least);
}

TEST_CASE("The fit minimises the paper's objective", "[median]") {
  Table table = simulatedTable(19, 14, 1);
  table.cohortLayout = GENERATE(false, true);
  table.rates(3, 3) = kUnset;
  table.rates(5, 0) = 0;
  table.weights(7, 7) = 0;
  table.weights.col(9) = 0.4;
  Options options = everyRidge({0.3, 0.4, 0.5, 2, 3, 0.02, 0.04});
  options.weighted = GENERATE(false, true);
  const Results results = fit(table, options);
  CHECK(results.summary.dualityGap <= 1e-8);
  CHECK(results.summary.objective == Approx(objectiveOf(results)).epsilon(1e-10));
  CHECK(results.observations.used == 19 * 14 - 2);
  CHECK(results.observations.logRates(5, 0) == std::log(0.5 / table.exposures(5, 0)));
  CHECK(std::isnan(results.tuningError));
}

TEST_CASE("A fitter that is used again gives what a new one gives", "[median]") {
  const Plan settled = plan(simulatedTable(15, 12, 2), everyRidge({}));
  const Observations& seen = settled.observations;
  ExactFitter used(seen.shape, settled.ridges);
  used.fit(seen, {.xx = 1}, {}, 3);
  CHECK((used.fit(seen, {}).smooth == ExactFitter(seen.shape, settled.ridges).fit(seen, {}).smooth)
            .all());
}

TEST_CASE("Awkward tables give a finite fit or a refusal", "[median]") {
  // Parameters many orders of magnitude apart may defeat double precision. The fit must then say
  // so.
  const bool extreme = GENERATE(false, true);
  int fits = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    CAPTURE(seed, extreme);
    const auto [table, options] = awkwardJob(seed, extreme);
    try {
      const Results results = fit(table, options);
      ++fits;
      CHECK(results.summary.converged == (results.summary.dualityGap <= 1e-6));
      if (!extreme) CHECK(results.summary.converged);
      REQUIRE(std::isfinite(objectiveOf(results)));
      if (results.anchoredCells > 0) continue;
      CHECK(results.summary.objective == Approx(objectiveOf(results)).epsilon(1e-6).margin(1e-7));
    } catch (const InputError& error) {
      CHECK((mentions(error.what(), "one line") || mentions(error.what(), "No cell")));
    }
  }
  CHECK(fits > 340);
}

TEST_CASE("A single cell, a single row and a perfect plane are fitted exactly", "[median]") {
  const auto [ages, years] = GENERATE(table<int, int>({{1, 1}, {1, 12}, {12, 1}, {2, 2}, {9, 11}}));
  Grid plane(ages, years);
  for (int cell = 0; cell < plane.size(); ++cell) {
    const int year = cell / ages;
    plane(cell) = -5 + 0.1 * (cell % ages) - 0.02 * year;
  }
  Table table;
  table.rates = plane.exp();
  const Results results = fit(table);
  CHECK(results.summary.converged);
  CHECK((results.smooth - plane).abs().maxCoeff() < 1e-6);
}

TEST_CASE("Sparse oldest ages are anchored", "[median]") {
  Table table = simulatedTable(40, 12, 3);
  table.rates *= 40;
  Options options = Options::withoutRidges();
  options.penalties = kDefaultPenalties;
  CHECK(fit(table, options).anchoredCells == 0);

  for (int age = 30; age < 40; ++age) {
    table.rates.row(age) = age < 35 ? 0 : kUnset;
    table.exposures.row(age) = std::pow(0.4, age - 30);
  }
  const Results results = fit(table, options);
  CHECK(results.anchoredCells == 8 * 12);
  CHECK(std::exp(results.smooth.maxCoeff()) < 3);
}

TEST_CASE("Rates that collapse at the oldest ages are held up", "[median]") {
  Table table;
  table.rates = Eigen::ArrayXd::LinSpaced(110, -10, -0.2).exp().replicate(1, 12);
  Options options = Options::withoutRidges();
  options.penalties = kDefaultPenalties;
  const double atNinety = table.rates(90, 0);

  table.rates.bottomRows(5) = atNinety / 3;
  CHECK(fit(table, options).anchoredCells == 0);

  table.rates.bottomRows(5) = atNinety / 20;
  const Results results = fit(table, options);
  CHECK(results.anchoredCells == 5 * 12);
  CHECK(std::exp(results.smooth.bottomRows(20).minCoeff()) > atNinety / 3);
  CHECK((results.smooth - table.rates.log()).topRows(95).abs().maxCoeff() < 1e-4);

  options.anchorOldest = false;
  CHECK(std::exp(fit(table, options).smooth(109, 0)) < atNinety / 10);
}

TEST_CASE("Refusals name the cause", "[median]") {
  Table table = simulatedTable(10, 10, 4);
  Options options;
  SECTION("an extreme parameter") {
    options.penalties.tt = 1e9;
    CHECK(mentions(refusalOf(table, options), "lambda.tt is 1e+09"));
  }
  SECTION("weights from rates alone") {
    table.exposures = Grid();
    options.weighted = true;
    CHECK(mentions(refusalOf(table, options), "rates alone"));
  }
  SECTION("one year in use") {
    table.weights.rightCols(9) = 0;
    CHECK(mentions(refusalOf(table, options), "one line"));
  }
  SECTION("a negative rate") {
    table.rates(1, 1) = -1;
    CHECK(mentions(refusalOf(table, options), "negative"));
  }
  SECTION("too little memory, with a size that fits") {
    options = Options::withoutRidges();
    options.memoryLimit = bytesNeeded({7, 7}, {});
    CHECK(mentions(refusalOf(table, options), "at most 7 ages by 7 years"));
    CHECK(refusalOf(simulatedTable(7, 7, 4), options).empty());
  }
}
