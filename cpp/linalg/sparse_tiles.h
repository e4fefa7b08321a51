// Kernels on 4 x 4 tiles, stored column by column. A strip is a row of adjacent tiles: four rows
// by 4 * width columns. A tile's eight pairs and their operands just fill the vector registers.
#pragma once

#include <cmath>
#include <cstddef>

#include "linalg/dense_kernels.h"
#include "linalg/simd.h"

namespace lexiscope::tiles {

using simd::load;
using simd::Pair;
using simd::splat;
using simd::store;

inline constexpr std::ptrdiff_t kSide = kTile;
inline constexpr std::ptrdiff_t kArea = kSide * kSide;

/// One column of a tile.
struct Column {
  Pair top;
  Pair bottom;

  static Column at(const double* from) { return {load(from), load(from + 2)}; }
  void storeAt(double* to) const {
    store(to, top);
    store(to + 2, bottom);
  }
  void subtract(const Column& other, double factor) {
    top -= other.top * splat(factor);
    bottom -= other.bottom * splat(factor);
  }
  void scale(double factor) {
    top *= splat(factor);
    bottom *= splat(factor);
  }
};

struct Tile {
  Column c0, c1, c2, c3;

  static Tile at(const double* from) {
    return {Column::at(from), Column::at(from + 4), Column::at(from + 8), Column::at(from + 12)};
  }
  void storeAt(double* to) const {
    c0.storeAt(to);
    c1.storeAt(to + 4);
    c2.storeAt(to + 8);
    c3.storeAt(to + 12);
  }

  /// this -= left * right', for two strips.
  [[gnu::always_inline]] void subtractProduct(const double* left, const double* right, int width) {
    const double* end = left + width * kArea;
#pragma GCC unroll 1
    for (; left != end; left += kSide, right += kSide) {
      const Column column = Column::at(left);
      c0.subtract(column, right[0]);
      c1.subtract(column, right[1]);
      c2.subtract(column, right[2]);
      c3.subtract(column, right[3]);
    }
  }

  /// this = this * inverse(diagonal)', for a tile from `factorise`.
  [[gnu::always_inline]] void divide(const double* diagonal) {
    c0.scale(diagonal[0]);
    c1.subtract(c0, diagonal[1]);
    c2.subtract(c0, diagonal[2]);
    c3.subtract(c0, diagonal[3]);
    c1.scale(diagonal[5]);
    c2.subtract(c1, diagonal[6]);
    c3.subtract(c1, diagonal[7]);
    c2.scale(diagonal[10]);
    c3.subtract(c2, diagonal[11]);
    c3.scale(diagonal[15]);
  }
};

/// Cholesky in place, with reciprocals on the diagonal. A pivot at or below its floor is rounding
/// error: it is taken as infinite, which holds that unknown at zero (Wright 1999).
inline void factorise(double* tile, const double* floors) {
  for (int j = 0; j < kSide; ++j) {
    double* column = tile + j * kSide;
    column[j] = column[j] > floors[j] ? 1 / std::sqrt(column[j]) : 0;
    for (int i = j + 1; i < kSide; ++i) column[i] *= column[j];
    for (int k = j + 1; k < kSide; ++k) {
      for (int i = k; i < kSide; ++i) tile[k * kSide + i] -= column[i] * column[k];
    }
  }
}

/// y -= strip * x
inline void subtractStrip(double* y, const double* strip, const double* x, int width) {
  Column even = Column::at(y);
  Column odd{};
  for (const double* end = x + width * kSide; x != end; x += kSide, strip += kArea) {
    even.subtract(Column::at(strip), x[0]);
    odd.subtract(Column::at(strip + 4), x[1]);
    even.subtract(Column::at(strip + 8), x[2]);
    odd.subtract(Column::at(strip + 12), x[3]);
  }
  Column{even.top + odd.top, even.bottom + odd.bottom}.storeAt(y);
}

/// x -= strip' * y
inline void subtractTransposedStrip(double* x, const double* strip, const double* y, int width) {
  const Column known = Column::at(y);
  const auto twoProducts = [&known](const double* columns) {
    const Pair a = load(columns) * known.top + load(columns + 2) * known.bottom;
    const Pair b = load(columns + 4) * known.top + load(columns + 6) * known.bottom;
    return Pair{a[0], b[0]} + Pair{a[1], b[1]};
  };
  for (const double* end = x + width * kSide; x != end; x += kSide, strip += kArea) {
    store(x, load(x) - twoProducts(strip));
    store(x + 2, load(x + 2) - twoProducts(strip + 8));
  }
}

/// x = inverse(diagonal) * x
inline void solveLower(const double* diagonal, double* x) {
  x[0] *= diagonal[0];
  x[1] = (x[1] - diagonal[1] * x[0]) * diagonal[5];
  x[2] = (x[2] - diagonal[2] * x[0] - diagonal[6] * x[1]) * diagonal[10];
  x[3] = (x[3] - diagonal[3] * x[0] - diagonal[7] * x[1] - diagonal[11] * x[2]) * diagonal[15];
}

/// x = inverse(diagonal)' * x
inline void solveUpper(const double* diagonal, double* x) {
  x[3] *= diagonal[15];
  x[2] = (x[2] - diagonal[11] * x[3]) * diagonal[10];
  x[1] = (x[1] - diagonal[7] * x[3] - diagonal[6] * x[2]) * diagonal[5];
  x[0] = (x[0] - diagonal[3] * x[3] - diagonal[2] * x[2] - diagonal[1] * x[1]) * diagonal[0];
}

}  // namespace lexiscope::tiles
