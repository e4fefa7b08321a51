#include "models/ridges/ridges.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "common/errors.h"
#include "models/ridges/ridge_rule.h"
#include "models/ridges/ridge_tests.h"
#include "models/ridges/ridge_variances.h"
#include "solvers/poisson/oldest_ages.h"
#include "solvers/poisson/report.h"
#include "solvers/poisson/screened_table.h"

namespace lexiscope::poisson {
namespace {

constexpr KnotRule kSurfaceKnots{kRidges.agesPerSurfaceSegment, kRidges.agePower};

void validate(const MortalityTable& table, const RidgeOptions& options) {
  if (table.ages.size() < 3 || table.years.size() < 3) {
    throw InputError(
        "The ridge model needs at least 3 ages and 3 years to tell years from cohorts. Widen the "
        "selection, or choose the P-spline.");
  }
  const auto impossible = [](double value) { return value <= 0 || std::isinf(value); };
  if (impossible(options.dispersion) ||
      std::any_of(options.period.precisions.values.begin(), options.period.precisions.values.end(),
                  impossible) ||
      std::any_of(options.cohort.precisions.values.begin(), options.cohort.precisions.values.end(),
                  impossible)) {
    throw InputError("The dispersion and the precisions must be positive and finite.");
  }
}

Structure structureOf(const Layout& layout, RidgeOptions& options) {
  Structure structure = surfaceStructure(layout, kSurfaceKnots, options.surface);
  if (options.period.enabled) {
    structure.period =
        curveKnots(layout.ages, kRidges.agesPerPeriodSegment, "period", options.period.basis);
  }
  if (options.cohort.enabled) {
    structure.cohort =
        curveKnots(layout.ages, kRidges.agesPerCohortSegment, "cohort", options.cohort.basis);
  }
  return structure;
}

}  // namespace

RidgeResults fitRidgeModel(const MortalityTable& table, RidgeOptions options,
                           const Request& request) {
  table.validate(request.forecast);
  validate(table, options);
  const poisson::ScreenedTable screened(table, options.episodes, options.detectHeaping);
  const Layout layout(screened.ordinary(), {}, options.surface.ageCohortGrid);
  const Structure structure = structureOf(layout, options);
  std::optional<Solver> solver(std::in_place, layout, structure);
  const bool settled = estimateVariances(*solver, options, request.progress);
  const Warnings anchoring = chooseAnchor(*solver, true, options.surface.anchorOldest);
  if (request.forecast.size() > 0) {
    solver.emplace(Layout(screened.ordinary(), request.forecast, options.surface.ageCohortGrid),
                   structure);
  }

  if (options.surface.anchorOldest == Choice::kOn) anchorOldestAges(*solver);
  const Terms lambda = lambdaFor(solver->design(), options);
  Fit fit = screened.report(*solver, lambda, {options.dispersion, false}, request);
  fit.warnings.append(anchoring);
  // Other models' criteria are Poisson by default; these stay comparable with them.
  const double rescaling = fit.deviance * (1 - 1 / options.dispersion);
  fit.aic += rescaling;
  fit.bic += rescaling;
  if (!settled) {
    fit.converged = false;
    fit.warnings.add(
        {"ridges-not-settled",
         {},
         "The sizes of the ridges did not settle, so it is uncertain how much belongs to years, to "
         "cohorts and to the surface. Switch one kind of ridge off, or select more data."});
  }
  return {std::move(fit), options, testRidges(*solver, lambda, options.dispersion, Part::kPeriod),
          testRidges(*solver, lambda, options.dispersion, Part::kCohort)};
}

}  // namespace lexiscope::poisson
