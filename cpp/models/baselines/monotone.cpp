#include "models/baselines/monotone.h"

#include <algorithm>

#include "linalg/simd.h"

namespace lexiscope::baselines {
namespace {

/// In log rates.
constexpr double kToleratedFall = 1e-9;
/// Neighbouring constraints are nearly parallel; this keeps their system positive definite.
constexpr double kRelativeRidge = 1e-13;
/// Each step lowers the objective, so only rounding could make the method cycle.
constexpr int kMaxSteps = 500;

struct Constraint {
  int point = 0;
  double multiplier = 0;
  /// A^-1 c: how the coefficients move with the multiplier.
  std::vector<double> response;
};

class ActiveSet {
 public:
  ActiveSet(PenalisedSquares& problem, const std::vector<SparseRow>& points)
      : problem_(problem), points_(points) {}

  [[nodiscard]] std::vector<double> coefficients() const {
    std::vector<double> sum = problem_.coefficients();
    for (const Constraint& constraint : active_) {
      simd::addScaled(sum.data(), constraint.multiplier, constraint.response.data(),
                      static_cast<int>(sum.size()));
    }
    return sum;
  }

  /// Activates the constraint at the steepest fall. False if there is none.
  bool addSteepestFall() {
    const std::vector<double> current = coefficients();
    int steepest = -1;
    double lowest = -kToleratedFall;
    for (int point = 0; point + 1 < static_cast<int>(points_.size()); ++point) {
      const auto isThis = [point](const Constraint& other) { return other.point == point; };
      const double rise = riseAfter(point, current);
      if (rise >= lowest || std::any_of(active_.begin(), active_.end(), isThis)) continue;
      steepest = point;
      lowest = rise;
    }
    if (steepest < 0) return false;
    std::vector<double> response(current.size());
    for (const int step : {0, 1}) {
      const SparseRow& row = points_[steepest + step];
      for (int k = 0; k < row.size; ++k) response[row.columns[k]] += (2 * step - 1) * row.values[k];
    }
    problem_.solve(response);
    active_.push_back({steepest, 0, std::move(response)});
    return true;
  }

  /// Makes the active constraints hold with equality, dropping those that would have to pull.
  bool settle() {
    for (std::vector<double> target; !active_.empty();) {
      if (!solveEqualities(target)) return false;
      double share = 1;
      int blocking = -1;
      for (int k = 0; k < static_cast<int>(target.size()); ++k) {
        const double now = active_[k].multiplier;
        if (target[k] >= 0 || now / (now - target[k]) > share) continue;
        share = now / (now - target[k]);
        blocking = k;
      }
      for (int k = 0; Constraint & constraint : active_) {
        constraint.multiplier += share * (target[k++] - constraint.multiplier);
      }
      if (blocking < 0) break;
      active_.erase(active_.begin() + blocking);
    }
    return true;
  }

 private:
  [[nodiscard]] double riseAfter(int point, const std::vector<double>& coefficients) const {
    return points_[point + 1].dot(coefficients) - points_[point].dot(coefficients);
  }

  bool solveEqualities(std::vector<double>& multipliers) const {
    const auto count = static_cast<int>(active_.size());
    EnvelopeCholesky system(std::vector<int>(count, 0));
    multipliers.resize(count);
    for (int k = 0; k < count; ++k) {
      for (int l = 0; l <= k; ++l) {
        system.matrix()[system.index(k, l)] = riseAfter(active_[k].point, active_[l].response);
      }
      system.matrix()[system.index(k, k)] *= 1 + kRelativeRidge;
      multipliers[k] = -riseAfter(active_[k].point, problem_.coefficients());
    }
    if (!system.factorise()) return false;
    system.solve(multipliers.data());
    return true;
  }

  PenalisedSquares& problem_;
  const std::vector<SparseRow>& points_;
  std::vector<Constraint> active_;
};

}  // namespace

std::vector<double> nonDecreasingFit(PenalisedSquares& problem,
                                     const std::vector<SparseRow>& points) {
  ActiveSet constraints(problem, points);
  for (int step = 0; step < kMaxSteps; ++step) {
    if (!constraints.addSteepestFall() || !constraints.settle()) break;
  }
  return constraints.coefficients();
}

}  // namespace lexiscope::baselines
