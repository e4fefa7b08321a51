#include "optimize/other_basins.h"

#include <cmath>
#include <vector>

namespace lexiscope {
namespace {

using Eigen::VectorXd;

constexpr double kLowestProbe = -2;
constexpr double kHighestProbe = 6;
/// A probe this close to the minimum may win once the other lambdas have adjusted to it.
constexpr double kPromising = 10;
/// Towards stiffer fits the deviance only grows, so this much excess ends the walk.
constexpr double kHopeless = 100;

/// Adds the dips of a walk from `origin` along one axis to `starts`.
void walk(const ValueFunction& roughValue, const Minimum& origin, int axis, double direction,
          std::vector<VectorXd>& starts) {
  VectorXd point = origin.point;
  const double end = direction < 0 ? kLowestProbe : kHighestProbe;
  double previous = 0;
  bool falling = false;
  while (direction * (end - point[axis]) > 0.5) {
    const double stride = previous > kDistantExcess ? 2 : 1;
    const double remaining = std::abs(end - point[axis]);
    point[axis] += direction * (remaining < 1.5 * stride ? remaining : stride);
    const double excess = roughValue(point) - origin.value;
    if (excess < previous && excess < kDistantExcess) {
      if (falling) starts.pop_back();
      starts.push_back(point);
    }
    falling = excess < previous && excess < kDistantExcess;
    previous = excess;
    if (direction > 0 && !(excess < kHopeless)) return;
  }
}

}  // namespace

Minimum searchOtherBasins(const ValueFunction& roughValue,
                          const std::function<Minimum(const VectorXd&)>& descend, Minimum best,
                          int axes) {
  std::vector<VectorXd> starts;
  for (int axis = 0; axis < axes; ++axis) {
    for (const double direction : {1, -1}) walk(roughValue, best, axis, direction, starts);
  }
  // With both lambdas small the basis is free in every direction, which no single axis shows.
  VectorXd corner = best.point;
  corner.head(axes).setConstant(kLowestProbe);
  if (axes > 1 && (corner - best.point).norm() > 1 &&
      roughValue(corner) < best.value + kPromising) {
    starts.push_back(corner);
  }
  for (const VectorXd& start : starts) {
    const Minimum other = descend(start);
    if (other.value < best.value) best = other;
  }
  return best;
}

}  // namespace lexiscope
