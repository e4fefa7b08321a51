// Which cohort a cell belongs to, on single or grouped ages and years.
#pragma once

#include <vector>

#include "table/table.h"

namespace lexiscope::classical {

/// Cohorts stand `step` years apart, the narrower of the usual widths of the two axes. Ages and
/// years are rounded to that lattice separately, so that a cohort's number is a year's less an
/// age's even where a group is irregular. Otherwise the odd group alone would decide how a trend is
/// split between periods and cohorts.
class CohortLattice {
 public:
  CohortLattice(const Axis& ages, const Axis& years);

  /// Counted from the cohort at the last age in the first year. The year may lie in the future.
  [[nodiscard]] int numberOf(int age, double yearStart) const {
    return stepsTo(yearStart) + stepsBelowOldest_[age];
  }
  [[nodiscard]] int stepsTo(double yearStart) const;
  [[nodiscard]] const std::vector<int>& stepsBelowOldest() const { return stepsBelowOldest_; }
  /// The number of cohorts in the table's own years.
  [[nodiscard]] int size() const { return size_; }
  /// Five-year ages by single years, or the reverse, give five strands of cohorts, each taking
  /// every fifth. No two strands meet in one year, or at one age.
  [[nodiscard]] int strands() const { return strands_; }
  [[nodiscard]] double birthYearOf(int number) const { return firstBirthYear_ + step_ * number; }

 private:
  double step_;
  double firstYear_;
  double firstBirthYear_;
  int size_;
  int strands_;
  std::vector<int> stepsBelowOldest_;
};

}  // namespace lexiscope::classical
