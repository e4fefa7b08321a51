#include <algorithm>

#include "common/student.h"
#include "models/respect/cross_validation.h"
#include "solvers/l1/admm.h"
#include "solvers/l1/lane_systems.h"
#include "support/catch.h"
#include "support/l1_tables.h"

using namespace lexiscope;
using namespace lexiscope::median;

namespace {

/// D'D x for first differences along one axis.
Grid laplacian(const Grid& x, int down, int across) {
  Grid out = Grid::Zero(x.rows(), x.cols());
  for (int i = 0; i + down < x.rows(); ++i) {
    for (int j = 0; j + across < x.cols(); ++j) {
      const double difference = x(i + down, j + across) - x(i, j);
      out(i + down, j + across) += difference;
      out(i, j) -= difference;
    }
  }
  return out;
}

double exactError(const Observations& seen, const Ridges& ridges, const Penalties& penalties) {
  ExactFitter fitter(seen.shape, ridges);
  double sum = 0;
  for (int fold = 0; fold < kFolds; ++fold) {
    const Decomposition parts = fitter.fit(seen, penalties, {}, fold);
    for (int cell = 0; cell < seen.shape.cells(); ++cell) {
      if (foldOf(cell % seen.shape.ages, cell / seen.shape.ages) != fold) continue;
      sum += std::abs(seen.logRates(cell) - parts.smooth(cell) - parts.period(cell) -
                      parts.cohort(cell));
    }
  }
  return sum / seen.used;
}

void plant(Table& table, RidgeKind kind, int line, double effect) {
  const Shape shape = observe(table, false).shape;
  for (const int cell : cellsOf(shape, kind, line)) table.rates(cell) *= std::exp(effect);
}

}  // namespace

TEST_CASE("The cosine transform inverts the surface's system", "[median]") {
  const auto [ages, years] =
      GENERATE(table<int, int>({{1, 1}, {1, 6}, {7, 1}, {2, 3}, {9, 16}, {21, 10}, {17, 17}}));
  const Grid x = simulatedTable(ages, years, 1, 1).rates.log();
  const Grid b = x + 0.5 * laplacian(laplacian(x, 1, 0), 1, 0) +
                 2 * laplacian(laplacian(x, 1, 0), 0, 1) + 3 * laplacian(laplacian(x, 0, 1), 0, 1);
  LaneVector lanes(b.size());
  for (int cell = 0; cell < b.size(); ++cell) lanes[cell] = allLanes(static_cast<float>(b(cell)));
  SurfaceSystem({ages, years}, allLanes(0.5), allLanes(2), allLanes(3)).solve(lanes);
  double error = 0;
  for (int cell = 0; cell < b.size(); ++cell) error += std::abs(lanes[cell][3] - x(cell));
  CHECK(error < 1e-4 * b.size());
}

TEST_CASE("Approximate scores are close to exact ones", "[median]") {
  Table table = simulatedTable(30, 16, 2);
  // A stiff surface gives up the infants, which a solver that stops early must still notice.
  table.rates.row(0) *= 15;
  plant(table, RidgeKind::Period, 6, 0.4);
  const Ridges ridges{{6, 9}, {-5, 0}};
  const std::array candidates{kDefaultPenalties, withDefaults({0.1, 1.3, 0.15, 9}),
                              withDefaults({1.15, 0.3, 1.4})};
  const Penalties penalties = candidates[GENERATE(0, 1, 2)];
  const Observations seen = observe(table, GENERATE(false, true));
  double error = 0;
  for (const double share : trialErrors(seen, ridges, {penalties}, 0, kFolds)) error += share;
  CHECK(error == Approx(exactError(seen, ridges, penalties)).epsilon(0.02));
}

TEST_CASE("A trial's error does not depend on its companions", "[median]") {
  const Observations seen = observe(simulatedTable(14, 11, 3), true);
  const Ridges ridges{{4}, {0}};
  const std::vector candidates{kDefaultPenalties, withDefaults({1, 0.1, 0.2})};
  const std::vector<double> together = trialErrors(seen, ridges, candidates, 0, 2 * kFolds);
  for (int t = 0; t < 2 * kFolds; ++t)
    CHECK(trialErrors(seen, ridges, candidates, t, 1)[0] == together[t]);
}

TEST_CASE("A held-out cell enters its fold neither as a value nor as a weight", "[median]") {
  Table table = simulatedTable(14, 11, 4);
  const std::vector<Trial> trials{{kDefaultPenalties, foldOf(6, 5)}};
  const Grid before = fitRoughly(observe(table, true), {{5}, {}}, trials, 30)[0];
  table.rates(6, 5) *= 100;
  CHECK((fitRoughly(observe(table, true), {{5}, {}}, trials, 30)[0] == before).all());
}

TEST_CASE("Student's tails agree with closed forms and tables", "[median]") {
  CHECK(studentTail(1, 1) == Approx(0.25));
  CHECK(studentTail(0, 7) == Approx(0.5));
  CHECK(studentTail(-2.015048, 5) == Approx(0.95));
  CHECK(studentTail(2.085963, 20) == Approx(0.025));
  CHECK(studentQuantile(0.025, 20) == Approx(2.085963));
  CHECK(studentQuantile(0.025, 1) == Approx(12.706205));
  CHECK(studentTail(1e5, 2) * 1e10 == Approx(0.5));
  CHECK(studentTail(1e5, 1) * 1e5 == Approx(1 / std::acos(-1.0)));
}

TEST_CASE("The two tests catch a shifted line and a wavy one", "[median]") {
  std::vector<double> shifted, wavy, jagged;
  for (int k = 0; k < 24; ++k) {
    jagged.push_back(k % 2 == 0 ? 0.1 : -0.1);
    shifted.push_back(jagged.back() - 0.08);
    wavy.push_back(std::sin(k * std::acos(-1.0) / 12));
  }
  CHECK_FALSE(testLine(0, jagged).selected);
  CHECK((testLine(0, shifted).meanP < 0.01 && testLine(0, shifted).serialP > 0.5));
  CHECK((testLine(0, wavy).meanP > 0.5 && testLine(0, wavy).serialP < 0.01));
  CHECK(std::isnan(testLine(0, {1, kUnset, 2}).meanP));
}

TEST_CASE("The search finds a known minimum, and can be resumed", "[median]") {
  const SearchSpace space{{.xt = 0.123456}, true, true};
  const Penalties target{0.05, 1, 0.9, 9, 2, 0.01, 0.2};
  const auto errorsOf = [&](const std::vector<Penalties>& candidates) {
    std::vector<double> errors;
    for (const Penalties& point : candidates) {
      double error = 1;
      for (const Parameter& p : kParameters)
        error += std::pow(std::log(point.*p.value / target.*p.value), 2);
      errors.insert(errors.end(), kFolds, error / kFolds);
    }
    return errors;
  };
  const Penalties best =
      search(space, [&](const auto& candidates, const auto&) { return errorsOf(candidates); }).best;
  for (const Parameter& p : kParameters) {
    CAPTURE(p.name);
    if (p.value != &Penalties::xt) CHECK(best.*p.value == Approx(target.*p.value).epsilon(0.15));
  }
  CHECK(best.xt == 0.123456);

  std::vector<double> errors;
  SearchStep step = resumeSearch(space, errors);
  for (; !step.candidates.empty(); step = resumeSearch(space, errors)) {
    for (const double error : errorsOf(step.candidates)) errors.push_back(error);
  }
  CHECK(step.state.best == best);
}

TEST_CASE("Probes on one fold halve the trials, and the best is scored on all", "[median]") {
  const Penalties target{0.05, 1, 0.9, 9, 2, 0.01, 0.2};
  // Each fold has a level and a minimum of its own.
  const auto shareOf = [&](const Penalties& point, int fold) {
    double error = 1 + fold;
    for (const Parameter& p : kParameters)
      error += std::pow(std::log(point.*p.value / target.*p.value) + 0.02 * (fold - 2), 2);
    return error;
  };
  const auto run = [&](int probeFolds) {
    const SearchSpace space{.given = {}, .hasPeriods = true, .probeFolds = probeFolds};
    std::vector<double> errors;
    SearchStep step = resumeSearch(space, errors);
    for (; !step.candidates.empty(); step = resumeSearch(space, errors)) {
      for (const Penalties& point : step.candidates) {
        for (int place = 0; place < step.state.folds.count; ++place)
          errors.push_back(shareOf(point, step.state.folds.at(place)));
      }
    }
    return std::pair{step.state, errors.size()};
  };
  const auto [probed, fewer] = run(1);
  const auto [whole, more] = run(kFolds);
  CHECK(fewer < 0.65 * more);
  CHECK(probed.error == Approx(whole.error).epsilon(2e-3));
  double error = 0;
  for (int fold = 0; fold < kFolds; ++fold) error += shareOf(probed.best, fold);
  CHECK(probed.error == Approx(error));
}

TEST_CASE("Tuning puts a long war, a good year and a cohort in their ridges", "[median]") {
  Table table = simulatedTable(40, 24, 5);
  for (int year = 6; year <= 10; ++year) plant(table, RidgeKind::Period, year, year == 8 ? 1 : 0.8);
  plant(table, RidgeKind::Period, 18, -0.2);
  plant(table, RidgeKind::Cohort, -10, 0.15);
  const Results results = fit(table);
  CHECK(results.space.hasLargeShock);
  CHECK(results.period.col(8).mean() == Approx(1).margin(0.15));
  CHECK(results.period.col(18).mean() == Approx(-0.2).margin(0.05));
  CHECK(results.cohort(22, 12) == Approx(0.15).margin(0.05));
  CHECK(results.tuningError < 0.035);
  CHECK_FALSE(plan(simulatedTable(40, 24, 5), everyRidge({})).space.hasLargeShock);
}
