// Age heaping: deaths that were recorded at 60 or 70 because the true age was not known.
//
// It shows as a pattern in the log rates that repeats every ten ages. A moving average over ten
// ages is blind to every such pattern, so what the rates have beyond it, averaged over ages ten
// apart and over neighbouring years, is the heaping. That also finds the ten-year waves which heaps
// become where single ages were split from groups.
#pragma once

#include <vector>

#include "episodes/episodes.h"

namespace lexiscope::episodes {

/// A run of years in which deaths heap.
struct Heaping {
  Span years;
  /// The ages with the largest heaps, and their deaths over the true number, less one.
  std::vector<double> ages;
  double excess = 0;
};

/// Finds the heaps, and multiplies each exposure by its cell's heap: a fit then gives the rates
/// without them. Years in `episodes` take the heaps of the years around. Needs single ages.
std::vector<Heaping> offsetHeaps(MortalityTable& table, const std::vector<Span>& episodes);

}  // namespace lexiscope::episodes
