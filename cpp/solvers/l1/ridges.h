// The lines of a table along which ridges run.
//
// A line is numbered by the column in which it meets the first age, which may lie outside the
// table. In a period table, year j is line j, and the cohort through cell (i, j) is line j - i. In
// a cohort table, cohort j is line j, and the calendar year through cell (i, j) is line j + i.
#pragma once

#include <array>
#include <vector>

#include "solvers/l1/observations.h"

namespace lexiscope::median {

enum class RidgeKind { Period, Cohort };

inline constexpr std::array kRidgeKinds{RidgeKind::Period, RidgeKind::Cohort};

/// A cohort, or any diagonal, needs this many cells in the table to have a ridge.
inline constexpr int kShortestRidge = 8;

/// The lines that have a ridge, ascending.
struct Ridges {
  std::vector<int> periods;
  std::vector<int> cohorts;

  [[nodiscard]] const std::vector<int>& of(RidgeKind kind) const {
    return kind == RidgeKind::Period ? periods : cohorts;
  }
  bool operator==(const Ridges&) const = default;
};

/// A line's cells, youngest first, as indices into a Grid.
std::vector<int> cellsOf(const Shape& shape, RidgeKind kind, int line);

bool canHaveRidge(const Shape& shape, RidgeKind kind, int line);

/// Every line that crosses the table, however short.
std::vector<int> linesOf(const Shape& shape, RidgeKind kind);

}  // namespace lexiscope::median
