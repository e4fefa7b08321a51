// Cholesky factorisation and selected inverse of a symmetric matrix with a variable band.
//
// Row r holds columns firstColumn[r]..r; the factor has no entry outside that envelope. A constant
// band is the common case. Rows are stored four at a time, column after column, so every product
// runs on packed 4 x 4 tiles with no copying.
//
// With A = L L' and Z = inverse(A), Z L = inverse(L') is upper triangular. Reading tile column J of
// that identity gives Takahashi's recurrence, with M(K) = L(K, J) inverse(L(J, J)) for K > J:
//
//   Z(I, J) = -sum_K Z(I, K) M(K)                              for I > J
//   Z(J, J) = inverse(L(J, J) L(J, J)') - sum_K M(K)' Z(K, J)
//
// It needs only entries of Z inside the envelope, and costs about twice the factorisation.
#pragma once

#include <vector>

namespace lexiscope {

class EnvelopeCholesky {
 public:
  EnvelopeCholesky() = default;
  explicit EnvelopeCholesky(const std::vector<int>& firstColumn);

  /// The memory that the factor and the inverse of such a matrix take.
  static double bytesFor(const std::vector<int>& firstColumn);

  [[nodiscard]] bool contains(int row, int column) const;

  /// Where entry (row, column), or its mirror image, lies in `matrix()` and `inverse()`.
  [[nodiscard]] int index(int row, int column) const {
    return row >= column ? rowOrigin_[row] + 4 * column : rowOrigin_[column] + 4 * row;
  }

  /// Sets the matrix to zero, ready to be filled.
  void clear();
  double* matrix() { return factor_.data(); }

  /// Replaces the matrix by its factor. False if it is not numerically positive definite.
  [[nodiscard]] bool factorise();

  /// Overwrites `values` with the solution of A x = values.
  void solve(double* values);
  [[nodiscard]] double logDeterminant() const;

  /// Computes the entries of the inverse that lie inside the envelope.
  void invert();
  [[nodiscard]] const double* inverse() const { return inverse_.data(); }

 private:
  [[nodiscard]] int tileCount() const { return static_cast<int>(firstTile_.size()); }
  [[nodiscard]] int tileIndex(int row, int column) const {
    return rowOrigin_[4 * row] + 16 * column;
  }
  void factoriseTile(int row, int column);
  bool factoriseDiagonalTile(int row);
  void computeMultipliers(int column, const double* inverseDiagonal);
  void multiplyByInverse();

  int size_ = 0;
  std::vector<int> firstTile_;
  std::vector<int> rowOrigin_;
  std::vector<double> factor_;
  std::vector<double> inverse_;
  std::vector<double> pivotReciprocals_;
  std::vector<double> padded_;

  /// Adjacent entries of `tilesBelow_` that are adjacent tiles too.
  struct Run {
    int start, length;
  };
  /// For the tile column being inverted: the rows K that reach it, M(K), and the sums over K.
  std::vector<int> tilesBelow_;
  std::vector<Run> runs_;
  std::vector<double> multipliers_;
  std::vector<double> sums_;
};

}  // namespace lexiscope
