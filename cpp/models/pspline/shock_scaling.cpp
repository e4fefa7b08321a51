#include "models/pspline/shock_scaling.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "common/errors.h"
#include "models/pspline/shock_rule.h"

namespace lexiscope::poisson {
namespace {

LineValues measureSizes(Solver& solver, Smoothing smoothing, const LineValues& current) {
  smoothing.sizes = sizesFor(solver.design(), current);
  solver.fit(smoothing.penalty(), 1e-6);
  const Layout& layout = solver.design().layout;
  const Grid shocks = solver.design().partOf(solver.coefficients(), Part::kPeriod);
  struct Squares {
    double sum = 0;
    int cells = 0;
  };
  std::map<double, Squares> byYear;
  for (int column = 0; column < layout.columns.size(); ++column) {
    for (int age = 0; age < layout.ages.size(); ++age) {
      if (!layout.isPast(age + column * layout.ages.size())) continue;
      Squares& squares = byYear[layout.columns.starts[column] +
                                (layout.columnsAreCohorts ? layout.ages.starts[age] : 0)];
      squares.sum += shocks(age, column) * shocks(age, column);
      ++squares.cells;
    }
  }
  LineValues sizes;
  for (const auto& [year, squares] : byYear)
    sizes.add(year, std::sqrt(squares.sum / squares.cells));
  const double largest = *std::max_element(sizes.values.begin(), sizes.values.end());
  for (double& size : sizes.values)
    size = largest > 0 ? std::max(size / largest, kShocks.smallestSize) : 1;
  return sizes;
}

/// How far, in log rate, the lowest shock lies under the surface in a cell that has deaths.
double deepestDip(Solver& solver, const Smoothing& smoothing) {
  solver.converge(smoothing.penalty(), kSearchTolerance);
  if (solver.logRates().size() == 0) return 0;
  const Design& design = solver.design();
  const Grid shocks = design.partOf(solver.coefficients(), Part::kPeriod);
  return (design.layout.weights * design.layout.deaths > 0).select(-shocks, 0.0).maxCoeff();
}

/// A searched model, with the sizes that scale its shocks and the passes that measured them.
struct Candidate {
  Smoothing smoothing;
  LineValues sizes;
  int passes = 0;
};

class ShockSearch {
 public:
  ShockSearch(LambdaSearch& search, Solver& sizer, const ShockOptions& options)
      : search_(search), sizer_(sizer), options_(options) {}

  Candidate searchFrom(const Smoothing& start) {
    const bool scaled = options_.shape != ShockShape::kNone && options_.alpha != 0;
    if (scaled && !options_.sizes.lines.empty()) {
      const Smoothing sized = rescaled({start, {}}, options_.sizes);
      return {search_.choose(sized, search_.freeParameters(), Reach::kWide), options_.sizes,
              options_.sizePasses};
    }
    Candidate last{search_.choose(start, search_.freeLambdas(), Reach::kWide), {}};
    if (!scaled) return {last.smoothing, {}, options_.sizePasses};
    if (options_.sizePasses == 0) return passWhileImproving(last);
    while (last.passes < options_.sizePasses) last = nextPass(last);
    return last;
  }

  /// Surface and shocks have different knots in age, so together they can follow what neither can
  /// alone. Where deaths are many, that gain outweighs any penalty, and both grow without limit.
  /// The sign of it is a dip that a restrained search does away with: one in the data stays.
  Candidate withoutCancelling(const Candidate& found) {
    if (!search_.searches(kShock)) return found;
    const double dip = deepestDip(sizer_, found.smoothing);
    if (dip < kShocks.implausibleDip) return found;
    Smoothing start = search_.start();
    start.restrained = true;
    const Candidate restrained = searchFrom(start);
    return deepestDip(sizer_, restrained.smoothing) > dip / 2 ? found : restrained;
  }

 private:
  Candidate passWhileImproving(const Candidate& unscaled) {
    Candidate best = firstPass(unscaled);
    while (best.passes < kShocks.defaultPasses) {
      Candidate next = nextPass(best);
      if (!improves(next.smoothing, best.smoothing)) break;
      best = std::move(next);
    }
    return best;
  }

  /// One shock among quiet years, above all in the last year, costs the unscaled model less as a
  /// bend in the surface. Its size is then near zero, and no later pass can bring it back. So if
  /// that surface is supple, sizes under a stiff one are tried too.
  Candidate firstPass(Candidate unscaled) {
    Candidate plain = nextPass(unscaled);
    Eigen::Vector4d& parameters = unscaled.smoothing.parameters;
    if (!search_.searches(kYear) || parameters[kYear] >= kShocks.stiffLogLambda - 2) return plain;
    parameters[kYear] = kShocks.stiffLogLambda;
    if (search_.searches(kShock))
      parameters[kShock] = std::min(parameters[kShock], kShocks.looseLogLambda);
    const Candidate stiff = nextPass(unscaled);
    return improves(stiff.smoothing, plain.smoothing) ? stiff : plain;
  }

  Candidate nextPass(const Candidate& last) {
    const LineValues sizes = measureSizes(sizer_, last.smoothing, last.sizes);
    return {search_.choose(rescaled(last, sizes), search_.freeParameters(), Reach::kNear), sizes,
            last.passes + 1};
  }

  /// Takes new sizes. A searched lambda moves so that the mean shock keeps its penalty, which
  /// starts the next search close to its answer. Alpha starts afresh: new sizes are more uneven
  /// than the last, and the criterion can be level at the old one.
  [[nodiscard]] Smoothing rescaled(const Candidate& last, const LineValues& sizes) const {
    Smoothing next = last.smoothing;
    double& alpha = next.parameters[kAlpha];
    const double before = next.sizes.pow(alpha).mean();
    alpha = std::isnan(options_.alpha) ? 1 : options_.alpha;
    next.sizes = sizesFor(search_.design(), sizes);
    if (search_.searches(kShock)) {
      double& shock = next.parameters[kShock];
      shock = std::min(shock + std::log10(next.sizes.pow(alpha).mean() / before),
                       kShocks.visibleLogLambda);
    }
    return next;
  }

  /// By more than the search's own tolerance. Scores compare only at one dispersion.
  bool improves(const Smoothing& candidate, Smoothing incumbent) {
    incumbent.dispersion = candidate.dispersion;
    return search_.score(candidate) < search_.score(incumbent) - 0.01;
  }

  LambdaSearch& search_;
  Solver& sizer_;
  const ShockOptions& options_;
};

}  // namespace

Eigen::ArrayXd sizesFor(const Design& design, const LineValues& sizes) {
  Eigen::ArrayXd values(design.lines.size());
  for (int k = 0; const Line& line : design.lines) {
    values[k] = line.future || sizes.lines.empty() ? 1 : sizes.at(line.label);
    if (!(values[k++] > 0)) {
      throw InputError("The shock sizes have no positive value for " + show(line.label) +
                       ". Give one for every year, or remove the sizes to have them estimated.");
    }
  }
  return values;
}

Smoothing chooseSmoothing(LambdaSearch& search, Solver& sizer, ShockOptions& options) {
  ShockSearch shocks(search, sizer, options);
  const Candidate best = shocks.withoutCancelling(shocks.searchFrom(search.start()));
  options.sizes = best.sizes;
  options.sizePasses = best.passes;
  return best.smoothing;
}

}  // namespace lexiscope::poisson
