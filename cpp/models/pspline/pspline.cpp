#include "models/pspline/pspline.h"

#include <cmath>

#include "common/errors.h"
#include "models/pspline/lambda_search.h"
#include "models/pspline/shock_rule.h"
#include "models/pspline/shock_scaling.h"
#include "solvers/poisson/oldest_ages.h"
#include "solvers/poisson/report.h"
#include "solvers/poisson/screened_table.h"

namespace lexiscope::poisson {
namespace {

/// Holds the shocks of forecast years, and their variances, at zero.
constexpr double kSuppressingLambda = 1e30;

Structure structureOf(const Layout& layout, PsplineOptions& options) {
  ShockOptions& shocks = options.shocks;
  if (!std::isnan(options.targetEd) &&
      !(std::isnan(options.surface.lambdaAge) && std::isnan(options.surface.lambdaYear))) {
    throw InputError("targetEd chooses the surface's lambdas. Remove either it or them.");
  }
  if (shocks.lambda <= 0 || shocks.alpha < 0 || shocks.sizePasses < 0) {
    throw InputError("The shocks' lambda must be positive; alpha and sizePasses not negative.");
  }
  if (shocks.shape != ShockShape::kNone && layout.years == 1) {
    throw InputError(
        "Shocks are departures of some years from the others, so one year cannot have them. Select "
        "at least 3 years, or choose the P-spline.");
  }
  Structure structure = surfaceStructure(layout, {}, options.surface);
  if (shocks.shape == ShockShape::kMean) structure.period = Knots{};
  if (shocks.shape == ShockShape::kAge) {
    structure.period = curveKnots(layout.ages, kShocks.agesPerShockSegment, "shock", shocks.basis);
  }
  return structure;
}

void record(const Smoothing& smoothing, const LambdaSearch& search, PsplineOptions& options) {
  const auto fill = [&](Parameter parameter, double& lambda) {
    if (std::isnan(lambda)) lambda = std::pow(10, smoothing.parameters[parameter]);
    if (!search.applies(parameter)) lambda = kUnset;
  };
  fill(kAge, options.surface.lambdaAge);
  fill(kYear, options.surface.lambdaYear);
  fill(kShock, options.shocks.lambda);
  options.shocks.alpha = smoothing.parameters[kAlpha];
  options.targetEd = kUnset;
}

Terms withoutFutureShocks(const Design& design, Terms lambda) {
  for (int k = 0; k < lambda.lines.size(); ++k) {
    if (design.lines[k].future) lambda.lines[k] = kSuppressingLambda;
  }
  return lambda;
}

}  // namespace

PsplineResults fitPsplineModel(const MortalityTable& table, PsplineOptions options,
                               const Request& request) {
  table.validate(request.forecast);
  const poisson::ScreenedTable screened(table, options.episodes, options.detectHeaping);
  const Layout layout(screened.ordinary(), {}, options.surface.ageCohortGrid);
  const Structure structure = structureOf(layout, options);
  Solver solver(layout, structure);
  // Lambdas are chosen on the data alone; a forecast then refits over the longer table.
  std::optional<Solver> forecaster;
  if (request.forecast.size() > 0) {
    forecaster.emplace(Layout(screened.ordinary(), request.forecast, options.surface.ageCohortGrid),
                       structure);
  }
  Solver& last = forecaster ? *forecaster : solver;

  LambdaSearch search(solver, options, request.progress);
  // Shock sizes feed the search, so they too see the forecast only when nothing is searched.
  const bool searches = !search.freeLambdas().empty() || std::isnan(options.shocks.alpha);
  Smoothing smoothing = chooseSmoothing(search, searches ? solver : last, options.shocks);
  if (!std::isnan(options.targetEd)) search.meetTarget(smoothing);
  search.settleDispersion(smoothing);
  Warnings warnings = search.warnings(smoothing);
  Choice& anchor = options.surface.anchorOldest;
  if (anchor == Choice::kAutomatic) solver.converge(smoothing.penalty(), kSearchTolerance);
  warnings.append(chooseAnchor(solver, searches, anchor));
  if (anchor == Choice::kOn) anchorOldestAges(last);
  record(smoothing, search, options);

  smoothing.sizes = sizesFor(last.design(), options.shocks.sizes);
  Fit fit = screened.report(last, withoutFutureShocks(last.design(), smoothing.lambda()),
                            {smoothing.dispersion, options.sandwich}, request);
  fit.converged = fit.converged && smoothing.converged;
  fit.warnings.append(warnings);
  return {std::move(fit), options};
}

CriterionProfile profileCriterion(const MortalityTable& table, PsplineOptions options) {
  constexpr double kSpacing = 0.25;
  constexpr int kPoints = static_cast<int>((kHighestLogLambda - kLowestLogLambda) / kSpacing) + 1;
  table.validate({});
  const poisson::ScreenedTable screened(table, options.episodes, options.detectHeaping);
  const Layout layout(screened.ordinary(), {}, options.surface.ageCohortGrid);
  Solver solver(layout, structureOf(layout, options));
  LambdaSearch search(solver, options, {});
  const Smoothing chosen = chooseSmoothing(search, solver, options.shocks);

  const Grid empty = Grid::Constant(kPoints, kLambdaCount, kUnset);
  CriterionProfile profile{std::vector<double>(kPoints), empty, empty};
  for (const Parameter parameter : {kAge, kYear, kShock}) {
    Smoothing smoothing = chosen;
    for (int point = kPoints - 1; point >= 0 && search.applies(parameter); --point) {
      smoothing.parameters[parameter] = kLowestLogLambda + point * kSpacing;
      profile.lambdas[point] = std::pow(10, smoothing.parameters[parameter]);
      const double value = search.score(smoothing);
      if (!std::isfinite(value)) continue;
      profile.values(point, parameter) = value;
      profile.effectiveDimensions(point, parameter) = solver.effectiveDimension();
    }
  }
  return profile;
}

}  // namespace lexiscope::poisson
