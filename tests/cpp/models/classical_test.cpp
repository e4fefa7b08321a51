// The classical models against the textbook: a full model matrix, and its pseudo-inverse.
#include <Eigen/QR>
#include <cmath>
#include <numeric>

#include "common/errors.h"
#include "models/classical/time_series.h"
#include "support/catch.h"
#include "support/classical_tables.h"

using namespace lexiscope;
using namespace lexiscope::classical;
using namespace lexiscope::classical::testing;
using Eigen::MatrixXd;
using Eigen::VectorXd;

namespace {

/// The derivatives of every cell's log rate by every term, with no constraint.
MatrixXd jacobian(const MortalityTable& table, Kind kind, const Results& fit) {
  const Form form = formOf(kind, table.ages.midpoints());
  const int ages = table.ages.size();
  const int years = table.years.size();
  const int indices = form.loadings.cols();
  MatrixXd matrix =
      MatrixXd::Zero(ages * years, 2 * ages + indices * years + fit.birthYears.size());
  for (int t = 0; t < years; ++t) {
    for (int x = 0; x < ages; ++x) {
      auto row = matrix.row(x + ages * t);
      row[x] = form.hasLevel ? 1 : 0;
      row[ages + x] = form.freeLoading ? fit.terms.indices(t, 0) : 0;
      for (int i = 0; i < indices; ++i) row[2 * ages + indices * t + i] = fit.terms.loadings(x, i);
      if (!form.hasCohort) continue;
      const int cohort = table.years.starts[t] - table.ages.starts[x] - fit.birthYears[0];
      row[2 * ages + indices * years + cohort] = 1;
    }
  }
  return matrix;
}

void checkAgainstDenseAlgebra(const MortalityTable& table, Kind kind) {
  const Results fit = fitClassical(table, optionsFor(kind));
  REQUIRE(fit.converged);
  REQUIRE(fit.options.cohortTrend != CohortTrend::kZero);
  const Grid fitted = fittedOf(fit);
  const MatrixXd design = jacobian(table, kind, fit);
  VectorXd roots(fitted.size());
  VectorXd residuals(fitted.size());
  double deviance = 0;
  for (int cell = 0; cell < fitted.size(); ++cell) {
    const double weight = table.weightOf(cell % fitted.rows(), cell / fitted.rows());
    const double expected = table.exposures(cell) * std::exp(fitted(cell));
    const double deaths = weight > 0 ? table.deaths(cell) : expected;
    roots[cell] = std::sqrt(weight * expected);
    residuals[cell] = roots[cell] * (deaths - expected) / expected;
    deviance +=
        2 * weight * ((deaths > 0 ? deaths * std::log(deaths / expected) : 0) - deaths + expected);
  }
  Eigen::CompleteOrthogonalDecomposition<MatrixXd> weighted;
  weighted.setThreshold(1e-10).compute(roots.asDiagonal() * design);
  const MatrixXd response = design * weighted.pseudoInverse();

  CHECK((response * residuals).cwiseAbs().maxCoeff() < 1e-6);  // A further step moves nothing.
  CHECK(fit.freeParameters == weighted.rank());
  CHECK(fit.deviance == Approx(deviance));
  const Grid se = response.rowwise().norm().reshaped(fitted.rows(), fitted.cols());
  CHECK(largestGap(fit.se / se, Grid::Ones(se.rows(), se.cols())) < 1e-4);
}

double cohortMoment(const Results& fit, int power) {
  double sum = 0;
  for (size_t k = 0; k < fit.birthYears.size(); ++k) {
    if (fit.cohortCells[k] > 0) sum += std::pow(0.1 * k, power) * fit.terms.cohort[k];
  }
  return sum;
}

}  // namespace

TEST_CASE("Each classical model maximises its likelihood, with weights, gaps and zeros",
          "[classical]") {
  MortalityTable table = wanderingTable(9, 14);
  table.weights.col(3) = 0.25;
  table.weights(4, 6) = 0;
  table.deaths(2, 9) = kUnset;
  table.deaths(5, 5) = 0;
  table.exposures(5, 5) = 30;
  for (const Kind kind : kKinds) {
    CAPTURE(kind);
    checkAgainstDenseAlgebra(table, kind);
  }
}

TEST_CASE("Five-year ages leave no sawtooth in the cohort term", "[classical]") {
  const MortalityTable table = wanderingTable(6, 22, 1e6, 5);
  for (const Kind kind : {Kind::kApc, Kind::kPlat, Kind::kM7}) {
    CAPTURE(kind);
    checkAgainstDenseAlgebra(table, kind);
    const std::vector<double> cohort = fitClassical(table, optionsFor(kind)).terms.cohort;
    for (size_t phase = 0; phase < 5; ++phase) {
      double sum = 0;
      for (size_t k = phase; k < cohort.size(); k += 5) sum += cohort[k];
      CHECK(sum == Approx(0).margin(1e-5));
    }
  }
}

TEST_CASE("On five-year ages, Renshaw-Haberman holds each strand of cohorts", "[classical]") {
  const MortalityTable table = wanderingTable(7, 30, 3e3, 5);
  Options options = optionsFor(Kind::kRenshawHaberman);
  options.cohortTrend = CohortTrend::kZero;
  const Results fit = fitClassical(table, options);
  REQUIRE(fit.converged);
  const std::vector<double>& cohort = fit.terms.cohort;
  // Levels, loadings, indices and cohorts, less three constraints, five trends and four means.
  CHECK(fit.freeParameters == 7 + 7 + 30 + 60 - 3 - 9);
  for (size_t strand = 0; strand < 5; ++strand) {
    double sum = 0;
    for (size_t k = strand; k < cohort.size(); k += 5) sum += cohort[k];
    CHECK(sum == Approx(0).margin(1e-4));
  }
}

TEST_CASE("The classical terms meet StMoMo's constraints", "[classical]") {
  const MortalityTable table = wanderingTable(15, 25);
  const std::pair<Kind, int> moments[] = {
      {Kind::kApc, 2}, {Kind::kM7, 3}, {Kind::kPlat, 3}, {Kind::kRenshawHaberman, 1}};
  for (const auto& [kind, count] : moments) {
    Options options = optionsFor(kind);
    options.fewestCohortCells = 4;
    const Results fit = fitClassical(table, options);
    CHECK(fit.observations == 15 * 25 - 12);
    for (int power = 0; power < count; ++power) CHECK(std::abs(cohortMoment(fit, power)) < 1e-5);
    if (kind != Kind::kM7) CHECK(fit.terms.indices.colwise().sum().abs().maxCoeff() < 1e-9);
  }
  CHECK(fitClassical(table).terms.loadings.sum() == Approx(1));
}

TEST_CASE("Renshaw-Haberman holds the cohort trend when asked, or when it runs away",
          "[classical]") {
  const Results runaway = fitClassical(wanderingTable(15, 25), optionsFor(Kind::kRenshawHaberman));
  CHECK(runaway.converged);
  CHECK(runaway.options.cohortTrend == CohortTrend::kZero);

  const MortalityTable table = wanderingTable(9, 14);
  Options held = optionsFor(Kind::kRenshawHaberman);
  const Results free = fitClassical(table, held);
  held.cohortTrend = CohortTrend::kZero;
  const Results fit = fitClassical(table, held);
  CHECK(std::abs(cohortMoment(fit, 1)) < 1e-5);
  CHECK(fit.freeParameters == free.freeParameters - 1);
  CHECK(fit.deviance > free.deviance);
}

TEST_CASE("Ages, years and cohorts without deaths are filled in, not sent to minus infinity",
          "[classical]") {
  MortalityTable table = wanderingTable(12, 20, 2e3);
  table.deaths.row(11) = 0;
  table.deaths.col(7) = 0;
  table.deaths(0, 19) = 0;
  table.weights.row(4) = 0;
  for (const Kind kind : kKinds) {
    CAPTURE(kind);
    const Results fit = fitClassical(table, optionsFor(kind));
    CHECK(fit.converged);
    CHECK(largestGap(fittedOf(fit), Grid::Constant(12, 20, -4.5)) < 4);
    CHECK(fit.yearCells[7] == 0);
    CHECK(std::isnan(fit.se(3, 7)));
    CHECK(fit.terms.indices(7, 0) ==
          Approx((fit.terms.indices(6, 0) + fit.terms.indices(8, 0)) / 2));
    CHECK(fit.warnings.size() == 1);
  }
}

TEST_CASE("Ages seen in a few years only share a loading", "[classical]") {
  MortalityTable table = wanderingTable(10, 20);
  table.deaths.bottomRows(2) = 0;
  table.exposures.bottomRows(2).leftCols(18) = 0;
  table.deaths(8, 18) = table.deaths(8, 19) = table.deaths(9, 18) = 100;
  const Results fit = fitClassical(table);
  CHECK(fit.converged);
  CHECK(fit.terms.loadings(9, 0) == fit.terms.loadings(7, 0));
  CHECK(fit.terms.loadings(6, 0) != fit.terms.loadings(7, 0));
  CHECK(fit.freeParameters == 10 + 8 + 20 - 2);
  CHECK(fit.warnings.at(0).find("67-69") != std::string::npos);
}

TEST_CASE("An episode keeps its own index and informs nothing else", "[classical]") {
  const MortalityTable calm = wanderingTable(12, 24);
  MortalityTable table = calm;
  table.deaths.middleCols(10, 2) *= 1.5;
  table.deaths.col(23) *= 1.3;
  for (const Kind kind : kKinds) {
    CAPTURE(kind);
    Options options = optionsFor(kind);
    options.episodes.listed = {{1990, 1991}, {2003, 2003}};
    const Results fit = fitClassical(table, options);
    const Results blind =
        fitClassical(episodes::without(calm, options.episodes.listed), optionsFor(kind));
    CHECK(largestGap(fit.smooth, blind.smooth) < 1e-12);
    CHECK(fit.terms.walk.drift == blind.terms.walk.drift);
    CHECK(fit.terms.walk.origin == 22);
    CHECK(fit.observations == 12 * 24);
    CHECK(fit.freeParameters == blind.freeParameters + 3 * fit.terms.loadings.cols());
    CHECK(fit.period.col(9).abs().maxCoeff() == 0);
    const Grid misses = table.deaths - table.exposures * fittedOf(fit).exp();
    CHECK((misses.col(10) * fit.terms.loadings.col(0)).sum() == Approx(0).margin(1e-4));
    REQUIRE(fit.findings.episodes.size() == 2);
    CHECK((!fit.findings.episodes[0].running && fit.findings.episodes[1].running));
  }
}

TEST_CASE("The bootstrap's spread is the standard error", "[classical]") {
  const MortalityTable table = wanderingTable(10, 15);
  for (const Kind kind : {Kind::kLeeCarter, Kind::kCbd}) {
    Options options = optionsFor(kind);
    options.bootstrap = 600;
    double reported = 0;
    const Results fit =
        fitClassical(table, options, [&](auto, double done, auto) { reported = done; });
    REQUIRE(fit.replicates.size() == 600);
    CHECK(reported > 0.95);
    double squares = 0;
    for (const Terms& terms : fit.replicates) {
      squares += std::pow(terms.ageAndPeriod(2, terms.trend, 13) - fit.smooth(2, 13), 2);
    }
    CHECK(std::sqrt(squares / 600) == Approx(fit.se(2, 13)).epsilon(0.1));
  }
}

TEST_CASE("Poisson draws have the Poisson distribution", "[classical]") {
  constexpr int kDraws = 100000;
  RandomStream random(3);
  for (const double mean : {0.3, 9.5, 10.5, 400.0}) {
    const double mode = std::floor(mean);
    double squares = 0;
    double atMode = 0;
    for (int k = 0; k < kDraws; ++k) {
      const double count = drawPoisson(random, mean);
      squares += (count - mean) * (count - mean) / kDraws;
      atMode += count == mode ? 1.0 / kDraws : 0;
    }
    CHECK(squares == Approx(mean).epsilon(0.03));
    const double chance = std::exp(mode * std::log(mean) - mean - std::lgamma(mode + 1));
    CHECK(atMode == Approx(chance).margin(4 * std::sqrt(chance / kDraws)));
  }
}

TEST_CASE("The cohort process recovers a simulated ARIMA(1,1,0)", "[classical]") {
  RandomStream random(5);
  std::vector<double> cohort{0};
  for (double surplus = 0; cohort.size() < 5000;) {
    surplus = -0.4 * surplus + 0.02 * random.normal();
    cohort.push_back(cohort.back() + 0.01 + surplus);
  }
  const CohortProcess process = estimateCohortProcess(cohort, 0, 4999);
  CHECK(process.persistence == Approx(-0.4).margin(0.04));
  CHECK(process.noise == Approx(0.02).epsilon(0.04));
  CHECK(process.driftError == Approx(0.02 / 1.4 / std::sqrt(5000)).epsilon(0.06));
  CHECK(process.drift == Approx(0.01).margin(3 * process.driftError));
}

TEST_CASE("The classical models refuse tables that cannot work", "[classical]") {
  CHECK_THROWS_AS(fitClassical(wanderingTable(3, 10), optionsFor(Kind::kM7)), InputError);
  CHECK_THROWS_AS(fitClassical(wanderingTable(10, 1)), InputError);
  MortalityTable byCohort = wanderingTable(10, 10);
  byCohort.cohortLayout = true;
  CHECK_THROWS_AS(fitClassical(byCohort), InputError);
}

TEST_CASE("Any small, sparse table ends in finite rates or a refusal", "[classical]") {
  RandomStream random(11);
  int fitted = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const auto between = [&](int low, int high) {
      return low + int(random.uniform() * (high - low));
    };
    MortalityTable table =
        wanderingTable(between(1, 9), between(1, 12), std::pow(10, between(1, 6)));
    for (double& weight : table.weights.reshaped()) weight = random.uniform() < 0.2 ? 0 : 1;
    for (const Kind kind : kKinds) {
      CAPTURE(trial, kind);
      try {
        const Results fit = fitClassical(table, optionsFor(kind));
        CHECK(fittedOf(fit).allFinite());
        CHECK(fit.freeParameters <= fit.observations);
        ++fitted;
      } catch (const InputError&) {
        continue;
      }
    }
  }
  CHECK(fitted > 120);
}
