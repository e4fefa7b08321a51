// Keeps forecast rates in the order of age that they start in.
#pragma once

#include "forecast/history.h"

namespace lexiscope::forecast {

struct AgeOrder {
  /// The log rates at the origin.
  Eigen::ArrayXd start;
  double risingFrom;
};

/// Changes `logRates`, which lie `h` years after the origin, as little as it takes for each pair of
/// neighbouring ages to keep a quarter of its gap at the origin. From `risingFrom` rates must rise,
/// and a dip at the origin closes within ten years.
void keepAgeOrder(const History& history, const AgeOrder& order, double h,
                  Eigen::Ref<Eigen::ArrayXd> logRates);

}  // namespace lexiscope::forecast
