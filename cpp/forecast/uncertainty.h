// How far the future may lie from the trend forecast, as terms of its sample paths.
#pragma once

#include "forecast/improvement.h"
#include "forecast/paths.h"

namespace lexiscope::forecast {

struct Uncertainty {
  /// The errors of the starting level and of the first improvement, and the trend's later turns.
  std::vector<PathTerm> trend;
  /// Good and bad years, which leave no trace.
  PathTerm yearly;
};

Uncertainty uncertaintyOf(const History& history, const ImprovementReader& reader,
                          const Axis& years);

}  // namespace lexiscope::forecast
