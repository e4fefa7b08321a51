// What the least-squares smoothers give.
#pragma once

#include <vector>

#include "common/warnings.h"
#include "table/log_rates.h"

namespace lexiscope::baselines {

struct Fit {
  Grid smooth;
  /// One for the surface, or one for each year: NaN for a year without a curve of its own.
  std::vector<double> lambdas;
  int observations = 0;
  double effectiveDimension = 0;
  Warnings warnings;
  /// What was smoothed, in a fit to a table.
  LogRates observed;
};

}  // namespace lexiscope::baselines
