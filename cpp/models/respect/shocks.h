// Whether a table holds a shock of the size of a war, which tuning must keep out of the surface.
#pragma once

#include "solvers/l1/ridges.h"

namespace lexiscope::median {

/// True if, in a year with a ridge, a run of ages all lie more than 0.2 above the median log rate
/// of their age in the fifteen years around, or all that far below it. A run is a sixth of the
/// ages, and from three to ten long: noise seldom makes one.
bool hasLargeShock(const Observations& observations, const Ridges& ridges);

}  // namespace lexiscope::median
