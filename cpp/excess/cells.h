// The cells that are counted, and their sums by group of ages and by year.
#pragma once

#include <vector>

#include "excess/excess.h"

namespace lexiscope::excess {

/// Sums a grid of all ages by counted years into the rows and columns of `Sums`.
class Summer {
 public:
  /// Throws InputError unless some age is counted, and each group has one.
  Summer(const Axis& ages, const Options& options);

  /// The counted ages, as indices.
  [[nodiscard]] const std::vector<int>& ages() const { return ages_; }
  /// Into the rows alone, for any years.
  [[nodiscard]] Grid byGroup(const Grid& cells) const;
  [[nodiscard]] Grid operator()(const Grid& cells) const { return cumulated(byGroup(cells)); }
  /// The columns, and after them their running sums.
  static Grid cumulated(const Grid& byYear);

 private:
  std::vector<int> ages_;
  /// Where each group begins in `ages_`, and then its end.
  std::vector<int> bounds_;
};

/// Whether a cell has both its deaths and its exposure. Only such cells are counted.
inline auto known(const MortalityTable& table) {
  return table.deaths.isFinite() && table.exposures.isFinite();
}

}  // namespace lexiscope::excess
