// Finds episodes from the table alone, by one rule applied to each of five bands of ages.
//
// An episode begins with a jump above the line that the band's index was following, reaches four
// times the spread of an ordinary year, and lasts until the index is back near that line. A rise
// that does not fall back is trend, unless the data end too soon to tell. docs/episodes.md has the
// rule in full, and the reasons for it.
#pragma once

#include <optional>
#include <vector>

#include "episodes/episodes.h"

namespace lexiscope::episodes {

/// With fewer years of data, the spread of an ordinary year is not known.
inline constexpr int kFewestYears = 10;
/// A trend needs this many years outside the episodes.
inline constexpr int kFewestOrdinaryYears = 3;

/// The episodes in order of time, or nothing if the table is too short to tell.
std::optional<std::vector<Span>> detect(const MortalityTable& table);

}  // namespace lexiscope::episodes
