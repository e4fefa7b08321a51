// Least squares with a banded penalty, which both smoothers are:
//
//   minimise  sum_i w_i (y_i - x_i' b)^2 + lambda sum_k (d_k' b)^2
//
// The solution is (X'WX + lambda D'D)^-1 X'Wy, and its effective dimension is
// sum_i w_i x_i' (X'WX + lambda D'D)^-1 x_i, which needs the inverse inside the band alone.
#pragma once

#include <array>
#include <vector>

#include "linalg/envelope_cholesky.h"

namespace lexiscope::baselines {

/// A row with at most four non-zeros, in ascending columns.
struct SparseRow {
  int size = 0;
  std::array<int, 4> columns{};
  std::array<double, 4> values{};

  [[nodiscard]] double dot(const std::vector<double>& coefficients) const;
};

struct Observation {
  SparseRow row;
  double value = 0;
  double weight = 0;
};

class PenalisedSquares {
 public:
  PenalisedSquares(int coefficients, std::vector<Observation> data, std::vector<SparseRow> penalty);

  /// Throws NumericalError if the system is singular to working precision.
  void fit(double lambda);
  /// Fits, and gives the GCV score: infinite if the system is singular. Each effective dimension
  /// counts `dimensionCost` times.
  double gcvAt(double lambda, double dimensionCost = 1);

  [[nodiscard]] const std::vector<double>& coefficients() const { return coefficients_; }
  [[nodiscard]] double effectiveDimension() const { return effectiveDimension_; }
  [[nodiscard]] int observations() const { return static_cast<int>(data_.size()); }

  /// Overwrites `values` with (X'WX + lambda D'D)^-1 values, at the last lambda.
  void solve(std::vector<double>& values) { system_.solve(values.data()); }

 private:
  bool tryFit(double lambda);
  void addOuterProduct(const SparseRow& row, double scale);
  [[nodiscard]] double leverageOf(const Observation& observation) const;

  std::vector<Observation> data_;
  std::vector<SparseRow> penalty_;
  EnvelopeCholesky system_;
  std::vector<double> coefficients_;
  double effectiveDimension_ = 0;
  double fittedLambda_ = -1;
};

}  // namespace lexiscope::baselines
