// The constants of the policy in oldest_ages.h. Rates are deaths per person-year.
// Source: ours, set wide of the rates of the Human Mortality Database.
#pragma once

namespace lexiscope::oldest {

struct OldestAgesRule {
  /// Age from which death rates do not decrease (Hyndman and Ullah 2007).
  double oldAge = 65;
  /// Rate at which a life table lets nobody survive the year.
  double highestRate = 2;
  /// Age from which cells can be too thin to trust.
  double firstThinAge = 90;
  /// Factor by which a fit strays from the rate that is expected of a thin cell. No period of the
  /// HMD is that far from its age's pooled rate.
  double strayFactor = 6;

  // With counts.

  /// Deaths that a pooled rate rests on, which makes it good to 10%.
  double deathsInPool = 100;

  // With log rates alone.

  /// Rate by which the oldest ages are known, since a table of rates need not label them.
  double highRate = 0.1;
  /// Rates beyond which a fit has strayed there.
  double implausiblyHighRate = 5;
  double implausiblyLowRate = 0.02;
  /// Share of the year's rate at `firstThinAge` to which collapsed rates above that age are raised.
  /// True rates lie well above it, so it leaves a median among sound cells where it was.
  double floorShare = 0.5;
  /// Weight of an anchor in an empty cell, where an observed cell has 1.
  double anchorWeight = 0.2;
};

inline constexpr OldestAgesRule kOldest;

}  // namespace lexiscope::oldest
