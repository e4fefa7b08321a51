// The constants by which groups are split into single ages.
#pragma once

namespace lexiscope::single {

/// A curve's penalty is the sum of its squared second differences over age, and these.
struct Roughness {
  /// The weight of its squared first differences. Past the last group, a slope dies away over
  /// about 1 / sqrt(slope) years.
  double slope = 0;
  /// The weight of its squared values from `SingleRule::convergedAge` on.
  double oldest = 0;
};

/// The weights were chosen in eight tries on the standard's 16 populations, 2000-2013.
struct SingleRule {
  /// Log rates less the standard's. Nations differ least at the highest ages.
  Roughness fromStandard = {.slope = 0.05, .oldest = 0.003};
  /// Log rates without the standard, and log exposures less a life table's.
  Roughness alone = {.slope = 0.002};
  int convergedAge = 100;
  /// The weight of the differences that reach age 0, which follows its own course.
  double infant = 0.01;
  /// The weight of every squared value: just enough for the penalty to have an inverse.
  double level = 1e-6;
  /// Log rate. A year is settled when no age moves by more, or after `mostPasses`.
  double tolerance = 1e-3;
  int mostPasses = 25;
  /// Log rate. The standard deviations of the open group's yearly step that are tried: the least,
  /// and so many doublings of it.
  double leastStep = 0.002;
  int doublings = 7;
};

inline constexpr SingleRule kSingle;

}  // namespace lexiscope::single
