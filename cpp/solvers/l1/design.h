// The design matrix A of an L1 regression on a grid, and its normal equations.
#pragma once

#include <vector>

#include "linalg/sparse_cholesky.h"

namespace lexiscope::median {

using Vector = std::vector<double>;

/// Rows that all apply one stencil, of one to four terms.
struct RowBlock {
  Vector stencil;
  /// For each row in turn, the distinct unknowns that its terms take.
  std::vector<int> unknowns;

  [[nodiscard]] int rows() const { return static_cast<int>(unknowns.size() / stencil.size()); }
};

/// Vectors over the unknowns are in the order of elimination: see `placeOf`.
class Design {
 public:
  /// Does the symbolic analysis, which holds for any weights on the rows.
  Design(std::vector<Site> sites, std::vector<RowBlock> blocks);

  /// The length of vectors over the rows. An empty row at the end makes it even, for SIMD.
  [[nodiscard]] int rows() const { return rows_; }
  /// The length of vectors over the unknowns.
  [[nodiscard]] int places() const { return cholesky_.analysis().entries.size(); }
  [[nodiscard]] int placeOf(int unknown) const { return cholesky_.analysis().places[unknown]; }
  /// Roughly how many solves cost as much as one factorisation.
  [[nodiscard]] double solvesPerFactorisation() const;

  /// to = A x
  void multiply(const Vector& x, Vector& to) const;
  /// to = A' y
  void multiplyTransposed(const Vector& y, Vector& to) const;
  /// Factors A' diag(weights) A.
  void factorise(const Vector& weights);
  void solve(Vector& x) const { cholesky_.solve(x); }

 private:
  std::vector<RowBlock> blocks_;
  SparseCholesky cholesky_;
  int rows_ = 0;
  /// For each pair of terms in each row, the entry of the normal matrix that it adds to.
  std::vector<int> entries_;
  Vector normal_;
};

}  // namespace lexiscope::median
