// The trend forecast's rule for how quickly log rates fall. In year h after the origin,
//
//   improvement(x, h) = taper(x) (fade(h) recent(x - h) + (1 - fade(h)) longTerm)
//
// Each cohort takes its recent improvement with it as it ages, and all ages end at one rate. The
// taper falls from 1 at age 85 to 0 at 110. `recent` and `longTerm` are given before it, so that a
// cohort's improvement slows as it passes 85.
#pragma once

#include "forecast/history.h"
#include "forecast/trend_rule.h"

namespace lexiscope::forecast {

/// From 1 at the start to 0 after `period` years, level at both ends.
double fade(double years, double period);

struct Improvement {
  /// At each whole age from 0. Outside the table's ages it is that of the nearest.
  Eigen::ArrayXd recent;
  double longTerm = 0;
  /// The years over which `recent` gives way to `longTerm`.
  double convergence = kTrend.yearsToOwnRate;

  /// The fall of the log rate at this age in year `h` after the origin, counted from 1.
  [[nodiscard]] double at(double age, int h) const;
};

/// The fall of the log rate over `years`, given that of each year. A part of a year counts in part.
template <typename Yearly>
double accumulate(double from, double years, const Yearly& yearly) {
  double total = 0;
  for (auto h = static_cast<int>(from); h < years; ++h) {
    total += (std::min<double>(h + 1, years) - std::max<double>(h, from)) * yearly(h + 1);
  }
  return total;
}

/// Reads the improvement from the smooth surface, as it stood in any year of the past.
class ImprovementReader {
 public:
  /// A year's weight halves every `lookBack` years. `history` must outlive it.
  ImprovementReader(const History& history, double lookBack);

  [[nodiscard]] Improvement asOf(int year) const;
  /// At the table's ages, by how much the last few years' improvement differs from the long run's.
  [[nodiscard]] Eigen::ArrayXd swing() const;

 private:
  [[nodiscard]] Eigen::ArrayXd meanFalls(int year, double halfLife) const;
  [[nodiscard]] Eigen::ArrayXd lifeTableWeights(int year) const;
  [[nodiscard]] Eigen::ArrayXd atWholeAges(const Eigen::ArrayXd& values) const;

  const History& history_;
  double lookBack_;
  Eigen::MatrixXd kernel_;
  Eigen::ArrayXd widths_;
  Eigen::ArrayXd tapers_;
};

}  // namespace lexiscope::forecast
