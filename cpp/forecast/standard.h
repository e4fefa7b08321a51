// The standard: the mean mortality of several populations, at each whole age from 0 to 110.
// The core holds no figures. The HMD's come from web/data/standard, for one sex at a time.
#pragma once

#include <vector>

#include "forecast/improvement.h"

namespace lexiscope::forecast {

/// The standard as it stood in one year, from fits that end in that year.
struct Vintage {
  double year = 0;
  std::vector<double> logRates;
  /// The mean of the populations' `Improvement`.
  std::vector<double> recent;
  double longTerm = 0;

  [[nodiscard]] Improvement improvement() const;
};

struct Standard {
  /// Oldest first.
  std::vector<Vintage> vintages;

  /// Throws InputError unless the years ascend and each vintage has every age.
  void validate() const;
  /// Without the vintages after `year`, which a forecast from that year must not see.
  [[nodiscard]] Standard upTo(double year) const;
  /// A straight line between vintages. Before the first it is the first, and after the last it runs
  /// on by its own forecast. It needs a vintage.
  [[nodiscard]] Eigen::ArrayXd logRatesIn(double year) const;
};

/// The fall of the log rate at each whole age, between two numbers of years after its origin.
Eigen::ArrayXd fallsOf(const Improvement& improvement, double from, double to);

/// The log rates of groups of ages, from those at each whole age: a life table's deaths over its
/// years lived. Ages over 110 take the rate of 110.
Eigen::ArrayXd inGroups(const Eigen::ArrayXd& logRates, const Axis& ages);

}  // namespace lexiscope::forecast
