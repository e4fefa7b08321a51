// The tolls of a table's episodes, for programs that call the core themselves.
#pragma once

#include <vector>

#include "episodes/toll.h"

namespace lexiscope::excess {

/// Fills in each one's excess deaths, against the forecast made in the year before it. One that has
/// no data, or too few ordinary years around it, keeps a cost of zero. Excluded cells are not
/// counted.
void countTolls(const MortalityTable& table, std::vector<episodes::Toll>& tolls);

}  // namespace lexiscope::excess
