// The constants of the ridge model. ridge_variances.h has the method.
// Source: ours. Those of the rounds decide how soon the estimates settle, and hardly where.
#pragma once

namespace lexiscope::poisson {

struct RidgeRule {
  // The default bases.

  /// Years of age to a segment: of the surface, of a year's curve, and of a cohort's.
  double agesPerSurfaceSegment = 3;
  double agesPerPeriodSegment = 6;
  double agesPerCohortSegment = 25;
  /// Power of age in which the surface's knots are even. They crowd into childhood, where
  /// mortality bends most.
  double agePower = 0.6;

  /// Share of the lines that stand out which may do so by chance (Benjamini and Hochberg's rule).
  double falseDiscoveryRate = 0.05;

  // The rounds that estimate the variances.

  /// Starting values of the surface's lambdas, and of a line's precision.
  double firstLambda = 10;
  double firstPrecision = 1e3;
  /// Rounds with one variance for each kind. Until the surface has found its level, a line's own
  /// would soak up its misfit.
  int commonRounds = 3;
  /// Rounds at most: of the whole system, and of the split one between calibrations.
  int maxRounds = 200;
  int mostRoughRounds = 20;
  /// Share of the last step that is added to one in the same direction.
  double momentum = 0.6;
  /// Standard errors by which a round moves the fit once the estimates have settled.
  double settled = 0.02;
  /// Standard errors. The first calibration waits until rounds move the fit this little.
  double nearlySettled = 0.06;
  /// Standard errors. A calibration serves while the fit stays this close to where it was made.
  double calibrationHolds = 0.2;
  /// Calibrations, after which the whole system takes over.
  int mostCalibrations = 2;
  /// Share of a cohort's rough dimension that is usually its own, and not the surface's.
  double firstShare = 0.85;
};

inline constexpr RidgeRule kRidges;

}  // namespace lexiscope::poisson
