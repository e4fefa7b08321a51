// Which parameters tuning may move, and how far.
//
// Cross-validation cannot tell which component holds a shock: left free, it lets the surface bend
// in time until wars vanish into it. So where there are period ridges, bounds beyond the ranges of
// `kParameters` keep a ridge the cheaper place for a shock.
#pragma once

#include <array>
#include <vector>

#include "solvers/l1/penalties.h"

namespace lexiscope::median {

/// A change in the logarithm of each of `kParameters`.
using Move = std::array<double, kParameters.size()>;

struct SearchSpace {
  /// Those that are set never move. Nor do those of a kind of ridge that the model lacks.
  Penalties given;
  bool hasPeriods = false;
  bool hasCohorts = false;
  /// See shocks.h. It tightens the bounds, which in a calm table would only cost accuracy.
  bool hasLargeShock = false;
  /// In a cohort table it is the cohorts that a surface supple in time would swallow.
  bool cohortLayout = false;
  /// How many folds it takes to see which way the error falls. On a large table, not all.
  int probeFolds = kFolds;

  /// One for each free parameter, and one for the surface's lambdas together: their common scale
  /// is a valley that single steps would have to zigzag along.
  [[nodiscard]] std::vector<Move> directions() const;

  /// The point `length` times `move` away, within the bounds, and rounded to three digits.
  [[nodiscard]] Penalties moved(Penalties point, const Move& move, double length) const;

  /// The defaults, within the bounds.
  [[nodiscard]] Penalties start() const { return moved(withDefaults(given), {}, 0); }

  /// `start`, and surfaces of other shapes. The error often has two valleys: one where xt does most
  /// of the smoothing, and one where xx and tt do.
  [[nodiscard]] std::vector<Penalties> openings() const;
};

}  // namespace lexiscope::median
