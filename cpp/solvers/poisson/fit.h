// What the Poisson models are asked for, and what they give.
#pragma once

#include <vector>

#include "common/warnings.h"
#include "episodes/findings.h"
#include "table/table.h"

namespace lexiscope::poisson {

/// Weighted sums of fitted log rates. Sum k has the terms from ends[k - 1] up to ends[k].
struct Contrasts {
  std::vector<int> ends;
  /// The age's index plus the number of ages times the year's index.
  std::vector<int> cells;
  std::vector<double> weights;
};

/// What to compute beyond the fit to the data.
struct Request {
  /// The years that follow the table's.
  Axis forecast;
  /// The smooth surface is also given at every pair of these.
  std::vector<double> predictionAges;
  std::vector<double> predictionYears;
  Contrasts contrasts;
  ProgressListener progress;
};

/// One part of the log rates. Both grids are empty if the model lacks the part.
struct Component {
  Grid values;
  Grid se;
};

/// Grids cover the table's years and the forecast's.
struct Fit {
  Component smooth;
  Component period;
  Component cohort;
  /// The standard error of the components' sum.
  Grid se;
  Component prediction;
  std::vector<double> contrastErrors;
  /// One-dimensional fits: the basis along the axis, a column for each coefficient.
  Grid basis;
  std::vector<double> coefficients;

  int observations = 0;
  double effectiveDimension = 0;
  double deviance = 0;
  double aic = 0;
  double bic = 0;
  /// Deviance over residual degrees of freedom.
  double dispersion = 0;
  bool converged = false;
  Warnings warnings;
  episodes::Findings findings;
};

}  // namespace lexiscope::poisson
