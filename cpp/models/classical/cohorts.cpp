#include "models/classical/cohorts.h"

#include <algorithm>
#include <cmath>

namespace lexiscope::classical {
namespace {

/// Irregular groups stand at the ends of an axis, so its middle gives the lattice.
int middleOf(const Axis& axis) { return axis.size() / 2; }

double onLattice(const Axis& axis, double start, double step) {
  const double origin = axis.starts[middleOf(axis)];
  return origin + step * std::floor((start - origin) / step);
}

}  // namespace

CohortLattice::CohortLattice(const Axis& ages, const Axis& years)
    : step_(std::min(ages.widths[middleOf(ages)], years.widths[middleOf(years)])),
      firstYear_(onLattice(years, years.starts.front(), step_)) {
  const double oldest = onLattice(ages, ages.starts.back(), step_);
  firstBirthYear_ = firstYear_ - oldest;
  for (const double start : ages.starts) {
    stepsBelowOldest_.push_back(std::lround((oldest - onLattice(ages, start, step_)) / step_));
  }
  const double wider = std::max(ages.widths[middleOf(ages)], years.widths[middleOf(years)]);
  strands_ = static_cast<int>(std::lround(wider / step_));
  size_ = numberOf(0, years.starts.back()) + 1;
}

int CohortLattice::stepsTo(double yearStart) const {
  return static_cast<int>(std::floor((yearStart - firstYear_) / step_));
}

}  // namespace lexiscope::classical
