#include "solvers/l1/oldest_ages.h"

#include <algorithm>
#include <cmath>

#include "solvers/l1/first_guess.h"
#include "table/oldest_ages.h"

namespace lexiscope::median {

AnchoredFit fitWithAnchors(ExactFitter& fitter, const Observations& observations,
                           const Penalties& penalties, const SolverOptions& options) {
  constexpr double kAnchorWeight = 0.2;
  AnchoredFit plain{fitter.fit(observations, penalties, options)};
  const Grid& weights = observations.weights;
  const Grid anchors = oldest::anchorsOf(fillGaps(observations.logRates, weights), weights);
  if (!oldest::strays(plain.smooth + plain.period + plain.cohort, anchors, weights)) return plain;

  Observations anchored = observations;
  anchored.weights = misfitWeights(observations);
  anchored.precisions.setOnes();
  int count = 0;
  for (int cell = 0; cell < anchors.size(); ++cell) {
    if (std::isnan(anchors(cell))) continue;
    anchored.logRates(cell) = anchors(cell);
    anchored.weights(cell) = std::max(anchored.weights(cell), kAnchorWeight);
    ++count;
  }
  if (count == 0) return plain;
  return {fitter.fit(anchored, penalties, options), count};
}

}  // namespace lexiscope::median
