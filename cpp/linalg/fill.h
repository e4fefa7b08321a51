#pragma once

#include <cstddef>

namespace lexiscope {

/// As std::fill_n. Compilers turn that into memset for zeros, and Emscripten's memset has no SIMD.
/// This one lives in a file of its own, where the value is not known.
void fillFast(double* values, std::size_t count, double value);

}  // namespace lexiscope
