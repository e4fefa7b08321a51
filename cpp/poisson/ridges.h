// A released path, which programs include.
#pragma once

#include "models/ridges/ridges.h"
#include "poisson/table.h"

namespace lexiscope::poisson {

/// `fitRidgeModel`, with the toll of each episode in its findings.
RidgeResults fitRidges(const MortalityTable& table, RidgeOptions options = {},
                       const Request& request = {});

}  // namespace lexiscope::poisson
