#include "linalg/fill.h"

#include "linalg/simd.h"

namespace lexiscope {

void fillFast(double* values, std::size_t count, double value) {
  const simd::Pair pair = simd::splat(value);
  for (; count >= 8; count -= 8, values += 8) {
    for (int k = 0; k < 8; k += 2) simd::store(values + k, pair);
  }
  for (; count > 0; --count) *values++ = value;
}

}  // namespace lexiscope
