// The mortality table that every model takes.
#pragma once

#include <vector>

#include "common/types.h"

namespace lexiscope {

/// Groups of ages or years, by their first value and their width.
struct Axis {
  std::vector<double> starts;
  std::vector<double> widths;

  /// `count` single ages or years.
  static Axis singles(double first, int count);

  [[nodiscard]] int size() const { return static_cast<int>(starts.size()); }
  /// Where the basis is evaluated. A single age or year stands at its own label.
  [[nodiscard]] std::vector<double> midpoints() const;
};

/// Not `Table`, which would clash with `median::Table` in programs that use both namespaces.
struct MortalityTable {
  Axis ages;
  /// Years of birth if `cohortLayout`.
  Axis years;
  bool cohortLayout = false;
  Grid deaths;
  Grid exposures;
  /// Prior weights; zero excludes a cell. Empty means all one.
  Grid weights;
  /// Deaths over exposures, not logged, for the models that need no counts. NaN is missing.
  Grid rates = {};

  /// The weight of a cell in the fit: zero if it is missing, excluded or without exposure.
  [[nodiscard]] double weightOf(int age, int year) const;
  /// Throws InputError unless shapes agree, values are possible and some cell has deaths.
  void validate(const Axis& forecast) const;
};

}  // namespace lexiscope
