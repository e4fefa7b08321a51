// What the least-squares smoothers take and give.
#pragma once

#include <string>
#include <vector>

#include "common/types.h"

namespace lexiscope::baselines {

struct LogRates {
  /// The midpoints of the groups, ascending.
  std::vector<double> ages;
  std::vector<double> years;
  /// NaN where missing.
  Grid values;
  /// Zero excludes a cell.
  Grid weights;

  /// The weight of a cell in the fit: zero if it is missing or excluded.
  [[nodiscard]] double weightOf(int age, int year) const;
  /// Throws InputError unless shapes agree, values are possible and some cell is in use.
  void validate() const;
};

struct Fit {
  Grid smooth;
  /// One for the surface, or one for each year: NaN for a year without a curve of its own.
  std::vector<double> lambdas;
  int observations = 0;
  double effectiveDimension = 0;
  std::vector<std::string> warnings;
};

}  // namespace lexiscope::baselines
