// The life expectancy of one schedule of rates.
#pragma once

#include "life/passage.h"
#include "table/table.h"

namespace lexiscope::life {

/// The years lived from the first age to the end of the last, or of life if that group is open.
/// Rates are not logged, and an age whose rate is NaN is passed over.
double expectancy(const Axis& ages, const Eigen::ArrayXd& rates, Sex sex = Sex::kTotal,
                  bool lastIsOpen = false);

}  // namespace lexiscope::life
