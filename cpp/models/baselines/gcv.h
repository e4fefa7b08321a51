// Generalised cross-validation (Craven and Wahba 1979), and the search for its minimum.
#pragma once

#include <functional>

namespace lexiscope::baselines {

/// n RSS / (n - ed)^2. Infinite for a fit so close to interpolation that the ratio is rounding.
double gcvScore(int observations, double residualSquares, double effectiveDimension);

struct LogLambdaRange {
  double lowest = 0;
  double highest = 0;
  /// Where a walk downhill starts. NaN scans the whole range, for scores that are cheap.
  double start = 0;
  double spacing = 1;
};

/// The best point of the lattice, refined by parabolas. `highest` if no score is finite.
double bestLogLambda(const std::function<double(double)>& score, const LogLambdaRange& range);

}  // namespace lexiscope::baselines
