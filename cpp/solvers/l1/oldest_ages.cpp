#include "solvers/l1/oldest_ages.h"

#include <algorithm>
#include <cmath>

#include "solvers/l1/first_guess.h"
#include "table/oldest_ages.h"
#include "table/oldest_ages_rule.h"

namespace lexiscope::median {

AnchoredFit fitWithAnchors(ExactFitter& fitter, const Observations& observations,
                           const Penalties& penalties, const SolverOptions& options) {
  AnchoredFit plain{fitter.fit(observations, penalties, options)};
  const Grid& weights = observations.weights;
  const Grid fitted = plain.smooth + plain.period + plain.cohort;
  Grid anchors = oldest::anchorsOf(fillGaps(observations.logRates, weights), weights);
  if (!oldest::strays(fitted, anchors, weights)) anchors.setConstant(kUnset);
  const Grid floors = oldest::floorsOf(observations.ages, plain.smooth, fitted, weights);
  anchors = (weights > 0 && observations.logRates < floors).select(floors, anchors);

  Observations anchored = observations;
  anchored.weights = misfitWeights(observations);
  anchored.precisions.setOnes();
  int count = 0;
  for (int cell = 0; cell < anchors.size(); ++cell) {
    if (std::isnan(anchors(cell))) continue;
    anchored.logRates(cell) = anchors(cell);
    anchored.weights(cell) = std::max(anchored.weights(cell), oldest::kOldest.anchorWeight);
    ++count;
  }
  if (count == 0) return plain;
  return {fitter.fit(anchored, penalties, options), count};
}

}  // namespace lexiscope::median
