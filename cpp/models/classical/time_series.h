// The time series of the indices and of the cohort term.
#pragma once

#include <vector>

#include "models/classical/terms.h"

namespace lexiscope::classical {

/// Fills the values whose `cells` are zero: on a straight line between their neighbours at
/// `positions`, and with `slope` beyond the ends.
void bridgeGaps(double* values, const std::vector<int>& cells, const std::vector<double>& positions,
                double slope = 0);

/// By maximum likelihood, but for the covariance's divisor. A change over d years has mean d drift
/// and covariance d times a year's, so years without `cells` are simply stepped over.
Walk estimateWalk(const Grid& indices, const std::vector<int>& cells,
                  const std::vector<double>& years);

/// By exact maximum likelihood, on the cohorts from `first` to `last`.
CohortProcess estimateCohortProcess(const std::vector<double>& cohort, int first, int last);

/// Overwrites the cohorts after the process's origin with their expected values.
void continueCohorts(std::vector<double>& cohort, const CohortProcess& process);

}  // namespace lexiscope::classical
