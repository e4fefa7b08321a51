#include "solvers/l1/first_guess.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace lexiscope::median {
namespace {

/// Fills the NaNs of one line: straight between its values, and level beyond them.
void interpolate(double* line, std::ptrdiff_t count, std::ptrdiff_t stride) {
  std::ptrdiff_t known = -1;
  for (std::ptrdiff_t k = 0; k < count; ++k) {
    const double to = line[k * stride];
    if (std::isnan(to)) continue;
    const double from = known < 0 ? to : line[known * stride];
    for (std::ptrdiff_t gap = known + 1; gap < k; ++gap) {
      const double share = static_cast<double>(gap - known) / static_cast<double>(k - known);
      line[gap * stride] = from + share * (to - from);
    }
    known = k;
  }
  for (std::ptrdiff_t k = known + 1; known >= 0 && k < count; ++k)
    line[k * stride] = line[known * stride];
}

}  // namespace

Grid fillGaps(const Grid& values, const Grid& weights) {
  if (!(weights > 0).any()) return Grid::Zero(values.rows(), values.cols());
  Grid filled = (weights > 0).select(values, kUnset);
  for (int i = 0; i < filled.rows(); ++i) interpolate(&filled(i, 0), filled.cols(), filled.rows());
  for (int j = 0; j < filled.cols(); ++j) interpolate(&filled(0, j), filled.rows(), 1);
  return filled;
}

double noiseOf(const Grid& filled, const Grid& weights) {
  constexpr double kLeastNoise = 1e-3;
  const Eigen::Index stride = filled.cols() >= 3 ? filled.rows() : 1;
  double sum = 0;
  int count = 0;
  for (Eigen::Index cell = stride; cell + stride < filled.size(); ++cell) {
    if (weights(cell) == 0) continue;
    sum += std::abs(filled(cell) - (filled(cell - stride) + filled(cell + stride)) / 2);
    ++count;
  }
  return std::max(kLeastNoise, sum / std::max(count, 1));
}

}  // namespace lexiscope::median
