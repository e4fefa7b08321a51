// Refuses an exact fit that would not fit in memory, before any work is done.
#pragma once

#include "solvers/l1/ridges.h"

namespace lexiscope::median {

/// An upper estimate of the bytes that an exact fit takes.
double bytesNeeded(const Shape& shape, const Ridges& ridges);

/// Throws an InputError, which names a size that would fit, if `bytesNeeded` exceeds `limit`.
void requireMemory(const Shape& shape, const Ridges& ridges, double limit);

}  // namespace lexiscope::median
