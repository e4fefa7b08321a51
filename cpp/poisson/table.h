// The released names of the table and its axes.
#pragma once

#include "table/table.h"

namespace lexiscope::poisson {

using lexiscope::Axis;
using Table = MortalityTable;

}  // namespace lexiscope::poisson
