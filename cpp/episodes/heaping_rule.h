// The constants of the rule in heaping.h. Source: ours, each for the reason that it gives.
#pragma once

namespace lexiscope::episodes {

struct HeapingRule {
  /// Age below which the true curve bends as sharply as a heap.
  double youngest = 24;
  /// Single ages from there on. Three decades or fewer cannot show that a pattern repeats.
  int fewestAges = 30;
  /// Years: enough for a cohort's ridge to pass through most digits, and so to average out.
  double pooledYears = 7;
  /// Log rate squared. No cell is trusted beyond 3%, or those with most deaths would speak for all.
  double leastVariance = 0.03 * 0.03;
  /// Log rate: the root mean square of the ten digits' effects, beyond noise, of a heaped year.
  double smallestPattern = 0.01;
  /// Chi-squared on nine degrees of freedom, which noise alone exceeds once in a million.
  double chiSquaredBound = 45;
  /// Years. A shorter run of heaped years is left as it is.
  double shortestRun = 5;
  /// Log rate, as `smallestPattern`. So is a run that never gets this strong.
  double strongPattern = 0.02;
};

inline constexpr HeapingRule kHeaping;

}  // namespace lexiscope::episodes
