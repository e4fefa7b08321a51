#include "models/baselines/thin_plate.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/errors.h"
#include "models/baselines/gcv.h"
#include "models/baselines/penalised_squares.h"
#include "table/oldest_ages.h"

namespace lexiscope::baselines {
namespace {

/// Of lambda / n: from nearly interpolating to nearly a plane.
constexpr LogLambdaRange kSearchRange{-2, 8, 0, 1};
/// With an unknown for every cell, plain GCV often interpolates. This is the usual remedy.
constexpr double kDimensionCost = 1.4;
constexpr double kMemoryBudget = 1e9;
constexpr double kUsualEvaluations = 5;

double bytesFor(double ages, double years) {
  constexpr double kBytesPerCell = 500;
  const double band = 2 * std::min(ages, years) + 8;
  return ages * years * (2 * sizeof(double) * band + kBytesPerCell);
}

void requireMemory(int ages, int years) {
  if (bytesFor(ages, years) <= kMemoryBudget) return;
  double share = 1;
  while (bytesFor(ages, std::floor(share * years)) > kMemoryBudget) share *= 0.99;
  throw InputError("A thin plate on " + show(ages) + " ages and " + show(years) +
                   " years would need about " + show(std::ceil(bytesFor(ages, years) / 1e6)) +
                   " MB, and the limit is " + show(kMemoryBudget / 1e6) + " MB. Choose at most " +
                   show(std::floor(share * years)) + " years, or fewer ages.");
}

/// One axis of the grid, and how far apart its neighbours lie among the unknowns.
struct Direction {
  const std::vector<double>& points;
  int stride;

  [[nodiscard]] int size() const { return static_cast<int>(points.size()); }
  [[nodiscard]] double gapAfter(int k) const { return points[k + 1] - points[k]; }
  /// The length that point k stands for.
  [[nodiscard]] double extent(int k) const {
    if (size() == 1) return 1;
    return (gapAfter(std::max(k - 1, 0)) + gapAfter(std::min(k, size() - 2))) / 2;
  }
};

void addCurvatures(const Direction& along, const Direction& across, std::vector<SparseRow>& rows) {
  for (int line = 0; line < across.size(); ++line) {
    for (int k = 1; k + 1 < along.size(); ++k) {
      const int cell = k * along.stride + line * across.stride;
      const double scale = std::sqrt(across.extent(line) / along.extent(k));
      const double before = scale / along.gapAfter(k - 1);
      const double after = scale / along.gapAfter(k);
      rows.push_back(
          {3, {cell - along.stride, cell, cell + along.stride}, {before, -before - after, after}});
    }
  }
}

void addTwists(const Direction& fast, const Direction& slow, std::vector<SparseRow>& rows) {
  for (int line = 0; line + 1 < slow.size(); ++line) {
    for (int k = 0; k + 1 < fast.size(); ++k) {
      const int cell = k + line * slow.stride;
      const double scale = std::sqrt(2 / (fast.gapAfter(k) * slow.gapAfter(line)));
      rows.push_back({4,
                      {cell, cell + 1, cell + slow.stride, cell + slow.stride + 1},
                      {scale, -scale, -scale, scale}});
    }
  }
}

PenalisedSquares problemOf(const LogRates& table, const Direction& ages, const Direction& years) {
  std::vector<Observation> data;
  for (int j = 0; j < years.size(); ++j) {
    for (int i = 0; i < ages.size(); ++i) {
      const SparseRow cell{1, {i * ages.stride + j * years.stride}, {1}};
      if (table.weightOf(i, j) > 0) data.push_back({cell, table.values(i, j), table.weights(i, j)});
    }
  }
  std::vector<SparseRow> penalty;
  addCurvatures(ages, years, penalty);
  addCurvatures(years, ages, penalty);
  const bool agesFirst = ages.stride <= years.stride;
  addTwists(agesFirst ? ages : years, agesFirst ? years : ages, penalty);
  return {ages.size() * years.size(), std::move(data), std::move(penalty)};
}

double searchLambda(PenalisedSquares& problem, double cells, const ProgressListener& progress,
                    Warnings& warnings) {
  double evaluations = 0;
  const double best = bestLogLambda(
      [&](double logRatio) {
        const double done = 1 - std::exp(-2 * evaluations++ / kUsualEvaluations);
        if (progress) progress("Choosing lambda", done, kUnset);
        // The same rounding as in a fit at the reported lambda, which can then reuse this one.
        return problem.gcvAt(cells * std::pow(10, logRatio) / cells, kDimensionCost);
      },
      kSearchRange);
  if (best == kSearchRange.highest) {
    warnings.add(
        {"plane",
         {},
         "The data bend no more than chance would have them, so the fitted log rates are all but a "
         "plane."});
  }
  return cells * std::pow(10, best);
}

}  // namespace

Fit solveThinPlate(const LogRates& table, const ThinPlateOptions& options,
                   const ProgressListener& progress) {
  if (options.lambda <= 0 || std::isinf(options.lambda)) {
    throw InputError("lambda is " + show(options.lambda) + ", but must be positive and finite.");
  }
  const auto rows = static_cast<int>(table.values.rows());
  const auto columns = static_cast<int>(table.values.cols());
  requireMemory(rows, columns);
  requirePlane(table.values.isNaN().select(0, table.weights), table.ages, table.years);

  // The shorter axis runs fastest, which keeps the band narrow.
  const Direction ages{table.ages, rows <= columns ? 1 : columns};
  const Direction years{table.years, rows <= columns ? rows : 1};
  PenalisedSquares problem = problemOf(table, ages, years);
  const double cells = rows * columns;
  Fit fit;
  const double lambda = std::isnan(options.lambda)
                            ? searchLambda(problem, cells, progress, fit.warnings)
                            : options.lambda;
  problem.fit(lambda / cells);

  fit.smooth.resize(rows, columns);
  for (int j = 0; j < columns; ++j) {
    for (int i = 0; i < rows; ++i) {
      fit.smooth(i, j) = problem.coefficients()[i * ages.stride + j * years.stride];
    }
  }
  fit.lambdas = {lambda};
  fit.observations = problem.observations();
  fit.effectiveDimension = problem.effectiveDimension();
  return fit;
}

Fit fitThinPlate(const MortalityTable& table, const ThinPlateOptions& options,
                 const ProgressListener& progress) {
  LogRates observed = logRatesOf(table);
  Fit fit = solveThinPlate(observed, options, progress);
  oldest::holdUp(table.ages, observed.values, fit.smooth);
  oldest::cap(fit.smooth, fit.warnings);
  fit.observed = std::move(observed);
  return fit;
}

}  // namespace lexiscope::baselines
