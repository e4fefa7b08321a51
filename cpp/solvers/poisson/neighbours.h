// How the ordinary years beside an episode behave. A long table's averages will not do: its old
// registers are far rougher than its new ones.
#pragma once

#include "episodes/calendar.h"

namespace lexiscope::poisson {

/// The deviance per cell of the years with data in `ordinary` that lie nearest to `time`. `fitted`
/// holds a model's log rates.
double dispersionNear(const MortalityTable& ordinary, double time, const Grid& fitted);

}  // namespace lexiscope::poisson
