// The constants of the count of excess deaths.
//
// Source: unless a value says otherwise it is ours, and was not tuned.
#pragma once

namespace lexiscope::excess {

struct ExcessRule {
  /// Years over which a year's weight halves: in the smooth rates of another year, and in the
  /// forecast's slope, which is for a few years and so looks back less far than one for decades.
  /// Both were chosen from a small grid: see docs/excess.md.
  double halfLife = 1;
  double lookBack = 3;
  /// Deaths a year, whose Poisson noise (1.4%) is about a year's real change. With fewer, the
  /// smooth rates' half-life grows as that noise does, as the memory of a Kalman filter would.
  double plentyOfDeaths = 5000;
  /// Years of age: the deviation of the Gaussian kernel that pools slopes, as in the trend
  /// forecast.
  double ageDeviation = 4;
  /// Log rates a year. Priors, which matter only where deaths are few: the deviation of the slope
  /// of all ages from zero, and that of one age from it.
  double slopeDeviation = 0.05;
  double ageSlopeDeviation = 0.02;
  /// Deaths: the weight of its neighbours' rate in the level of an age (Jeffreys' half a death).
  double priorDeaths = 0.5;
  /// Of the crude rate of all ages: the least rate of an age at which nobody has died.
  double leastRateShare = 1e-3;

  /// Years: how many of the nearest stand in for a forecast that has too few to go on.
  int nearestYears = 10;
  /// Sample paths. They give the width of an interval to within 3.5%.
  int paths = 400;

  /// Observed rates are too thin at the top for a life table, so its open group begins at the
  /// oldest age between these two that has this many deaths above it.
  double youngestOpenAge = 80;
  double oldestOpenAge = 100;
  double openGroupDeaths = 5;

  /// The hardest-hit ages are judged with their neighbours within this many years of age.
  double hardestReach = 2;
  /// Their excess is shrunk by this many expected deaths and this share of them all, so that a
  /// near-empty age cannot lead.
  double hardestPriorDeaths = 20;
  double hardestPriorShare = 0.005;
  /// It is also cut by this many Poisson deviations, or the few deaths of childhood would often
  /// lead.
  double hardestNoise = 2;
};

inline constexpr ExcessRule kExcess;

/// Beyond each end of a 95% interval, and the normal deviate that leaves it.
inline constexpr double kTail = 0.025;
inline constexpr double kNormalQuantile = 1.959963984540054;

}  // namespace lexiscope::excess
