// A line in time through the log rates of each age, by weighted Poisson likelihood.
//
// Each age has its own level, so the weighted fitted deaths are the observed ones. Slopes are
// pooled over neighbouring ages by local scoring (Hastie and Tibshirani 1990): a Newton step gives
// each age a slope and its information, and the new slope is their kernel-weighted mean.
#pragma once

#include <vector>

#include "table/table.h"

namespace lexiscope::excess {

class LocalTrend {
 public:
  /// Learns from the cells in use of these years, which are indices into the table.
  LocalTrend(const MortalityTable& table, const std::vector<int>& years);

  /// Log rates, ages by `times`, on one line that weighs all the years alike.
  [[nodiscard]] Grid line(const std::vector<double>& times);
  /// Log rates, ages by `times`, each on a line of its own that weighs the nearest years most.
  [[nodiscard]] Grid surface(const std::vector<double>& times);

 private:
  /// Improves the slopes by `steps` Newton steps, and gives the log rates at `time`.
  Eigen::ArrayXd fit(double time, const Eigen::ArrayXd& weights, int steps);

  Eigen::ArrayXd times_;
  /// Zero in the cells that are not in use.
  Grid deaths_;
  Grid exposures_;
  Eigen::MatrixXd kernel_;
  Eigen::ArrayXd slopes_;
  double halfLife_ = 0;
};

}  // namespace lexiscope::excess
