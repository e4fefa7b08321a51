// One interval of a life table, by the rules of web/life/life-table.ts, which has their sources.
// That file makes whole tables; this one serves tolls, and the millions of intervals in sample
// paths. tests/web/life/one-life-table.test.ts holds the two together.
#pragma once

#include <cstdint>

namespace lexiscope::life {

enum class Sex : std::uint8_t { kTotal, kFemale, kMale };

/// What becomes of one person who enters an interval.
struct Passage {
  /// The chance of living through it: 1 - q(x).
  double survival = 0;
  /// The mean years lived in it: L(x) / l(x).
  double lived = 0;
};

/// Where those who die in the interval live `yearsLived` of it: a(x).
inline Passage passageGiven(double yearsLived, double width, double rate) {
  if (yearsLived * rate >= 1) return {0, 1 / rate};
  const double lived = width / (1 + (width - yearsLived) * rate);
  return {1 - rate * lived, lived};
}

inline Passage singleAgePassage(double rate) { return passageGiven(0.5, 1, rate); }

Passage passageOf(double age, double width, double rate, Sex sex);

/// The rate of an open group whose members enter it at this hazard: see web/life/open-group.ts.
double openRateOf(double age, double entryHazard);

/// The value, on entering an interval, of 1 paid on each birthday within it to those then alive.
double paymentsWithin(Passage passage, double width, double discount);

}  // namespace lexiscope::life
