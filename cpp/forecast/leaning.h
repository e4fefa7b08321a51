// The step after the trend: a table's forecast leans on the standard. With L the table's level at
// the origin, F its own forecast change, W the standard's, g = L - S its gap to the standard's
// level, and G that gap smoothed over age,
//
//   log rate(h) = L + w F(h) + (1 - w) W(h) - (g - G)(1 - exp(-0.03 h)) - G (1 - exp(-0.01 h))
//
// Where deaths are many, w is a half. Where they are few, the table's level, pace and errors each
// give way to the standard's, by credibility weights n / (n + k). The n are the deaths that the
// standard expects: a fit that has run away cannot vouch for itself.
#pragma once

#include <vector>

#include "common/warnings.h"
#include "forecast/age_order.h"
#include "forecast/standard.h"
#include "forecast/uncertainty.h"

namespace lexiscope::forecast {

/// The first three were picked from a dozen tries on the back-test, whose scores are flat around
/// them, and the swings' three from about as many. The others were not tuned.
struct LeaningRule {
  /// Share of the forecast change that is the table's own, where deaths are many.
  double ownShare = 0.5;
  /// Shares a year by which the table's quirks of age fade, and its distance closes.
  double quirkFading = 0.03;
  double gapClosing = 0.01;
  /// Years of age: the deviation of the Gaussian kernel that tells distance from quirks.
  double gapAges = 15;
  /// Age from which rates must come to rise: past the young men's hump.
  double risingFrom = 30;

  /// Deaths, in the recent years and at the ages that the trend pools, that give half credibility.
  /// Nations' levels differ by about 30% at an age, and 1 / 0.3^2 deaths measure as much. Their
  /// paces differ by about 1% a year, which a slope over 20 years measures with 200.
  double levelDeaths = 10;
  double paceDeaths = 200;
  /// Times the prior standard deviation that the error of the improvement may be.
  double widestError = 2;
  /// Log rate: the standard deviation of good and bad years in a nation, and the most it may be.
  double usualYearlyError = 0.02;
  double widestYearlyError = 0.15;

  /// Years: a swing is a year's distance from the mean of those so long before and after it.
  double swingLag = 8;
  /// Log rate: the standard deviation of the swings that the trend's errors allow for already.
  double usualSwing = 0.04;
  /// Years in which a future swing halves.
  double swingHalfLife = 4;
  /// Years before the origin in which swings count.
  double swingMemory = 50;
};

inline constexpr LeaningRule kLeaning;

/// Where a table stands against the standard at the origin, over all its deaths.
struct Standing {
  /// Its deaths, over those at the standard's rates.
  double ratio = kUnset;
  /// The yearly fall in rates in the first year: by its own trend, and by the standard's.
  double ownPace = kUnset;
  double standardPace = kUnset;
  /// The standard at the table's ages, over its years and the forecast's. NaN before it begins.
  Grid logRates;
};

class Leaning {
 public:
  /// `standard` ends at the origin and has a vintage. `pace` is its last vintage's improvement,
  /// under the user's assumptions. If `rateIsGiven`, the gap stops closing as that rate takes over.
  /// `history` must outlive it.
  Leaning(const History& history, Standard standard, Improvement pace, bool lastAgeIsOpen,
          bool rateIsGiven);

  /// From the table's own trend, at these ascending years after the origin.
  [[nodiscard]] Grid lean(const Grid& trend, const std::vector<double>& horizons) const;
  /// The order of ages that `lean` keeps.
  [[nodiscard]] AgeOrder order() const;
  /// The table's own, bounded, and with its past swings.
  [[nodiscard]] Variances errors(const Variances& own) const;
  [[nodiscard]] Standing standing(const Improvement& own,
                                  const std::vector<double>& horizons) const;
  /// Of the ages whose level is more the standard's than the table's.
  [[nodiscard]] Warnings warnings() const;

 private:
  [[nodiscard]] Grid standardAt(const std::vector<double>& horizons) const;
  [[nodiscard]] Eigen::ArrayXd swingVariances() const;

  const History& history_;
  Standard standard_;
  Improvement pace_;
  Axis ages_;
  bool rateIsGiven_;

  Eigen::ArrayXd standardLevel_;
  /// At the table's ratio to the standard, in the recent years.
  Eigen::ArrayXd expectedDeaths_;
  double ratio_ = 1;
  Eigen::ArrayXd levelCredibility_;
  Eigen::ArrayXd paceCredibility_;
  /// g and G. The first is NaN at an age that the fit has no rate for.
  Eigen::ArrayXd gap_;
  Eigen::ArrayXd distance_;
};

}  // namespace lexiscope::forecast
