#include "models/shocks/shock_scaling.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "common/errors.h"

namespace lexiscope::poisson {
namespace {

constexpr int kDefaultPasses = 3;
/// A year without data has size zero, which would make its lambda infinite.
constexpr double kSmallestSize = 1e-4;
/// A surface too stiff to bend for one year, and shocks loose enough to take what it leaves.
constexpr double kStiffLogLambda = 5;
constexpr double kLooseLogLambda = 3;
/// No real year has had a quarter of the mortality of the years around it.
constexpr double kImplausibleDip = 1.4;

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
    size = largest > 0 ? std::max(size / largest, kSmallestSize) : 1;
  return sizes;
}

/// Takes new sizes and alpha. A searched lambda moves so that the mean shock keeps its penalty,
/// which starts the next search close to its answer.
Smoothing rescaled(Smoothing smoothing, const Eigen::ArrayXd& sizes, double alpha,
                   const ShockOptions& options) {
  if (std::isnan(options.lambda)) {
    const double before = smoothing.sizes.pow(smoothing.parameters[kAlpha]).mean();
    smoothing.parameters[kShock] += std::log10(sizes.pow(alpha).mean() / before);
  }
  smoothing.sizes = sizes;
  smoothing.parameters[kAlpha] = alpha;
  return smoothing;
}

struct Pass {
  Smoothing smoothing;
  LineValues sizes;
};

bool isSearched(const LambdaSearch& search, Parameter parameter) {
  const std::vector<int> free = search.freeLambdas();
  return std::find(free.begin(), free.end(), parameter) != free.end();
}

/// One shock among quiet years, above all in the last year, costs the unscaled model less as a
/// bend in the surface. Its size is then near zero, and no later pass can bring it back.
bool mayHideShocks(const LambdaSearch& search, const Smoothing& unscaled) {
  return isSearched(search, kYear) && unscaled.parameters[kYear] < kStiffLogLambda - 2;
}

Smoothing stiffened(Smoothing smoothing, const ShockOptions& options) {
  smoothing.parameters[kYear] = kStiffLogLambda;
  if (std::isnan(options.lambda))
    smoothing.parameters[kShock] = std::min(smoothing.parameters[kShock], kLooseLogLambda);
  return smoothing;
}

/// By more than the search's own tolerance. Scores compare only at one dispersion.
bool improves(LambdaSearch& search, const Smoothing& candidate, Smoothing incumbent) {
  incumbent.dispersion = candidate.dispersion;
  return search.score(candidate) < search.score(incumbent) - 0.01;
}

Smoothing searchInPasses(LambdaSearch& search, Solver& sizer, ShockOptions& options) {
  const bool optimised = std::isnan(options.alpha);
  double alpha = optimised ? 1 : options.alpha;
  Smoothing smoothing = search.start();
  if (options.shape == ShockShape::kNone || alpha == 0) {
    options.sizes = {};
    search.choose(smoothing, false, true);
    return smoothing;
  }
  if (!options.sizes.lines.empty()) {
    smoothing = rescaled(smoothing, sizesFor(search.design(), options.sizes), alpha, options);
    search.choose(smoothing, optimised, true);
    return smoothing;
  }
  search.choose(smoothing, false, true);
  const bool whileImproving = options.sizePasses == 0;
  const int passes = whileImproving ? kDefaultPasses : options.sizePasses;
  const auto passFrom = [&](const Smoothing& last) {
    LineValues sizes = measureSizes(sizer, last, options.sizes);
    Smoothing next = rescaled(last, sizesFor(search.design(), sizes), alpha, options);
    search.choose(next, optimised, false);
    return Pass{std::move(next), std::move(sizes)};
  };
  for (int count = 1; count <= passes; ++count) {
    Pass pass = passFrom(smoothing);
    if (count == 1 && whileImproving && mayHideShocks(search, smoothing)) {
      Pass other = passFrom(stiffened(smoothing, options));
      if (improves(search, other.smoothing, pass.smoothing)) pass = std::move(other);
    }
    if (count > 1 && whileImproving && !improves(search, pass.smoothing, smoothing)) break;
    smoothing = pass.smoothing;
    alpha = smoothing.parameters[kAlpha];
    options.sizes = pass.sizes;
    options.sizePasses = count;
  }
  return smoothing;
}

/// How far, in log rate, the lowest shock lies under the surface in a cell that has deaths.
double deepestDip(Solver& solver, const Smoothing& smoothing) {
  solver.converge(smoothing.penalty(), kSearchTolerance);
  if (solver.logRates().size() == 0) return 0;
  const Design& design = solver.design();
  const Grid shocks = design.partOf(solver.coefficients(), Part::kPeriod);
  return (design.layout.weights * design.layout.deaths > 0).select(-shocks, 0.0).maxCoeff();
}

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

// Surface and shocks have different knots in age, so together they can follow what neither can
// alone. Where deaths are many, that gain outweighs any penalty, and both parts grow without limit.
Smoothing chooseSmoothing(LambdaSearch& search, Solver& sizer, ShockOptions& options) {
  ShockOptions restrainedOptions = options;
  Smoothing best = searchInPasses(search, sizer, options);
  if (!isSearched(search, kShock)) return best;
  const double dip = deepestDip(sizer, best);
  if (dip < kImplausibleDip) return best;

  search.restrain(true);
  Smoothing restrained = searchInPasses(search, sizer, restrainedOptions);
  // A dip that the data really have stays.
  if (deepestDip(sizer, restrained) > dip / 2) {
    search.restrain(false);
    return best;
  }
  options = std::move(restrainedOptions);
  return restrained;
}

}  // namespace lexiscope::poisson
