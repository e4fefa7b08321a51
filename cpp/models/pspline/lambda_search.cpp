#include "models/pspline/lambda_search.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "common/errors.h"
#include "models/pspline/prober.h"
#include "models/pspline/shock_rule.h"
#include "optimize/lattice_search.h"
#include "optimize/other_basins.h"

namespace lexiscope::poisson {
namespace {

using Eigen::VectorXd;

constexpr double kHighestAlpha = 4;
constexpr double kGridSpacing = 0.5;
/// Gains in the criterion that are not worth another step. Its curvature grows with the table.
constexpr double kLeastTolerance = 1e-3;
constexpr double kTolerancePerCell = 1e-5;
/// A fit through every point would otherwise switch the penalty off.
constexpr double kLeastDispersion = 1e-3;
constexpr int kMaxDispersionRounds = 30;

Box boundsOf(const Smoothing& smoothing, const std::vector<int>& free) {
  Eigen::Vector4d lower(kLowestLogLambda, kLowestLogLambda, kLowestLogLambda, 0);
  if (smoothing.restrained)
    lower.segment<2>(kYear) << kShocks.restrainedLogYear, kShocks.restrainedLogShock;
  const Eigen::Vector4d upper(kHighestLogLambda, kHighestLogLambda, kHighestLogLambda,
                              kHighestAlpha);
  return {lower(free), upper(free)};
}

}  // namespace

Terms Smoothing::lambda() const {
  return {std::pow(10, parameters[kAge]), std::pow(10, parameters[kYear]),
          std::pow(10, parameters[kShock]) * sizes.pow(-parameters[kAlpha])};
}

LambdaSearch::LambdaSearch(Solver& solver, const PsplineOptions& options, ProgressListener progress)
    : solver_(solver),
      options_(options),
      given_{options.surface.lambdaAge, options.surface.lambdaYear, options.shocks.lambda},
      criterion_(solver, options.criterion),
      progress_(std::move(progress)) {}

bool LambdaSearch::applies(Parameter parameter) const {
  const Structure& structure = solver_.design().structure;
  if (parameter == kAge) return structure.age.isSmoothed();
  return parameter == kYear ? structure.column.isSmoothed() : structure.period.has_value();
}

Smoothing LambdaSearch::start() const {
  const auto shocks = static_cast<Eigen::Index>(solver_.design().lines.size());
  Smoothing smoothing{{2, 2, 3, 0}, Eigen::ArrayXd::Ones(shocks)};
  for (int k = 0; k < kLambdaCount; ++k) {
    if (!std::isnan(given_[k])) smoothing.parameters[k] = std::log10(given_[k]);
  }
  return smoothing;
}

double LambdaSearch::score(const Smoothing& smoothing, double tolerance) {
  return noted(criterion_.value(smoothing.lambda(), smoothing.dispersion, tolerance));
}

double LambdaSearch::noted(double value) {
  if (std::isfinite(value)) best_ = std::fmin(best_, value);
  if (progress_) progress_("Choosing the smoothing", kUnset, best_);
  return value;
}

Slope LambdaSearch::slopeAt(const Smoothing& smoothing, const std::vector<int>& free) {
  const auto [value, byTerm, curvature] =
      criterion_.slope(smoothing.lambda(), smoothing.dispersion);
  if (!std::isfinite(noted(value))) return {value, {}, {}};
  // The chain rule: log(lambda of a shock) = log(10) * parameter - alpha * log(size).
  constexpr double kLog10 = std::numbers::ln10;
  const Eigen::ArrayXd byAlpha = -smoothing.sizes.log();
  const Eigen::Vector4d gradient(kLog10 * byTerm.age, kLog10 * byTerm.column,
                                 kLog10 * byTerm.lines.sum(), (byAlpha * byTerm.lines).sum());
  Eigen::Matrix4d hessian = Eigen::Matrix4d::Zero();
  hessian(kAge, kAge) = kLog10 * kLog10 * curvature.age;
  hessian(kYear, kYear) = kLog10 * kLog10 * curvature.column;
  hessian(kShock, kShock) = kLog10 * kLog10 * curvature.lines.sum();
  hessian(kShock, kAlpha) = hessian(kAlpha, kShock) = kLog10 * (byAlpha * curvature.lines).sum();
  hessian(kAlpha, kAlpha) = (byAlpha.square() * curvature.lines).sum();
  return {value, gradient(free), hessian(free, free)};
}

void LambdaSearch::minimise(Smoothing& smoothing, const std::vector<int>& free, Reach reach) {
  const Box box = boundsOf(smoothing, free);
  const auto valueAt = [&](const VectorXd& point) {
    smoothing.parameters(free) = point;
    return score(smoothing);
  };
  const auto descend = [&](const VectorXd& from) {
    const Minimum minimum = minimiseInBox(
        [&](const VectorXd& point) {
          smoothing.parameters(free) = point;
          return slopeAt(smoothing, free);
        },
        from, box,
        {.tolerance =
             std::max(kLeastTolerance, kTolerancePerCell * solver_.design().layout.observations)});
    return options_.gridSearch ? descendLattice(valueAt, minimum.point, box, kGridSpacing)
                               : minimum;
  };
  const VectorXd from = smoothing.parameters(free);
  Minimum best = descend(from);
  const Design& design = solver_.design();
  if (reach == Reach::kWide) {
    Prober prober(solver_, criterion_, smoothing, free, best);
    const auto surfaceAxes =
        std::count_if(free.begin(), free.end(), [](int k) { return k < kShock; });
    best = searchOtherBasins([&](const VectorXd& point) { return noted(prober.valueAt(point)); },
                             descend, best, static_cast<int>(surfaceAxes));
    prober.startNear(best.point);
  }
  // A curve is cheap enough to scan whole, and a grid search promises the grid's best point.
  const bool isCurve = design.rows() == 1 || design.columns() == 1;
  if (reach == Reach::kWide && free.size() <= 2 && (isCurve || options_.gridSearch)) {
    const Minimum scanned = scanLattice(valueAt, box, free.size() == 1 ? kGridSpacing : 1);
    const Minimum other = descend(scanned.point);
    if (other.value < best.value) best = other;
    if (scanned.value < best.value) best = scanned;
  }
  smoothing.parameters(free) = best.point;
  smoothing.converged = best.converged;
}

bool LambdaSearch::searches(Parameter lambda) const {
  return applies(lambda) && std::isnan(given_[lambda]);
}

std::vector<int> LambdaSearch::freeLambdas() const {
  std::vector<int> free;
  for (const Parameter parameter : {kAge, kYear, kShock}) {
    if (searches(parameter)) free.push_back(parameter);
  }
  return free;
}

std::vector<int> LambdaSearch::freeParameters() const {
  std::vector<int> free = freeLambdas();
  if (std::isnan(options_.shocks.alpha)) free.push_back(kAlpha);
  return free;
}

Smoothing LambdaSearch::choose(Smoothing smoothing, const std::vector<int>& free, Reach reach) {
  if (free.empty()) {
    settleDispersion(smoothing);
    return smoothing;
  }
  // Camarda (2012, section 2.5): choose at a fixed dispersion, update it, and repeat.
  for (int round = 0; round < kMaxDispersionRounds; ++round) {
    best_ = kUnset;
    minimise(smoothing, free, reach);
    if (!options_.overdispersion) break;
    solver_.fit(smoothing.penalty(), kSearchTolerance);
    const double previous =
        std::exchange(smoothing.dispersion, std::max(solver_.dispersion(), kLeastDispersion));
    if (std::abs(smoothing.dispersion / previous - 1) < 1e-3) break;
  }
  return smoothing;
}

void LambdaSearch::settleDispersion(Smoothing& smoothing) {
  for (int round = 0; options_.overdispersion && round < 10 * kMaxDispersionRounds; ++round) {
    solver_.fit(smoothing.penalty(), kFinalTolerance);
    const double previous =
        std::exchange(smoothing.dispersion, std::max(solver_.dispersion(), kLeastDispersion));
    if (std::abs(smoothing.dispersion / previous - 1) < 1e-8) return;
  }
}

void LambdaSearch::meetTarget(Smoothing& smoothing) {
  const double target = options_.targetEd;
  const auto dimensionAt = [&](double logLambda) {
    smoothing.parameters.head<2>().setConstant(logLambda);
    solver_.fit(smoothing.penalty(), kSearchTolerance);
    settleDispersion(smoothing);
    return solver_.effectiveDimension();
  };
  double low = kLowestLogLambda;
  double high = kHighestLogLambda;
  const double least = dimensionAt(high);
  const double most = dimensionAt(low);
  if (!(target >= least && target <= most)) {
    throw InputError("An effective dimension of " + show(target) +
                     " is out of reach with this basis. Choose a targetEd from " +
                     show(std::ceil(least * 100) / 100) + " to " +
                     show(std::floor(most * 100) / 100) + ".");
  }
  // The dimension falls as lambda grows, so bisection cannot fail.
  while (high - low > 1e-9) {
    const double middle = (low + high) / 2;
    const double excess = dimensionAt(middle) - target;
    if (std::abs(excess) < 1e-4) return;
    (excess > 0 ? low : high) = middle;
  }
}

Warnings LambdaSearch::warnings(const Smoothing& smoothing) const {
  Warnings found;
  if (!smoothing.converged) {
    found.add(
        {"search-not-converged",
         {},
         "The search for the best smoothness did not converge, so the surface may be rougher or "
         "smoother than the data call for. Check it in the diagnostics, or set the smoothing "
         "yourself."});
  }
  if (smoothing.restrained) {
    found.add(
        {"shocks-restrained",
         {},
         "Left to themselves, the surface and the shocks grow huge and cancel each other. Both "
         "were "
         "held back, so part of a long crisis may lie in the surface. Set such years apart as "
         "episodes, or allow for overdispersion."});
  }
  for (const int parameter : freeLambdas()) {
    const bool ofShocks = parameter == kShock;
    const std::string axis = parameter == kAge ? "ages" : "years";
    const bool smoothest = smoothing.parameters[parameter] >= kHighestLogLambda;
    if (smoothest && ofShocks) {
      found.add({"no-shocks",
                 {},
                 "No year departs from the surface by more than chance, so the shocks are all but "
                 "zero."});
    } else if (smoothest) {
      found.add({"straight",
                 {{"over", axis}},
                 "Over the " + axis +
                     ", the data bend no more than chance would have them, so the fit is as smooth "
                     "as it can be: as a rule, a straight line on the log scale."});
    } else if (smoothing.parameters[parameter] <= kLowestLogLambda) {
      found.add(
          {"not-smoothed",
           {{"over", ofShocks ? "shocks" : axis}},
           (ofShocks ? "The shocks are not damped at all"
                     : "The fit is not smoothed at all over the " + axis) +
               ", so the picture may follow noise or errors in the data. Allow for overdispersion, "
               "which smooths more where deaths vary more than chance would have them."});
    }
  }
  return found;
}

}  // namespace lexiscope::poisson
