// The open group's rate in every year, fitted to its own deaths.
//
//   log rate(t) = what the fitted rate of the group below implies (t) + level(t)
//
// The level is a random walk under a Poisson likelihood, whose step is chosen by Laplace's marginal
// likelihood. So a nation keeps nearly its observed rates, and a small region pools its years.
#pragma once

#include <vector>

#include "common/types.h"

namespace lexiscope::single {

/// Its lists run over the years of the data.
struct OpenGroup {
  std::vector<double> rates;
  /// Empty for rates alone, which are then taken as nearly exact.
  std::vector<double> exposures;
  std::vector<double> weights;
  /// The year whose level the forecast keeps.
  int lastOrdinary = 0;
};

/// Over all years. NaN throughout if the group has no deaths.
struct OpenFit {
  Eigen::ArrayXd logRates;
  /// The derivative with respect to the log rate below.
  Eigen::ArrayXd elasticities;
  Eigen::ArrayXd levelVariances;
};

/// With `allCauses`, a fall in mortality also ages the group, as `life::openRateOf` has it.
OpenFit fitOpenGroup(const OpenGroup& group, double age, const Eigen::ArrayXd& logRatesBelow,
                     bool allCauses);

}  // namespace lexiscope::single
