// The semiparametric bootstrap of Brouhns, Denuit and Van Keilegom (2005): each cell's deaths are
// drawn again, Poisson around those observed, and the model is fitted to them.
#pragma once

#include <vector>

#include "common/random.h"
#include "models/classical/estimate.h"

namespace lexiscope::classical {

double drawPoisson(RandomStream& random, double mean);

/// The terms of those of `count` fits that converge. Each depends on the seed and its number alone.
std::vector<Terms> bootstrap(const MortalityTable& table, const Design& design,
                             const Estimate& best, int count, int seed,
                             const ProgressListener& progress);

}  // namespace lexiscope::classical
