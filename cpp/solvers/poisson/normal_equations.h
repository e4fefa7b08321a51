// The system (X'WX + P) x = b, and the parts of its inverse that fits need.
//
// A column's curve s meets the rest only through that column's local variables z (see
// CoupledMatrix), so it is eliminated column by column. With S the curve's basis and Z that of z:
//
//   S'WS + lambda I = L L'      F = inverse(L) S'WZ      local matrix = Z'WZ - F'F
//
// Given V = cov(z) from the selected inverse of what is left, and K = inverse(L') F:
//
//   cov(s, z) = -K V            cov(s) = inverse(L L') + K V K'
#pragma once

#include <Eigen/Core>
#include <vector>

#include "solvers/poisson/coupled_matrix.h"
#include "solvers/poisson/design.h"
#include "splines/row_tensor.h"

namespace lexiscope::poisson {

/// Entries of inverse(X'WX + P), and variances made from them; none is scaled by a dispersion.
struct Covariance {
  /// The variance of each cell's log rate, and of each of its parts.
  Grid total;
  Grid smooth;
  Grid period;
  Grid cohort;
  /// Entry (gap, k) is the covariance of coefficients k and k + gap of one line's curve.
  Eigen::ArrayXXd curveBand;
  /// trace(P_k inverse) for each term of the penalty.
  Terms traces;
};

class NormalEquations {
 public:
  explicit NormalEquations(const Design& design);

  /// False if the matrix is not numerically positive definite.
  [[nodiscard]] bool factorise(const Grid& weights, const Terms& lambda);
  void solve(Eigen::VectorXd& values);
  [[nodiscard]] double logDeterminant() const;
  /// `lambda` must be the one that was factorised.
  void invert(const Terms& lambda, Covariance& out);
  /// After `invert`: the covariance of two surface coefficients whose B-splines overlap.
  [[nodiscard]] double surfaceCovariance(int first, int second) const {
    return coupled_.covariance(first, second);
  }

 private:
  void addDiagonalInformation(const double* weights);
  bool eliminateCurve(int column, const double* weights, double lambda);
  /// Each overwrites a matrix with one row for each coefficient of the column's curve.
  void solveLower(int column, double* rows, int length) const;
  void solveUpper(int column, double* rows, int length) const;
  void addDiagonalVariances(int column, Covariance& out);
  void addCurveVariances(int column, Covariance& out);

  [[nodiscard]] const double* triangle(int column) const {
    return &triangles_[static_cast<size_t>(column) * curveSize_ * curveSize_];
  }
  double* coupling(int column) {
    return &couplings_[static_cast<size_t>(column) * curveSize_ * coupled_.stride()];
  }

  const Design& design_;
  int curveSize_;
  CoupledMatrix coupled_;
  RowTensor ageByAge_;
  RowTensor curveByAge_;
  RowTensor curveByCurve_;
  /// For each column, L' (with the reciprocals of its diagonal) and F, both row-major.
  std::vector<double> triangles_;
  std::vector<double> couplings_;
  std::vector<double> local_;
  std::vector<double> gain_;
  std::vector<double> gainByCovariance_;
  std::vector<double> curveCovariance_;
};

}  // namespace lexiscope::poisson
