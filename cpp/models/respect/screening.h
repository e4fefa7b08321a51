// Which years and cohorts get a ridge: the two tests of section 2.3 of the paper.
//
// They run on held-out residuals of the median smoother, since an L1 fit leaves most of its own
// residuals at zero. The test for serial correlation is a t-test on the products of neighbours.
#pragma once

#include <vector>

#include "solvers/l1/ridges.h"

namespace lexiscope::median {

struct ScreenedLine {
  int line = 0;
  /// Two-sided, for a mean other than zero. NaN where the line has too few residuals.
  double meanP = kUnset;
  /// One-sided, for positive correlation between neighbouring ages. NaN likewise.
  double serialP = kUnset;
  bool selected = false;
};

/// Tests residuals in order of age, with NaN for a gap, at the 5% level.
ScreenedLine testLine(int line, const std::vector<double>& residuals);

/// Every line of one kind. Those too short for a ridge are not tested.
std::vector<ScreenedLine> screen(const Observations& observations, RidgeKind kind);

}  // namespace lexiscope::median
