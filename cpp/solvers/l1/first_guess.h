// Where the ADMM solver starts. Neither function reads a cell without weight.
#pragma once

#include "common/types.h"

namespace lexiscope::median {

/// The values, with the cells that have no weight interpolated: over years, since rates change
/// least that way, and over ages where an age has no data at all.
Grid fillGaps(const Grid& values, const Grid& weights);

/// The typical size of the noise in a filled grid, from its second differences. Always positive.
double noiseOf(const Grid& filled, const Grid& weights);

}  // namespace lexiscope::median
