// The classical models as one family (Hunt and Blake's general form, as in StMoMo):
//
//   log rate(x, t) = level(x) + sum_i loading_i(x) index_i(t) + cohort(t - x),   deaths ~ Poisson
//
// which the papers write a(x) + sum_i b_i(x) k_i(t) + g(c).
#pragma once

#include <vector>

#include "common/types.h"

namespace lexiscope::classical {

enum class Kind { kLeeCarter, kApc, kCbd, kM7, kPlat, kRenshawHaberman, kHermite };

/// The terms that a model has.
struct Form {
  bool hasLevel = false;
  /// The first loading is estimated, and `loadings` holds its starting value.
  bool freeLoading = false;
  bool hasCohort = false;
  /// An age in each row, an index in each column.
  Grid loadings;
};

inline constexpr int kMostIndices = 3;

Form formOf(Kind kind, const std::vector<double>& ages);

}  // namespace lexiscope::classical
