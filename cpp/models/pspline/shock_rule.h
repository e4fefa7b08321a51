// The constants of the period-shock model and its scaling.
// Source: ours, where the papers leave them open, unless a value says otherwise.
#pragma once

namespace lexiscope::poisson {

struct ShockRule {
  /// Years of age to a segment of a shock: Kirkby and Currie (2010) have six for ages 10 to 90.
  double agesPerShockSegment = 13;
  /// Passes in which sizes are measured anew, at most.
  int defaultPasses = 3;
  /// Share of the largest size. A year without data has size zero, and so an infinite lambda.
  double smallestSize = 1e-4;
  /// Log10 lambdas: a surface too stiff to bend for one year, and shocks that take what it leaves.
  double stiffLogLambda = 5;
  double looseLogLambda = 3;
  /// Log10 lambda above which shocks may be too small for the criterion to lead back to them.
  double visibleLogLambda = 4;
  /// Log rate. No real year has had a quarter of the mortality of the years around it.
  double implausibleDip = 1.4;
  /// Log10 lambdas, of the years and of the shocks, above which the search stays after such a dip.
  double restrainedLogYear = 2;
  double restrainedLogShock = 1;
};

inline constexpr ShockRule kShocks;

}  // namespace lexiscope::poisson
