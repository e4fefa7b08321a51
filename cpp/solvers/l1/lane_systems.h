// The linear systems of the ADMM solver, four problems at a time.
#pragma once

#include <vector>

#include "solvers/l1/cosine_transform.h"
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
/// longer. Cells that the transform adds to a line only raise the bound.
class SurfaceSystem {
 public:
  SurfaceSystem(const Shape& shape, Lanes xx, Lanes xt, Lanes tt);
  void solve(LaneVector& x);

 private:
  void factorise(Lanes along, Lanes mixed, Lanes across);

  /// A line runs across the grid, along the shorter axis.
  int lines_;
  int cellStride_;
  int lineStride_;
  CosineTransform transform_;
  /// Both have one spectrum's worth for each line, and two of zeros at either end.
  std::vector<BandRow> rows_;
  LaneVector spectra_;
};

}  // namespace lexiscope::median
