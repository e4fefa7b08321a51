// The discrete thin-plate spline: equation (2) of Dokumentov, Hyndman and Tickle (2018).
//
//   minimise  sum w (y - z)^2 + (lambda / n) (|Dxx z|^2 + 2 |Dxt z|^2 + |Dtt z|^2)
//
// y is the log rates and z the surface. n counts all cells of the grid, so that lambda keeps its
// meaning when cells are held out. Between groups the differences are divided differences, each
// weighted by the area that it stands for; for single ages and years they are the paper's.
#pragma once

#include "models/baselines/fit.h"

namespace lexiscope::baselines {

struct ThinPlateOptions {
  /// Chosen by GCV if unset.
  double lambda = kUnset;
};

/// The paper's problem, as it stands.
Fit solveThinPlate(const LogRates& table, const ThinPlateOptions& options = {},
                   const ProgressListener& progress = {});

/// The same, with the oldest ages held up and capped.
Fit fitThinPlate(const MortalityTable& table, const ThinPlateOptions& options = {},
                 const ProgressListener& progress = {});

}  // namespace lexiscope::baselines
