#include "models/pspline/prober.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "optimize/other_basins.h"

namespace lexiscope::poisson {
namespace {

/// Usually one Newton step, which leaves the criterion within a few units.
constexpr double kRoughTolerancePerCell = 0.2;

}  // namespace

Prober::Prober(Solver& solver, CriterionFunction& criterion, Smoothing& smoothing,
               std::vector<int> free, Minimum minimum)
    : solver_(solver),
      criterion_(criterion),
      smoothing_(smoothing),
      free_(std::move(free)),
      minimum_(std::move(minimum)),
      atMinimum_(solver.state()) {}

void Prober::startNear(const Eigen::VectorXd& point) {
  const Eigen::VectorXd last = smoothing_.parameters(free_);
  if (std::isfinite(minimum_.value) && (point - minimum_.point).norm() < (point - last).norm()) {
    solver_.restore(atMinimum_);
  }
}

double Prober::valueAt(const Eigen::VectorXd& point) {
  constexpr double kInfinite = std::numeric_limits<double>::infinity();
  // The effective dimension only grows as lambdas fall.
  double least = 0;
  for (const Probe& probe : probes_) {
    if ((point.array() <= probe.point.array()).all())
      least = std::max(least, probe.effectiveDimension);
  }
  startNear(point);
  smoothing_.parameters(free_) = point;
  const double ceiling = least > 0 ? minimum_.value + kDistantExcess : kInfinite;
  const double value =
      criterion_
          .valueUnder(ceiling, least, smoothing_.lambda(), smoothing_.dispersion,
                      kRoughTolerancePerCell * solver_.design().layout.observations)
          .value_or(kInfinite);
  if (std::isfinite(value)) probes_.push_back({point, solver_.effectiveDimension()});
  return value;
}

}  // namespace lexiscope::poisson
