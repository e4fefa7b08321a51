#include "models/respect/cross_validation.h"

#include <algorithm>
#include <cmath>

#include "models/respect/rules.h"
#include "solvers/l1/admm.h"

namespace lexiscope::median {
namespace {

/// Calls `visit(cell)` on the cells in use of one fold.
template <typename Visit>
void forEachHeldOut(const Observations& observations, int fold, const Visit& visit) {
  const Shape& shape = observations.shape;
  for (int j = 0; j < shape.years; ++j) {
    for (int i = 0; i < shape.ages; ++i) {
      if (foldOf(i, j) == fold && observations.weights(i, j) > 0) visit(i + j * shape.ages);
    }
  }
}

}  // namespace

int probeFoldsFor(const Observations& observations) {
  const double cellsInFold = std::max(1.0, 1.0 * observations.used / kFolds);
  return std::min(kFolds, static_cast<int>(std::ceil(kTuning.probeCells / cellsInFold)));
}

bool canCrossValidate(const Observations& observations) {
  return observations.used >= kTuning.fewestCells;
}

Grid heldOutResiduals(const Observations& observations, const Ridges& ridges,
                      const Penalties& penalties) {
  Grid residuals = Grid::Constant(observations.shape.ages, observations.shape.years, kUnset);
  if (!canCrossValidate(observations)) return residuals;
  std::vector<Trial> trials(kFolds);
  for (int fold = 0; fold < kFolds; ++fold) trials[fold] = {penalties, fold};
  const std::vector<Grid> fits =
      fitRoughly(observations, ridges, trials, kScreening.residualIterations);
  for (int fold = 0; fold < kFolds; ++fold) {
    forEachHeldOut(observations, fold, [&](int cell) {
      residuals(cell) = observations.logRates(cell) - fits[fold](cell);
    });
  }
  return residuals;
}

std::vector<double> trialErrors(const Observations& observations, const Ridges& ridges,
                                const std::vector<Penalties>& candidates, int first, int count,
                                Folds folds) {
  std::vector<Trial> trials(count);
  for (int t = 0; t < count; ++t)
    trials[t] = {candidates.at((first + t) / folds.count), folds.at((first + t) % folds.count)};
  const std::vector<Grid> fits =
      fitRoughly(observations, ridges, trials, kTuning.scoringIterations);
  const double totalWeight = observations.weights.sum();
  std::vector<double> errors(count);
  for (int t = 0; t < count; ++t) {
    forEachHeldOut(observations, trials[t].heldOutFold, [&](int cell) {
      errors[t] +=
          observations.weights(cell) * std::abs(observations.logRates(cell) - fits[t](cell));
    });
    errors[t] /= totalWeight;
  }
  return errors;
}

}  // namespace lexiscope::median
