// A released path, which programs include.
#pragma once

#include "models/pspline/pspline.h"
#include "poisson/table.h"

namespace lexiscope::poisson {

/// `fitPsplineModel`, with the toll of each episode in its findings.
PsplineResults fitPspline(const MortalityTable& table, PsplineOptions options = {},
                          const Request& request = {});

}  // namespace lexiscope::poisson
