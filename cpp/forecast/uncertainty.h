// How far the future may lie from the trend forecast, as terms of its sample paths.
#pragma once

#include "forecast/improvement.h"
#include "forecast/paths.h"

namespace lexiscope::forecast {

/// The size of each error, by age.
struct Variances {
  Eigen::ArrayXd level;
  /// Of the yearly improvement.
  Eigen::ArrayXd improvement;
  Eigen::ArrayXd yearly;
  /// Of swings that all ages share and that die away. Empty for none.
  Eigen::ArrayXd swing = {};
  double swingHalfLife = kUnset;
};

/// Of the yearly improvement, before a table has said anything.
Eigen::ArrayXd priorVariances(const Eigen::ArrayXd& ages);

/// From the table's own past.
Variances variancesOf(const History& history, const ImprovementReader& reader);

struct Uncertainty {
  /// The errors of the starting level and of the first improvement, and the trend's later turns
  /// and swings.
  std::vector<PathTerm> trend;
  /// Good and bad years, which leave no trace.
  PathTerm yearly;
};

Uncertainty uncertaintyOf(const History& history, const Variances& variances, const Axis& years);

}  // namespace lexiscope::forecast
