// The measures of one schedule of rates whose last group is open, and their direct estimates.
#pragma once

#include "life/passage.h"
#include "table/table.h"

namespace lexiscope::regions {

/// Unset where the data give none.
struct Estimate {
  double value = kUnset;
  double lower = kUnset;
  double upper = kUnset;
};

struct Expectancy {
  double value = 0;
  /// By age, its derivative with respect to the log rate.
  Eigen::ArrayXd gradient;
  /// By age, its variance times the deaths: Chiang's (1984), and for the open group, which he
  /// takes as certain, that of Silcocks, Jenner and Reza (2001).
  Eigen::ArrayXd chiang;
};

/// At the start of the group numbered `from`.
Expectancy expectancyOf(const Axis& ages, const Eigen::ArrayXd& rates, life::Sex sex, int from);

/// The intervals below reach `z` standard errors to either side.
/// Unset if a group is empty, or the open one has no deaths.
Estimate directExpectancy(const Axis& ages, const Eigen::ArrayXd& deaths,
                          const Eigen::ArrayXd& exposures, life::Sex sex, int from, double z);

/// Actual over expected deaths, with Byar's interval.
Estimate directRatio(double actual, double expected, double z);

/// The rates' mean under `shares`, with the interval of Dobson and others (1991).
Estimate directRate(const Eigen::ArrayXd& deaths, const Eigen::ArrayXd& exposures,
                    const Eigen::ArrayXd& shares, double z);

}  // namespace lexiscope::regions
