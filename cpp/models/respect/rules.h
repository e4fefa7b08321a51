// The constants of RESPECT's screening and tuning. The parameters' ranges and starting values are
// in solvers/l1/penalties.h. Source: ours, unless a value names Dokumentov et al. (2018).
#pragma once

#include <array>

#include "solvers/l1/observations.h"
#include "solvers/l1/penalties.h"

namespace lexiscope::median {

struct ScreeningRule {
  /// Significance level of both tests (the paper, section 2.3).
  double level = 0.05;
  /// Values that a t-test needs.
  int fewestValues = 3;
  /// Log rate. Smaller residuals are the solver's error, which is smooth and would pass for a
  /// ridge.
  double negligible = 1e-4;
  /// Iterations of ADMM. Single residuals need more than a score, which averages its error away.
  int residualIterations = 200;
  /// Lambdas for the years. A war must stay in the residuals. A bump of height h and a base of L
  /// years costs the surface 8 h tt / L to follow and 0.4 h L to ignore, so this one ignores bumps
  /// of up to nine years.
  Penalties stiffInTime{.xx = 0.3, .xt = 0.4, .tt = 4};
  /// Lambdas for the cohorts. Following the years leaves their shocks out of the residuals.
  Penalties suppleInTime{.xx = 0.3, .xt = 1.2, .tt = 0.1};
};

/// The least lambda.tt, and the most that a period ridge's theta and lambda may be as its
/// multiples.
struct ShockBounds {
  double leastTt;
  double thetaPerTt;
  double lambdaPerTt;
};

struct TuningRule {
  // The scores.

  /// Cells in use, under which the starting values stand: two for each fold.
  int fewestCells = 2 * kFolds;
  /// Cells that it takes to see which way the error falls.
  double probeCells = 2000;
  /// Iterations of ADMM. `npm run bench respect-scores` sets the scores against exact ones.
  int scoringIterations = 100;

  // The pattern search.

  /// Natural logarithm of a parameter: the first step.
  double firstStep = 1.0;
  /// Sizes of step that are tried, each this share of the one before.
  int stepSizes = 3;
  double shrinkage = 0.5;
  /// Rounds at most.
  int mostRounds = 10;
  /// Share of the error. A round that gains less ends its step size.
  double smallGain = 1e-3;
  /// Multiples of the move in all parameters at once that are tried.
  std::array<double, 4> jointLengths{0.5, 1.0, 1.6, 2.5};

  // Keeping shocks in the ridges, which cross-validation cannot see to.

  /// Log rate by which a large shock lies to one side of the median of the years around.
  double largeExcess = 0.2;
  /// Years on each side that give that median.
  int yearsEitherSide = 7;
  /// A spike of height h in one year costs the surface 4 h tt at each age, and a ridge h theta.
  ShockBounds ordinaryBounds{0.1, 0.5, 120};
  /// A war that builds over years costs the surface only about h tt, and a ridge 5 h theta. It also
  /// peaks at the ages of soldiers, a shape that a stiff ridge would leave to the surface.
  ShockBounds largeShockBounds{0.4, 0.06, 4};
};

inline constexpr ScreeningRule kScreening;
inline constexpr TuningRule kTuning;

}  // namespace lexiscope::median
