// From a mortality table to the log rates and weights that the L1 models fit.
#pragma once

#include "table/table.h"

namespace lexiscope::median {

struct Shape {
  int ages = 0;
  int years = 0;
  bool cohortLayout = false;

  [[nodiscard]] int cells() const { return ages * years; }
  bool operator==(const Shape&) const = default;
};

struct Observations {
  Shape shape;
  /// NaN where missing. A zero count stands as half a death.
  Grid logRates;
  /// The user's weights, and 0 where the log rate is missing.
  Grid weights;
  /// The square root of deaths for a weighted fit, otherwise 1.
  Grid precisions;
  /// Cells with a positive weight.
  int used = 0;
  /// Cells not excluded whose rate is zero.
  int zeroCounts = 0;
  /// The first age of each row.
  std::vector<double> ages = {};
};

inline constexpr int kFolds = 5;
inline constexpr int kNoFold = -1;

/// The paper's Figure 4: no cell is in the same fold as any of its eight neighbours.
inline int foldOf(int age, int year) { return (age + 2 * year) % kFolds; }

/// Throws an InputError if the table is malformed, or if its cells cannot fix a surface.
Observations observationsOf(const MortalityTable& table, bool weighted);

/// The weight of each cell's absolute residual. Precisions are divided by their mean over the cells
/// that remain, so that lambdas keep their scale and no held-out count enters its own fold.
Grid misfitWeights(const Observations& observations, int heldOutFold = kNoFold);

}  // namespace lexiscope::median
