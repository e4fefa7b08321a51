#include "models/baselines/penalised_squares.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "common/errors.h"
#include "models/baselines/gcv.h"

namespace lexiscope::baselines {

double SparseRow::dot(const std::vector<double>& coefficients) const {
  double sum = 0;
  for (int k = 0; k < size; ++k) sum += values[k] * coefficients[columns[k]];
  return sum;
}

PenalisedSquares::PenalisedSquares(int coefficients, std::vector<Observation> data,
                                   std::vector<SparseRow> penalty)
    : data_(std::move(data)), penalty_(std::move(penalty)), coefficients_(coefficients) {
  std::vector<int> firstColumn(coefficients);
  std::iota(firstColumn.begin(), firstColumn.end(), 0);
  const auto widen = [&](const SparseRow& row) {
    for (int k = 1; k < row.size; ++k) {
      firstColumn[row.columns[k]] = std::min(firstColumn[row.columns[k]], row.columns[0]);
    }
  };
  for (const Observation& observation : data_) widen(observation.row);
  for (const SparseRow& row : penalty_) widen(row);
  system_ = EnvelopeCholesky(firstColumn);
}

void PenalisedSquares::addOuterProduct(const SparseRow& row, double scale) {
  for (int k = 0; k < row.size; ++k) {
    for (int l = 0; l <= k; ++l) {
      system_.matrix()[system_.index(row.columns[k], row.columns[l])] +=
          scale * row.values[k] * row.values[l];
    }
  }
}

double PenalisedSquares::leverageOf(const Observation& observation) const {
  const SparseRow& row = observation.row;
  double sum = 0;
  for (int k = 0; k < row.size; ++k) {
    for (int l = 0; l < row.size; ++l) {
      sum += row.values[k] * row.values[l] *
             system_.inverse()[system_.index(row.columns[k], row.columns[l])];
    }
  }
  return observation.weight * sum;
}

bool PenalisedSquares::tryFit(double lambda) {
  if (lambda == fittedLambda_) return true;
  fittedLambda_ = -1;
  system_.clear();
  std::fill(coefficients_.begin(), coefficients_.end(), 0.0);
  for (const SparseRow& row : penalty_) addOuterProduct(row, lambda);
  for (const auto& [row, value, weight] : data_) {
    addOuterProduct(row, weight);
    for (int k = 0; k < row.size; ++k) {
      coefficients_[row.columns[k]] += weight * value * row.values[k];
    }
  }
  if (!system_.factorise()) return false;
  solve(coefficients_);
  system_.invert();
  effectiveDimension_ = 0;
  for (const Observation& observation : data_) effectiveDimension_ += leverageOf(observation);
  if (!std::isfinite(
          std::accumulate(coefficients_.begin(), coefficients_.end(), effectiveDimension_))) {
    return false;
  }
  fittedLambda_ = lambda;
  return true;
}

void PenalisedSquares::fit(double lambda) {
  if (tryFit(lambda)) return;
  throw NumericalError("At lambda " + show(lambda) +
                       " the data and the penalty differ too much in weight to be solved "
                       "together. Choose a less extreme lambda, or less extreme weights.");
}

double PenalisedSquares::gcvAt(double lambda, double dimensionCost) {
  if (!tryFit(lambda)) return std::numeric_limits<double>::infinity();
  double squares = 0;
  for (const auto& [row, value, weight] : data_) {
    const double residual = value - row.dot(coefficients_);
    squares += weight * residual * residual;
  }
  return gcvScore(observations(), squares, dimensionCost * effectiveDimension_);
}

}  // namespace lexiscope::baselines
