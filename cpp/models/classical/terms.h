// The fitted terms of a classical model, with the time series that carry them on.
#pragma once

#include <vector>

#include "common/types.h"

namespace lexiscope::classical {

/// A random walk with drift in all indices together, estimated on the ordinary years: those with
/// data, outside any episode.
struct Walk {
  /// The position of the last ordinary year, from which a forecast starts.
  int origin = 0;
  /// The changes between ordinary years: their number, and the years that they span.
  int changes = 0;
  double span = 0;
  /// Both are for one year. The drift's own covariance is `covariance / span`.
  std::vector<double> drift;
  Grid covariance;
};

/// ARIMA(1,1,0) with drift: the change from one cohort to the next, less `drift`, is `persistence`
/// times the one before, plus noise.
struct CohortProcess {
  /// The position of the youngest estimated cohort.
  int origin = 0;
  double drift = 0;
  double driftError = 0;
  double persistence = 0;
  double noise = 0;
};

/// Every term is complete: what could not be estimated is filled in.
struct Terms {
  /// Empty if the model has none.
  std::vector<double> level;
  /// An age in each row, an index in each column.
  Grid loadings;
  /// A year in each row, an index in each column. An episode's years have their own values in
  /// `indices`, and are bridged in `trend`; elsewhere the two are equal.
  Grid indices;
  Grid trend;
  /// In the order of the table's CohortLattice. Empty if the model has none.
  std::vector<double> cohort;
  Walk walk;
  CohortProcess cohortProcess;

  /// The level plus the loadings times one row of `values`, such as `trend`.
  [[nodiscard]] double ageAndPeriod(int age, const Grid& values, int row) const {
    double sum = level.empty() ? 0 : level[age];
    for (int i = 0; i < loadings.cols(); ++i) sum += loadings(age, i) * values(row, i);
    return sum;
  }
};

}  // namespace lexiscope::classical
