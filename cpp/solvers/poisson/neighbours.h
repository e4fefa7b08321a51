// How the ordinary years beside an episode behave. A long table's averages will not do: its old
// registers are far rougher than its new ones, and its old winters far harder.
#pragma once

#include "episodes/calendar.h"

namespace lexiscope::poisson {

struct Neighbours {
  /// Their deviance per cell.
  double dispersion = 0;
  /// The mean square of the log of a year's deaths over those expected without its shock.
  double yearVariance = 0;
};

/// Of the years with data in `ordinary` that lie nearest to `time`. `fitted` holds a model's log
/// rates, and `period` the part of them that belongs to single years.
Neighbours neighboursOf(const MortalityTable& ordinary, double time, const Grid& fitted,
                        const Grid& period);

}  // namespace lexiscope::poisson
