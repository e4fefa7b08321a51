// The search for the penalties with the least cross-validated error.
//
// The paper's Nelder-Mead tries one point at a time. This pattern search tries a batch, which
// fills SIMD lanes and workers. It starts from the best of a few openings. On the log
// scale, a round steps both ways along each direction, fits
// a parabola to each, and then tries their joint move at four lengths. The step shrinks when a
// round gains little. The path depends on the errors alone, not on how they were computed.
//
// On a large table the steps along the directions are scored on a few folds, taken in turn. They
// only point the way: no point becomes the best until it has been scored on all the folds.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "models/respect/cross_validation.h"
#include "models/respect/search_space.h"

namespace lexiscope::median {

struct SearchState {
  /// All set, and rounded to three digits where searched.
  Penalties best;
  /// The cross-validated mean absolute error of `best`. Unset before the first batch.
  double error = kUnset;
  /// An estimate of the share of the search that is done. It never falls.
  double fraction = 0;
  /// The folds on which the next candidates are to be scored.
  Folds folds = {};
};

/// Gives `trialErrors` of the candidates on the state's folds, or nothing to end the search.
using Scorer = std::function<std::optional<std::vector<double>>(
    const std::vector<Penalties>& candidates, const SearchState& state)>;

SearchState search(const SearchSpace& space, const Scorer& scorer);

struct SearchStep {
  SearchState state;
  /// Empty when the search is over.
  std::vector<Penalties> candidates;
};

/// The same search for a caller that cannot block: takes the errors of all earlier steps' trials,
/// in order, and says what to try next.
SearchStep resumeSearch(const SearchSpace& space, const std::vector<double>& errors);

}  // namespace lexiscope::median
