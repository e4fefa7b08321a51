// What a model reports of a table's episodes and heaps.
#pragma once

#include <vector>

#include "episodes/episodes.h"
#include "episodes/heaping.h"
#include "episodes/toll.h"

namespace lexiscope::episodes {

struct Findings {
  /// In order of time.
  std::vector<Toll> episodes;
  /// See Choice::tooShort.
  bool tooShort = false;
  std::vector<Heaping> heaping;
};

}  // namespace lexiscope::episodes
