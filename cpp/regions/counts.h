// The deaths and exposures of a region, or of the whole that it leans on.
#pragma once

#include "common/types.h"

namespace lexiscope::regions {

/// Age groups by periods. A cell without data has no exposure.
struct Counts {
  Grid deaths;
  Grid exposures;
};

}  // namespace lexiscope::regions
