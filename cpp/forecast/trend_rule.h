// The constants of the trend forecast. improvement.h and uncertainty.cpp have its formulas.
//
// Source: unless a value says otherwise it is ours, and was chosen on the back-test of 16 HMD
// populations in docs/forecasts.md. Guards only keep an odd table from failing, and were not tuned.
#pragma once

namespace lexiscope::forecast {

struct TrendRule {
  // Which years and ages count.

  /// Share of the fullest year's cells that an ordinary year needs.
  double fullShare = 0.75;
  /// Years, first to last, under which there is no trend. A guard.
  double fewestYears = 5;
  /// Years under which the user hears that the trend is poorly known. A guard.
  double shortHistory = 20;
  /// Ordinary years, counted back from the origin, that describe the population's present size.
  int recentYears = 10;
  /// Years of age: the deviation of the Gaussian kernel that averages deaths over nearby ages.
  double nearAges = 2;
  /// Deaths that a cell stands for where rates alone are given and have no scatter. A guard.
  double mostDeaths = 1e9;

  // The improvement.

  /// Ages between which it tapers to nothing.
  double taperFrom = 85;
  int oldestAge = 110;
  /// Years of age: the deviation of the Gaussian kernel that smooths the recent improvement.
  double improvementAges = 4;
  /// Share of the way that each age's recent improvement is drawn to the mean of all ages.
  double pooledShare = 1.0 / 3;
  /// Share of a rise that is carried on: rising rates have mostly turned.
  double shareOfRise = 0.5;
  /// Times further back that the long-term rate looks than the recent ones.
  double longLook = 4;
  /// Years until the long-term rate holds: the table's own, and one that the user gave.
  double yearsToOwnRate = 40;
  double yearsToGivenRate = 20;
  /// Years in which a member's improvement becomes its group's.
  double yearsToGroup = 10;
  /// Years in which a cohort's ridge halves.
  double ridgeHalfLife = 10;
  /// Years in which the fit's gap to the trend closes, after a running episode.
  double yearsToJoin = 8;
  /// Log rate. A wider gap means that the fit has strayed, and the forecast does not follow it.
  double widestJoin = 0.1;

  // The order of ages.

  /// Share of their gap at the origin that neighbouring ages keep.
  double keptShare = 0.25;
  /// Age from which rates must come to rise.
  double risingFrom = 50;
  /// Log rate for each year of age: a tenth of the usual rise of adult rates.
  double leastRise = 0.01;
  /// Years in which they come to.
  double closingYears = 10;

  // The errors.

  /// Years in which an error in the improvement halves.
  double errorHalfLife = 12;
  /// Years in which the weight of the table's past halves.
  double memory = 14;
  /// Years of improvement: the part of a turn of the trend that shifts the level at once.
  double levelShift = 0.5;
  /// Log rate a year: the prior standard deviation of the improvement, to one age and from another.
  double youngError = 0.014;
  double youngAge = 30;
  double oldError = 0.005;
  double oldAge = 90;
  /// Years of the table's own forecasts that the prior counts as.
  double priorYears = 15;
  /// Years ahead at which those forecasts are scored.
  double trialHorizon = 10;
  /// Years of a table that has twice the variance of a long one.
  double shortTable = 10;
  /// Years: the half-lives of the two slopes whose difference is the last years' swing.
  double lastFewYears = 1;
  double longRun = 20;
  /// Share of the swing that counts as error: it may be a turn that the rule has missed.
  double swingShare = 0.5;
  /// Years and ages over which the slope averages noise. They follow from the weights above.
  double slopeYears = 20;
  double slopeAges = 15;
  /// Share of one cell's variance that the starting level has.
  double levelShare = 0.25;
  /// Log rate: the standard deviation that is added to that of good and bad years.
  double leastYearlyError = 0.005;
  /// Log rate squared: cells are weighted as if good and bad years had about this variance.
  double typicalVariance = 0.002;
  /// Years of age: the deviation of the Gaussian kernel that smooths variances.
  double varianceAges = 8;
  /// Correlation of the errors at any two ages.
  double commonCorrelation = 0.4;
  /// Years of age within which they have more.
  double ageReach = 12;
};

inline constexpr TrendRule kTrend;

}  // namespace lexiscope::forecast
