// Small dense SIMD kernels. Eigen does not vectorise for wasm, so the hot loops live here.
#pragma once

#include "linalg/simd.h"

namespace lexiscope {

inline constexpr int kTile = 4;
inline constexpr int kTileSize = kTile * kTile;

constexpr int roundUpToTile(int count) { return (count + kTile - 1) / kTile * kTile; }

/// Four doubles in two registers.
struct Quad {
  simd::Pair low = simd::splat(0);
  simd::Pair high = simd::splat(0);

  static Quad load(const double* from) { return {simd::load(from), simd::load(from + 2)}; }

  void store(double* to) const {
    simd::store(to, low);
    simd::store(to + 2, high);
  }

  void addScaled(double scale, const Quad& other) {
    const simd::Pair factor = simd::splat(scale);
    low += factor * other.low;
    high += factor * other.high;
  }

  void addProduct(const Quad& left, const Quad& right) {
    low += left.low * right.low;
    high += left.high * right.high;
  }

  /// Adds `scale` times these to four doubles in memory.
  void addTo(double* to, double scale) const {
    Quad sum = load(to);
    sum.addScaled(scale, *this);
    sum.store(to);
  }

  [[nodiscard]] Quad times(const Quad& other) const { return {low * other.low, high * other.high}; }

  [[nodiscard]] Quad scaled(double scale) const {
    return {low * simd::splat(scale), high * simd::splat(scale)};
  }

  [[nodiscard]] Quad minus(const Quad& other) const { return {low - other.low, high - other.high}; }

  [[nodiscard]] double sum() const {
    const simd::Pair total = low + high;
    return total[0] + total[1];
  }
};

/// A 4 x 4 sum of outer products, held in eight registers.
struct TileSum {
  Quad first, second, third, fourth;

  static TileSum load(const double* from, int stride) {
    return {Quad::load(from), Quad::load(from + stride), Quad::load(from + 2 * stride),
            Quad::load(from + 3 * stride)};
  }

  void store(double* to, int stride = kTile) const {
    first.store(to);
    second.store(to + stride);
    third.store(to + 2 * stride);
    fourth.store(to + 3 * stride);
  }

  /// Line n of the tile gains scales[n * stride] * values.
  void add(const double* scales, int stride, const Quad& values) {
    first.addScaled(scales[0], values);
    second.addScaled(scales[stride], values);
    third.addScaled(scales[2 * stride], values);
    fourth.addScaled(scales[3 * stride], values);
  }

  /// Adds `scale` times the tile to four lines that lie `stride` apart.
  void addTo(double* to, int stride, double scale) const {
    first.addTo(to, scale);
    second.addTo(to + stride, scale);
    third.addTo(to + 2 * stride, scale);
    fourth.addTo(to + 3 * stride, scale);
  }

  /// Every line times `factors`, entry by entry.
  [[nodiscard]] TileSum times(const Quad& factors) const {
    return {first.times(factors), second.times(factors), third.times(factors),
            fourth.times(factors)};
  }

  [[nodiscard]] TileSum transposed() const {
    using simd::Pair;
    return {{Pair{first.low[0], second.low[0]}, Pair{third.low[0], fourth.low[0]}},
            {Pair{first.low[1], second.low[1]}, Pair{third.low[1], fourth.low[1]}},
            {Pair{first.high[0], second.high[0]}, Pair{third.high[0], fourth.high[0]}},
            {Pair{first.high[1], second.high[1]}, Pair{third.high[1], fourth.high[1]}}};
  }
};

/// The upper triangle of `out` (size x size) loses F'F. F is depth x size. Both are row-major with
/// rows `size` apart, a multiple of four. Entries just below the diagonal change too.
void subtractGram(double* out, const double* factor, int depth, int size);

/// out (rows x size) = left (rows x size) * right (size x size), row-major, in multiples of four.
void multiplySquare(double* out, const double* left, const double* right, int rows, int size);

/// Copies the upper triangle of a row-major square matrix, a multiple of four, to the lower.
void mirrorUpperTriangle(double* matrix, int size);

/// out = scale * exp(exponent), to about 1e-15. Exponents beyond +-300 count as +-300.
void scaledExp(double* out, const double* scale, const double* exponent, int count);

}  // namespace lexiscope
