// The years of episodes, against a fit that has not seen them.
#pragma once

#include <vector>

#include "episodes/episodes.h"
#include "models/classical/equations.h"

namespace lexiscope::classical {

struct EpisodeFit {
  /// The episodes' cells, with the deaths expected without them as exposures.
  Design design;
  /// What each year adds to the bridged indices, and so to the log rates. Zero in ordinary years.
  Grid indices;
  Grid excess;
  Equations::Precision precision;
  bool converged = false;
};

/// A Poisson regression on `loadings` in each year of the spans, with `expected` log rates as
/// offset.
EpisodeFit fitEpisodes(MortalityTable table, const std::vector<episodes::Span>& spans,
                       const Grid& expected, const Grid& loadings);

}  // namespace lexiscope::classical
