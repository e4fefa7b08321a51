#include "models/classical/estimate.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "linalg/simd.h"
#include "models/classical/classical_rule.h"
#include "models/classical/time_series.h"

namespace lexiscope::classical {
namespace {

/// Centres `values` on those that have `cells`, and returns the mean that they lose.
double centre(double* values, const std::vector<int>& cells) {
  double sum = 0;
  int count = 0;
  for (size_t k = 0; k < cells.size(); ++k) {
    sum += cells[k] > 0 ? values[k] : 0;
    count += cells[k] > 0 ? 1 : 0;
  }
  const double mean = count > 0 ? sum / count : 0;
  for (size_t k = 0; k < cells.size(); ++k) values[k] -= mean;
  return mean;
}

void constrain(const Design& design, Coefficients& terms) {
  if (!design.form.hasLevel) return;
  const double cohortMean = centre(terms.cohort.data(), design.cohortCells);
  for (double& level : terms.level) level += cohortMean;
  for (int i = 0; i < design.indices(); ++i) {
    const double mean = centre(&terms.indices(0, i), design.yearCells);
    simd::addScaled(terms.level.data(), mean, &terms.loadings(0, i), design.ages());
  }
  if (!design.form.freeLoading) return;
  double sum = 0;
  for (int age = 0; age < design.ages(); ++age) sum += terms.loadings(age, 0);
  if (sum == 0) return;
  simd::scale(terms.loadings.data(), 1 / sum, design.ages());
  simd::scale(terms.indices.data(), sum, design.years());
}

CohortProcess completeCohorts(std::vector<double>& cohort, const std::vector<int>& cells) {
  const int count = static_cast<int>(cells.size());
  bridgeGaps(cohort.data(), cells, Axis::singles(0, count).starts);
  int first = 0;
  int last = count - 1;
  while (cells[first] == 0) ++first;
  while (cells[last] == 0) --last;
  const CohortProcess process = estimateCohortProcess(cohort, first, last);
  continueCohorts(cohort, process);
  return process;
}

}  // namespace

// Each stage starts from the one before: fixed loadings, then the loading with the cohort term's
// trend held at zero, which always has a maximum, and only then the trend as well.
Estimate estimate(const Design& design, CohortTrend trend) {
  Solver solver(design);
  Freedom freedom{design.form.freeLoading, design.form.freeLoading && design.form.hasCohort};
  const bool converged = solver.maximise(freedom);
  Estimate held{solver.coefficients(), freedom, converged};
  if (!freedom.holdCohortTrend || trend == CohortTrend::kZero) return held;

  freedom.holdCohortTrend = false;
  const bool settled = trend == CohortTrend::kFree
                           ? solver.maximise(freedom)
                           : solver.maximise(freedom, kClassical.steepestCohortTrend);
  if (!settled && trend == CohortTrend::kAutomatic) return held;
  return {solver.coefficients(), freedom, settled};
}

Estimate reestimate(const Design& design, const Estimate& start) {
  Solver solver(design, start.coefficients);
  const bool mayRunAway = start.freedom.loading && design.form.hasCohort;
  const bool converged = mayRunAway && !start.freedom.holdCohortTrend
                             ? solver.maximise(start.freedom, kClassical.steepestCohortTrend)
                             : solver.maximise(start.freedom);
  if (converged || !mayRunAway || start.freedom.holdCohortTrend) {
    return {solver.coefficients(), start.freedom, converged};
  }
  return reestimate(design, {start.coefficients, {.loading = true, .holdCohortTrend = true}});
}

Terms termsOf(const Design& design, Coefficients coefficients, const MortalityTable& table) {
  const std::vector<double> ages = table.ages.midpoints();
  const std::vector<double> years = table.years.midpoints();
  if (design.form.hasLevel) bridgeGaps(coefficients.level.data(), design.ageCells, ages);
  if (design.form.freeLoading) bridgeGaps(coefficients.loadings.data(), design.ageCells, ages);
  constrain(design, coefficients);

  Terms terms;
  terms.walk = estimateWalk(coefficients.indices, design.yearCells, years);
  for (int i = 0; i < design.indices(); ++i) {
    bridgeGaps(&coefficients.indices(0, i), design.yearCells, years, terms.walk.drift[i]);
  }
  if (design.form.hasLevel) terms.level = std::move(coefficients.level);
  terms.loadings = std::move(coefficients.loadings);
  terms.indices = terms.trend = coefficients.indices;
  terms.cohort = std::move(coefficients.cohort);
  if (design.form.hasCohort)
    terms.cohortProcess = completeCohorts(terms.cohort, design.cohortCells);
  return terms;
}

}  // namespace lexiscope::classical
