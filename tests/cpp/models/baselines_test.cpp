#include <Eigen/LU>
#include <array>
#include <bit>
#include <cmath>
#include <random>

#include "common/errors.h"
#include "models/baselines/hyndman_ullah.h"
#include "models/baselines/monotone.h"
#include "models/baselines/thin_plate.h"
#include "splines/basis.h"
#include "support/catch.h"

using namespace lexiscope;
using namespace lexiscope::baselines;
using Eigen::MatrixXd;
using Eigen::VectorXd;

namespace {

/// Catch2 3 renamed its own matcher.
auto contains(const std::string& text) { return Catch::Matchers::Matches(".*" + text + ".*"); }

/// The search stops within about a tenth of a decade, where GCV is flat.
constexpr double kSearchSlack = 1.003;

LogRates noisyTable(int ages, int years, double firstAge = 0) {
  std::mt19937 random(ages * 100 + years);
  std::normal_distribution<double> noise(0, 0.1);
  LogRates table{{}, {}, Grid(ages, years), Grid::Ones(ages, years)};
  for (int i = 0; i < ages; ++i) table.ages.push_back(firstAge + i);
  for (int j = 0; j < years; ++j) table.years.push_back(1950 + j);
  for (int j = 0; j < years; ++j) {
    for (int i = 0; i < ages; ++i) {
      table.values(i, j) = -7 + 0.08 * i + 0.5 * std::sin(0.3 * i + 0.2 * j) + noise(random);
    }
  }
  return table;
}

struct DenseFit {
  VectorXd fitted;
  double effectiveDimension;
  double gcv;
};

/// `design` has a row for each of the table's cells.
DenseFit denseFit(const LogRates& table, const MatrixXd& design, const MatrixXd& penalty,
                  double dimensionCost = 1) {
  const VectorXd weights = table.values.isNaN().select(0, table.weights).reshaped();
  const VectorXd values = table.values.isNaN().select(0, table.values).reshaped();
  const MatrixXd weighted = design.transpose() * weights.asDiagonal();
  const MatrixXd system = weighted * design + penalty;
  const MatrixXd hat = design * MatrixXd(system.inverse() * weighted);
  const VectorXd fitted = hat * values;
  const auto used = static_cast<double>((weights.array() > 0).count());
  const double squares = weights.dot((values - fitted).cwiseAbs2());
  const double freedom = std::max(0.0, used - dimensionCost * hat.trace());
  return {fitted, hat.trace(), used * squares / (freedom * freedom)};
}

/// Adds d d' for each place of the stencil, given as (age offset, year offset, value).
void addStencil(MatrixXd& penalty, int ages, const std::vector<std::array<int, 3>>& stencil,
                double scale) {
  const auto years = static_cast<int>(penalty.rows()) / ages;
  for (int j = 0; j + stencil.back()[1] < years; ++j) {
    for (int i = 0; i + stencil.back()[0] < ages; ++i) {
      for (const auto& [age, year, value] : stencil) {
        for (const auto& [otherAge, otherYear, other] : stencil) {
          penalty(i + age + ages * (j + year), i + otherAge + ages * (j + otherYear)) +=
              scale * value * other;
        }
      }
    }
  }
}

DenseFit denseThinPlate(const LogRates& table, double lambda) {
  const auto ages = static_cast<int>(table.ages.size());
  const auto cells = static_cast<int>(table.values.size());
  MatrixXd penalty = MatrixXd::Zero(cells, cells);
  addStencil(penalty, ages, {{0, 0, 1}, {1, 0, -2}, {2, 0, 1}}, lambda / cells);
  addStencil(penalty, ages, {{0, 0, 1}, {0, 1, -2}, {0, 2, 1}}, lambda / cells);
  addStencil(penalty, ages, {{0, 0, 1}, {1, 0, -1}, {0, 1, -1}, {1, 1, 1}}, 2 * lambda / cells);
  return denseFit(table, MatrixXd::Identity(cells, cells), penalty, 1.4);
}

DenseFit denseCurve(const LogRates& year, int segments, double lambda) {
  std::vector<double> points;
  points.reserve(year.ages.size());
  for (const double age : year.ages) points.push_back(std::pow(age, 0.4));
  const Basis basis = bSplineBasis({points.front(), points.back(), segments, 3}, points);
  MatrixXd design = MatrixXd::Zero(basis.points(), basis.size);
  for (int i = 0; i < basis.points(); ++i) {
    for (int k = 0; k < basis.width; ++k) design(i, basis.first[i] + k) = basis.row(i)[k];
  }
  MatrixXd penalty = MatrixXd::Zero(basis.size, basis.size);
  addStencil(penalty, basis.size, {{0, 0, 1}, {1, 0, -2}, {2, 0, 1}}, lambda);
  return denseFit(year, design, penalty);
}

double distance(const Grid& fit, const DenseFit& dense) {
  return (fit.reshaped() - dense.fitted.array()).abs().maxCoeff<Eigen::PropagateNaN>();
}

bool neverFalls(const LogRates& table, const Grid& smooth) {
  for (int i = 1; i < smooth.rows(); ++i) {
    if (table.ages[i - 1] >= 65 && (smooth.row(i) < smooth.row(i - 1)).any()) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("The thin plate solves the paper's equation 2", "[baselines]") {
  const auto [ages, years] = GENERATE(table<int, int>({{6, 11}, {11, 6}, {1, 9}, {9, 1}, {2, 7}}));
  LogRates data = noisyTable(ages, years);
  data.values(2) = kUnset;
  data.weights(4) = 0;
  data.weights(5) = 0.3;
  const Fit fit = solveThinPlate(data, {150});
  const DenseFit dense = denseThinPlate(data, 150);
  CHECK(distance(fit.smooth, dense) < 1e-9);
  CHECK(fit.effectiveDimension == Approx(dense.effectiveDimension).epsilon(1e-9));
  CHECK(fit.observations == ages * years - 2);
}

TEST_CASE("The thin plate's lambda minimises GCV", "[baselines]") {
  LogRates data = noisyTable(10, 7);
  // A jump puts the minimum next to the lambdas that interpolate.
  data.values.row(0) += GENERATE(0, 3);
  const double lambda = solveThinPlate(data).lambdas[0];
  const double chosen = denseThinPlate(data, lambda).gcv;
  for (int step = -4; step < 20; ++step) {
    CAPTURE(lambda, step);
    CHECK(chosen < kSearchSlack * denseThinPlate(data, std::pow(10, step / 4.0)).gcv);
  }
}

TEST_CASE("The thin plate leaves a plane over uneven groups alone", "[baselines]") {
  LogRates data = noisyTable(5, 4);
  data.ages = {0, 2.5, 7, 12, 17};
  data.years = {1950.5, 1954, 1959, 1962};
  for (int j = 0; j < 4; ++j) {
    for (int i = 0; i < 5; ++i) data.values(i, j) = 0.1 * data.ages[i] - 0.002 * data.years[j];
  }
  data.weights.row(0) = 0;
  CHECK((solveThinPlate(data, {1e4}).smooth - data.values).abs().maxCoeff() < 1e-8);
}

TEST_CASE("The thin plate refuses what it cannot do", "[baselines]") {
  LogRates diagonal = noisyTable(5, 5);
  diagonal.weights = MatrixXd::Identity(5, 5).array();
  CHECK_THROWS_WITH(solveThinPlate(diagonal), contains("lie on one line"));
  CHECK_THROWS_WITH(solveThinPlate(noisyTable(300, 400)), contains("Choose at most 3"));
  CHECK_THROWS_AS(solveThinPlate(noisyTable(5, 5), {-1}), InputError);
}

TEST_CASE("A young year's curve is the weighted P-spline that minimises GCV", "[baselines]") {
  LogRates data = noisyTable(61, 1);
  data.weights.col(0) = Eigen::ArrayXd::LinSpaced(61, 20, 900);
  data.weights(17) = 0;
  const auto [fit, segments] = solveHyndmanUllah(data);
  const DenseFit dense = denseCurve(data, 27, fit.lambdas[0]);
  CHECK(segments == 27);
  CHECK(distance(fit.smooth, dense) < 1e-8);
  CHECK(fit.effectiveDimension == Approx(dense.effectiveDimension).epsilon(1e-8));
  for (int step = -8; step < 28; ++step) {
    CHECK(dense.gcv < kSearchSlack * denseCurve(data, 27, std::pow(10, step / 4.0)).gcv);
  }
}

TEST_CASE("The monotone fit is the best over all sets of ties", "[baselines]") {
  constexpr int kPoints = 8;
  const LogRates data = noisyTable(1, kPoints + GENERATE(0, 1, 2, 3, 4, 5));
  std::vector<Observation> observations;
  std::vector<SparseRow> points;
  std::vector<SparseRow> penalty;
  LogRates line = noisyTable(kPoints, 1);
  for (int k = 0; k < kPoints; ++k) {
    line.values(k) = data.values(k) - 0.06 * k;
    points.push_back({1, {k}, {1}});
    observations.push_back({points.back(), line.values(k), 1});
    if (k >= 2) penalty.push_back({3, {k - 2, k - 1, k}, {1, -2, 1}});
  }
  PenalisedSquares problem(kPoints, observations, penalty);
  problem.fit(0.05);
  const std::vector<double> found = nonDecreasingFit(problem, points);
  REQUIRE(found != problem.coefficients());

  MatrixXd roughness = MatrixXd::Zero(kPoints, kPoints);
  addStencil(roughness, kPoints, {{0, 0, 1}, {1, 0, -2}, {2, 0, 1}}, 0.05);
  double lowest = INFINITY;
  DenseFit best;
  for (unsigned rises = 0; rises < 1U << (kPoints - 1); ++rises) {
    MatrixXd blocks = MatrixXd::Zero(kPoints, 1 + std::popcount(rises));
    for (int k = 0; k < kPoints; ++k) blocks(k, std::popcount(rises & ((1U << k) - 1))) = 1;
    const MatrixXd reduced = roughness * blocks;
    const DenseFit tied = denseFit(line, blocks, blocks.transpose() * reduced);
    const VectorXd& z = tied.fitted;
    const double objective = (z - line.values.matrix()).squaredNorm() + z.dot(roughness * z);
    if (objective >= lowest || !std::is_sorted(z.begin(), z.end())) continue;
    lowest = objective;
    best = tied;
  }
  CHECK(distance(Eigen::Map<const Grid>(found.data(), kPoints, 1), best) < 1e-8);
}

TEST_CASE("Rates that fall throughout old age become their weighted mean", "[baselines]") {
  LogRates data = noisyTable(40, 1, 70);
  data.values.col(0) = Eigen::ArrayXd::LinSpaced(40, -1, -3);
  data.weights.col(0) = Eigen::ArrayXd::LinSpaced(40, 500, 1);
  const double mean = (data.values * data.weights).sum() / data.weights.sum();
  const double lambda = GENERATE(1e-2, 1e2, 1e6);
  const Grid smooth = solveHyndmanUllah(data, {8, 65, {lambda}}).fit.smooth;
  CHECK((smooth - mean).abs().maxCoeff() < 1e-5);
}

TEST_CASE("Years and ends of life without data are interpolated over time", "[baselines]") {
  LogRates data = noisyTable(50, 7);
  data.weights.col(0) = 0;
  data.values.middleCols(2, 2) = kUnset;
  data.weights.col(5).tail(30) = 0;
  const Fit fit = solveHyndmanUllah(data).fit;
  const Grid& z = fit.smooth;
  CHECK(z.col(0).isApprox(z.col(1)));
  CHECK(z.col(2).isApprox((2 * z.col(1) + z.col(4)) / 3));
  CHECK(z(45, 5) == Approx((z(45, 4) + z(45, 6)) / 2));
  CHECK_THAT(fit.warnings.at(0), Catch::Matchers::StartsWith("3 years have too few data"));
}

TEST_CASE("A missing age 0 comes from the years around, not from older ages", "[baselines]") {
  LogRates data = noisyTable(30, 5);
  data.values.row(0) += 3;
  data.weights(0, 2) = 0;
  const Grid z = solveHyndmanUllah(data).fit.smooth;
  CHECK(z(0, 2) == Approx((z(0, 1) + z(0, 3)) / 2));
  CHECK(z(0, 2) == Approx(data.values(0, 2)).margin(0.4));
}

TEST_CASE("Degenerate tables give a finite fit or a refusal", "[baselines]") {
  std::mt19937 random(7);
  const auto below = [&random](int limit) { return static_cast<int>(random() % limit); };
  int fits = 0;
  for (int trial = 0; trial < 400; ++trial) {
    LogRates data = noisyTable(1 + below(30), 1 + below(6), below(90));
    const int gaps = below(11);
    if (below(4) == 0) data.values = -3;
    for (int cell = 0; cell < data.values.size(); ++cell) {
      data.weights(cell) = below(10) < gaps ? 0 : std::pow(10, below(7) - 2);
      if (below(20) == 0) data.values(cell) = below(2) == 0 ? kUnset : below(30) - 20;
    }
    CAPTURE(trial);
    try {
      if (trial % 2 == 0) {
        const Grid smooth = solveThinPlate(data).smooth;
        CHECK(smooth.allFinite());
      } else {
        const Grid smooth = solveHyndmanUllah(data).fit.smooth;
        CHECK((smooth.allFinite() && neverFalls(data, smooth)));
      }
      ++fits;
    } catch (const InputError& error) {
      CHECK_THAT(error.what(), contains("[Ss]elect") || contains("Choose"));
    }
  }
  CHECK(fits > 250);
}
