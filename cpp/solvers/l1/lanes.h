// SIMD helpers of the L1 solvers: pairs of doubles, and four single-precision lanes.
#pragma once

#include <vector>

#include "linalg/simd.h"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace lexiscope::median {

inline constexpr int kLanes = 4;

/// One value from each of four independent problems.
using Lanes = float __attribute__((vector_size(16)));
using LaneVector = std::vector<Lanes>;

inline Lanes allLanes(float value) { return Lanes{value, value, value, value}; }

#ifdef __wasm_simd128__
// Clang 14 compiles the plain form to a comparison and a blend, where one instruction will do.
inline Lanes larger(Lanes a, Lanes b) { return (Lanes)wasm_f32x4_pmax((v128_t)a, (v128_t)b); }
inline Lanes smaller(Lanes a, Lanes b) { return (Lanes)wasm_f32x4_pmin((v128_t)a, (v128_t)b); }
inline simd::Pair larger(simd::Pair a, simd::Pair b) {
  return (simd::Pair)wasm_f64x2_pmax((v128_t)a, (v128_t)b);
}
inline simd::Pair smaller(simd::Pair a, simd::Pair b) {
  return (simd::Pair)wasm_f64x2_pmin((v128_t)a, (v128_t)b);
}
#else
template <typename Values>
Values larger(Values a, Values b) {
  return a < b ? b : a;
}
template <typename Values>
Values smaller(Values a, Values b) {
  return b < a ? b : a;
}
#endif

template <typename Values>
Values clamped(Values value, Values low, Values high) {
  return smaller(larger(value, low), high);
}

}  // namespace lexiscope::median
