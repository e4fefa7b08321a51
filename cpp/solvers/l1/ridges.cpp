#include "solvers/l1/ridges.h"

#include <algorithm>
#include <cstdint>

namespace lexiscope::median {
namespace {

/// The columns that a line moves with each age.
int slopeOf(const Shape& shape, RidgeKind kind) {
  return (kind == RidgeKind::Cohort ? 1 : 0) - (shape.cohortLayout ? 1 : 0);
}

}  // namespace

std::vector<int> cellsOf(const Shape& shape, RidgeKind kind, int line) {
  std::vector<int> cells;
  const std::int64_t slope = slopeOf(shape, kind);
  for (int age = 0; age < shape.ages; ++age) {
    const std::int64_t year = line + slope * age;
    if (year >= 0 && year < shape.years) cells.push_back(age + static_cast<int>(year) * shape.ages);
  }
  return cells;
}

bool canHaveRidge(const Shape& shape, RidgeKind kind, int line) {
  const bool periodColumn = kind == RidgeKind::Period && !shape.cohortLayout;
  return std::ssize(cellsOf(shape, kind, line)) >= (periodColumn ? 1 : kShortestRidge);
}

std::vector<int> linesOf(const Shape& shape, RidgeKind kind) {
  const int drift = slopeOf(shape, kind) * (shape.ages - 1);
  std::vector<int> lines;
  for (int line = std::min(0, -drift); line < shape.years + std::max(0, -drift); ++line) {
    lines.push_back(line);
  }
  return lines;
}

}  // namespace lexiscope::median
