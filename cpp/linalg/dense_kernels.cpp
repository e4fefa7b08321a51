#include "linalg/dense_kernels.h"

#include <algorithm>
#include <cstdint>
#include <numbers>

namespace lexiscope {
namespace {

using simd::Pair;
using simd::splat;
using Bits = std::uint64_t __attribute__((vector_size(16)));

/// exp(x) = 2^n exp(r) with |r| <= log(2) / 2, and Taylor's series for exp(r).
Pair exponential(Pair x) {
  constexpr double kLimit = 300;
  constexpr double kRounder = 0x1.8p52;  // Adding it leaves the nearest integer in the low bits.
  constexpr double kLog2High = 0x1.62e42feep-1;
  constexpr double kLog2Low = 0x1.a39ef35793c76p-33;
  x = x > splat(kLimit) ? splat(kLimit) : x;
  x = x < splat(-kLimit) ? splat(-kLimit) : x;
  const Pair shifted = x * std::numbers::log2e + kRounder;
  const Pair n = shifted - kRounder;
  const Pair r = (x - n * kLog2High) - n * kLog2Low;
  const Pair r2 = r * r;
  const Pair r4 = r2 * r2;
  // Estrin's scheme: a shorter dependency chain than Horner's.
  const Pair low = (r + 1.0) + r2 * (r * (1.0 / 6) + 0.5);
  const Pair middle = (r * (1.0 / 120) + 1.0 / 24) + r2 * (r * (1.0 / 5040) + 1.0 / 720);
  const Pair high = (r * (1.0 / 362880) + 1.0 / 40320) +
                    r2 * (r * (1.0 / 39916800) + 1.0 / 3628800) + r4 * (1.0 / 479001600);
  const Bits power = (reinterpret_cast<Bits>(shifted) + 1023) << 52;
  return (low + r4 * (middle + r4 * high)) * reinterpret_cast<Pair>(power);
}

}  // namespace

void subtractGram(double* out, const double* factor, int depth, int size) {
  for (int row = 0; row < size; row += kTile) {
    for (int column = row; column < size; column += kTile) {
      TileSum sum;
      for (const double* line = factor; line < factor + depth * size; line += size) {
        sum.add(line + row, 1, Quad::load(line + column));
      }
      sum.addTo(out + row * size + column, size, -1);
    }
  }
}

void multiplySquare(double* out, const double* left, const double* right, int rows, int size) {
  std::fill_n(out, rows * size, 0.0);
  for (int row = 0; row < rows; row += kTile) {
    for (int column = 0; column < size; column += kTile) {
      TileSum sum;
      for (int k = 0; k < size; ++k) {
        sum.add(left + row * size + k, size, Quad::load(right + k * size + column));
      }
      sum.addTo(out + row * size + column, size, 1);
    }
  }
}

void mirrorUpperTriangle(double* matrix, int size) {
  for (int corner = 0; corner < size; corner += kTile) {
    for (int column = 0; column < corner; column += kTile) {
      const TileSum above = TileSum::load(matrix + column * size + corner, size);
      above.transposed().store(matrix + corner * size + column, size);
    }
    for (int row = corner + 1; row < corner + kTile; ++row) {
      for (int column = corner; column < row; ++column) {
        matrix[row * size + column] = matrix[column * size + row];
      }
    }
  }
}

void scaledExp(double* out, const double* scale, const double* exponent, int count) {
  int i = 0;
  for (; i + 2 <= count; i += 2) {
    simd::store(out + i, simd::load(scale + i) * exponential(simd::load(exponent + i)));
  }
  if (i < count) out[i] = scale[i] * exponential(splat(exponent[i]))[0];
}

}  // namespace lexiscope
