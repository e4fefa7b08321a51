// The linear systems of the ADMM solver, four problems at a time.
#pragma once

#include <vector>

#include "solvers/l1/lanes.h"
#include "solvers/l1/observations.h"

namespace lexiscope::median {

/// One row of a symmetric matrix with five diagonals: its entries up to the diagonal. After
/// `eliminate`, the row of L in LDL', with 1 / D on the diagonal.
struct BandRow {
  Lanes diagonal{};
  Lanes back1{};
  Lanes back2{};

  /// Takes the two rows above, eliminated already. Rows of zeros stand above the first.
  void eliminate(const BandRow& above1, const BandRow& above2);
};

/// Solves (level I + bend D'D) x = b along lines laid end to end, where D takes second differences.
class RidgeSystem {
 public:
  /// `bends[k]` is `bend` where unknowns k - 2, k - 1 and k lie on one line, and otherwise 0.
  RidgeSystem(Lanes level, const LaneVector& bends);
  void solve(LaneVector& x) const;

 private:
  std::vector<BandRow> rows_;
};

/// Solves (I + xx X^2 + xt X T + tt T^2) x = b on a grid, where X and T are D'D for the first
/// differences over ages and over years.
///
/// X^2 exceeds D'D for second differences only at the edges, so this matrix bounds the surface's
/// normal matrix from above, which is all that ADMM needs. Unlike that matrix it separates: a
/// cosine transform along the shorter axis leaves, for each frequency, five diagonals along the
/// longer.
class SurfaceSystem {
 public:
  SurfaceSystem(const Shape& shape, Lanes xx, Lanes xt, Lanes tt);
  void solve(LaneVector& x);

 private:
  void makeTransform();
  void factorise(Lanes along, Lanes mixed, Lanes across);
  [[nodiscard]] int frequencyAt(int slot) const { return 2 * (slot % half_) + slot / half_; }
  void transform(const std::vector<float>& matrix, const Lanes* from, Lanes* to) const;
  void analyse(const Lanes* line, Lanes* spectrum);
  void synthesise(const Lanes* spectrum, Lanes* line);

  /// A line runs across the grid, along the shorter axis.
  int lineLength_;
  int lines_;
  int cellStride_;
  int lineStride_;
  /// Cosines are even or odd about a line's middle, which halves the work. A spectrum holds the
  /// even frequencies and then the odd, each padded to this length.
  int half_;
  std::vector<float> forward_;
  std::vector<float> backward_;
  /// Both have one spectrum's worth for each line, and two of zeros at either end.
  std::vector<BandRow> rows_;
  LaneVector spectra_;
  LaneVector folded_;
};

}  // namespace lexiscope::median
