// Episodes: runs of crisis years, such as wars and pandemics, that a model keeps out of its trend.
#pragma once

#include <vector>

#include "common/warnings.h"
#include "table/table.h"

namespace lexiscope::episodes {

/// Calendar years, both ends included.
struct Span {
  double from = 0;
  double to = 0;

  bool operator==(const Span&) const = default;
};

/// By default there are no episodes.
struct Options {
  /// Whether to find them in the table, in place of `listed`.
  bool detect = false;
  std::vector<Span> listed;
};

struct Choice {
  /// In order of time, and widened to whole groups of years.
  std::vector<Span> spans;
  /// Detection was asked for, but the table has too few years to tell a crisis from the trend.
  bool tooShort = false;
  Warnings warnings;

  /// The options that give the same episodes without detection.
  [[nodiscard]] Options filled() const { return {false, spans}; }
};

/// Detects the episodes, or checks the listed ones. Throws InputError for a list that cannot work.
/// The table must be valid.
Choice choose(const MortalityTable& table, const Options& options);

/// The calendar year of a cell. For a group it is the first; in a cohort table, birth plus age.
double calendarYear(const MortalityTable& table, int age, int year);

/// Whether a calendar year lies in one of the spans.
bool holds(const std::vector<Span>& spans, double year);

/// The table with weight zero in the spans' years.
MortalityTable without(MortalityTable table, const std::vector<Span>& spans);

}  // namespace lexiscope::episodes
