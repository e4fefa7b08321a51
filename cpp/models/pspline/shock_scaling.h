// Scaled shocks: a year whose shock is small is smoothed harder, towards zero.
//
// The sources leave "size" undefined. Here it is the root mean square of the year's shock over the
// ages. Sizes come from the unscaled fit, and in each further pass from the last scaled one.
#pragma once

#include "models/pspline/lambda_search.h"

namespace lexiscope::poisson {

/// Chooses every parameter that `options` leaves open, and records sizes and passes there.
/// Sizes are measured on fits by `sizer`, whose table may run on into a forecast.
Smoothing chooseSmoothing(LambdaSearch& search, Solver& sizer, ShockOptions& options);

/// The sizes of the design's shocks, by year. Future years get 1.
Eigen::ArrayXd sizesFor(const Design& design, const LineValues& sizes);

}  // namespace lexiscope::poisson
