// The matrix of the coefficients that tie columns together: the surface's and the diagonals'.
//
// One column of the table touches them only through its local variables: the surface's age
// coefficients in that column, then (with diagonals) the diagonal's value at each age. This class
// adds up local matrices, and reads local covariances back from the selected inverse.
//
// Coefficients are ordered by the time at which they stop touching the table. For the surface
// alone that gives a band; with diagonals, an envelope as wide as the lines alive at one time.
#pragma once

#include <array>
#include <vector>

#include "linalg/envelope_cholesky.h"
#include "linalg/row_mixer.h"
#include "solvers/poisson/design.h"

namespace lexiscope::poisson {

class CoupledMatrix {
 public:
  /// Throws InputError, before it allocates, if the model would not fit in memory.
  explicit CoupledMatrix(const Design& design);

  /// A local matrix keeps entry (a, b), for a <= b, at a * stride() + b. For the surface alone
  /// that is just its band; otherwise the matrix is square and the stride a multiple of four.
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] int localStorage() const { return localStorage_; }

  void clear() { cholesky_.clear(); }
  /// May overwrite the lower triangle of `local`.
  void addLocal(int column, double* local);
  /// Adds the penalty and factorises. False if the sum is not positive definite.
  [[nodiscard]] bool factorise(const Terms& lambda);

  /// Solves in place, in the design's order of coefficients.
  void solve(double* values);
  [[nodiscard]] double logDeterminant() const { return cholesky_.logDeterminant(); }

  void invert();
  /// After `invert`: a column's local covariance; both triangles if it is square.
  void localCovariance(int column, double* local);
  /// After `invert`: an entry of the inverse, or zero where the two never meet.
  [[nodiscard]] double covariance(int first, int second) const;
  /// After `invert`: trace(P_k inverse) for the surface's two terms.
  [[nodiscard]] Terms surfaceTraces(const Terms& lambda) const;

 private:
  struct Link {
    int block, matrix;
  };
  struct PenaltyEntry {
    int matrix;
    double value;
    bool diagonal;
  };
  /// How one coefficient enters one local variable of a column.
  struct Loading {
    int position, local;
    double weight;
  };
  /// Four rows that the factor stores together, as one column sees them.
  struct RowTile {
    /// Where the rows' entries in column zero would lie.
    int origin;
    /// The column's first loading, and the range of those that belong to these rows.
    const Loading *leftmost, *begin, *end;
    /// Where each row's variable starts in a local matrix. Untouched rows have weight zero.
    std::array<int, 4> starts{};
    std::array<double, 4> weights{};
  };

  void prepareBlocks();
  void orderCoefficients();
  [[nodiscard]] std::vector<int> envelope() const;
  template <typename Visit>
  void forEachSurfaceEntry(const Visit& visit) const;
  template <typename Visit>
  void forEachPenaltyEntry(const Visit& visit) const;
  template <typename Visit>
  void forEachRowTile(int column, const Visit& visit) const;
  [[nodiscard]] std::vector<Loading> loadingsOf(int column) const;

  const Design& design_;
  int ageSize_ = 0;
  /// How far apart two age coefficients can be and still meet.
  int reach_ = 0;
  int stride_ = 0;
  int localStorage_ = 0;
  int blockSize_ = 0;
  std::vector<int> position_;
  EnvelopeCholesky cholesky_;
  /// Without diagonals: each column's local matrix, and their weighted sum for each pair of column
  /// B-splines that overlap. Both keep only the fours of entries that reach the upper triangle.
  std::vector<double> packed_;
  std::vector<double> blocks_;
  RowMixer toBlocks_;
  RowMixer toColumns_;
  /// Where each four that is kept starts in a local matrix, and where each four goes when packed.
  std::vector<int> packedStarts_;
  std::vector<int> packedPlace_;
  std::vector<Link> links_;
  std::vector<PenaltyEntry> ageEntries_;
  std::vector<PenaltyEntry> columnEntries_;
  std::vector<double> ordered_;
  /// With diagonals: each column's loadings, and four rows of a local matrix, interleaved.
  std::vector<std::vector<Loading>> loadings_;
  std::vector<double> strip_;
};

}  // namespace lexiscope::poisson
