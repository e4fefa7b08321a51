#include "solvers/l1/observations.h"

#include <cmath>
#include <cstdint>
#include <vector>

#include "common/errors.h"
#include "linalg/sparse_graph.h"
#include "table/log_rates.h"

namespace lexiscope::median {
namespace {

/// The penalties leave a plane free, so the cells in use must span every axis that the table has.
void requirePlane(const Observations& observations) {
  std::vector<Site> corners;
  const auto isNew = [&corners](int i, int j) {
    if (corners.size() != 2) return corners.size() < 2;
    const Site a = corners[0];
    const Site b = corners[1];
    return std::int64_t{b.row - a.row} * (j - a.column) !=
           std::int64_t{b.column - a.column} * (i - a.row);
  };
  const Shape& shape = observations.shape;
  for (int j = 0; j < shape.years; ++j) {
    for (int i = 0; i < shape.ages; ++i) {
      if (observations.weights(i, j) > 0 && isNew(i, j)) corners.push_back({i, j});
    }
  }
  if (corners.empty()) {
    throw InputError(
        "No cell in use has a rate with a logarithm. Widen the selection or exclude less.");
  }
  if (std::ssize(corners) < 1 + (shape.ages > 1 ? 1 : 0) + (shape.years > 1 ? 1 : 0)) {
    throw InputError(
        "The cells in use lie on one line, which leaves the slope of the surface open. Exclude "
        "less, or select only the age or year that has data.");
  }
}

}  // namespace

Observations observationsOf(const MortalityTable& table, bool weighted) {
  const LogRates logs = logRatesOf(table);
  if (weighted && table.exposures.size() == 0) {
    throw InputError(
        "A weighted fit needs the numbers of deaths, and this table has rates alone. Add deaths "
        "or exposures, or switch \"weighted\" off.");
  }
  const Shape shape{static_cast<int>(table.rates.rows()), static_cast<int>(table.rates.cols()),
                    table.cohortLayout};
  Observations seen{shape,
                    logs.values,
                    Grid::Zero(shape.ages, shape.years),
                    Grid::Ones(shape.ages, shape.years),
                    0,
                    logs.zeroCounts};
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
  requirePlane(seen);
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
