#include "solvers/l1/observations.h"

#include <cmath>

#include "common/errors.h"
#include "table/log_rates.h"

namespace lexiscope::median {

Observations observationsOf(const MortalityTable& table, bool weighted) {
  const LogRates logs = logRatesOf(table);
  if (weighted && table.exposures.size() == 0) {
    throw InputError(
        "A weighted fit needs the numbers of deaths, and this table has rates alone. Add deaths "
        "or exposures, or switch \"weighted\" off.");
  }
  const Shape shape{table.ages.size(), table.years.size(), table.cohortLayout};
  const Grid ones = Grid::Ones(shape.ages, shape.years);
  Observations seen{shape, logs.values, 0 * ones, ones, 0, logs.zeroCounts, table.ages.starts};
  for (int cell = 0; cell < shape.cells(); ++cell) {
    if (std::isnan(logs.values(cell)) || !(logs.weights(cell) > 0)) continue;
    if (weighted) {
      const double rate = table.rates(cell);
      if (!(table.exposures(cell) > 0)) continue;
      seen.precisions(cell) = std::sqrt(rate == 0 ? kDeathsForZero : rate * table.exposures(cell));
    }
    seen.weights(cell) = logs.weights(cell);
    ++seen.used;
  }
  // Here each group is one step, whatever its width.
  requirePlane(seen.weights, Axis::singles(0, shape.ages).starts,
               Axis::singles(0, shape.years).starts);
  return seen;
}

Grid misfitWeights(const Observations& observations, int heldOutFold) {
  Grid weights = observations.weights;
  double sum = 0;
  int count = 0;
  for (int j = 0; j < observations.shape.years; ++j) {
    for (int i = 0; i < observations.shape.ages; ++i) {
      if (foldOf(i, j) == heldOutFold) weights(i, j) = 0;
      if (weights(i, j) == 0) continue;
      sum += observations.precisions(i, j);
      ++count;
    }
  }
  if (count > 0) weights *= observations.precisions * (count / sum);
  return weights;
}

}  // namespace lexiscope::median
