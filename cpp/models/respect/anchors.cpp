#include "models/respect/anchors.h"

#include <algorithm>
#include <cmath>

#include "solvers/l1/first_guess.h"

namespace lexiscope::median {
namespace {

constexpr double kImplausiblyHighRate = 5;
constexpr double kImplausiblyLowRate = 0.02;
constexpr double kCappedRate = 2;
/// The core knows no ages, so it knows the oldest by their rates.
constexpr double kHighRate = 0.1;
constexpr double kAnchorWeight = 0.2;

/// The cells that would take an anchor, and its log rate. NaN elsewhere.
Grid anchorsOf(const Observations& observations) {
  Grid anchors = fillGaps(observations.logRates, observations.weights);
  for (int cell = 0; cell < anchors.size(); ++cell) {
    const double threshold = std::log(observations.weights(cell) > 0 ? kCappedRate : kHighRate);
    anchors(cell) =
        anchors(cell) > threshold ? std::min(anchors(cell), std::log(kCappedRate)) : kUnset;
  }
  return anchors;
}

bool strays(const Observations& observations, const Grid& anchors, const Decomposition& parts) {
  int capped = 0;
  bool strayed = false;
  for (int cell = 0; cell < anchors.size(); ++cell) {
    const double fitted = parts.smooth(cell) + parts.period(cell) + parts.cohort(cell);
    const bool empty = observations.weights(cell) == 0;
    if (!empty && !std::isnan(anchors(cell))) ++capped;
    strayed = strayed || fitted > std::log(kImplausiblyHighRate) ||
              (empty && !std::isnan(anchors(cell)) && fitted < std::log(kImplausiblyLowRate));
  }
  // Where most values are that high, they are not deaths per person-year.
  return strayed && 2 * capped < observations.used;
}

}  // namespace

AnchoredFit fitWithAnchors(ExactFitter& fitter, const Observations& observations,
                           const Penalties& penalties, const SolverOptions& options) {
  AnchoredFit plain{fitter.fit(observations, penalties, options)};
  const Grid anchors = anchorsOf(observations);
  if (!strays(observations, anchors, plain)) return plain;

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
