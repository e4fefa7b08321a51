#include "optimize/quasi_newton.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace lexiscope {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;
using Function = std::function<Slope(const VectorXd&)>;

struct Iterate {
  VectorXd point;
  Slope slope;
};

MatrixXd guessedHessian(const Slope& slope) {
  MatrixXd hessian = slope.curvature;
  hessian.diagonal() = hessian.diagonal() * 1.01 + VectorXd::Constant(hessian.rows(), 1e-4);
  return hessian;
}

/// Heads for the quadratic model's minimum. A coordinate that meets a bound, or the longest step,
/// stays there while the others go on.
VectorXd boundedStep(const Iterate& at, const MatrixXd& hessian, const Box& box, double longest) {
  const VectorXd lowest = (box.lower - at.point).cwiseMax(-longest);
  const VectorXd highest = (box.upper - at.point).cwiseMin(longest);
  std::vector<int> free;
  for (int k = 0; k < at.point.size(); ++k) {
    if (at.slope.gradient[k] > 0 ? lowest[k] < 0 : highest[k] > 0) free.push_back(k);
  }
  VectorXd step = VectorXd::Zero(at.point.size());
  while (!free.empty()) {
    const VectorXd gradient = at.slope.gradient + hessian.lazyProduct(step);
    const VectorXd direction = -MatrixXd(hessian(free, free)).llt().solve(VectorXd(gradient(free)));
    double share = 1;
    int blocked = -1;
    for (int k = 0; k < direction.size(); ++k) {
      const double room = (direction[k] < 0 ? lowest : highest)[free[k]] - step[free[k]];
      if (std::abs(room) >= share * std::abs(direction[k])) continue;
      share = room / direction[k];
      blocked = k;
    }
    step(free) += share * direction;
    if (blocked < 0) break;
    free.erase(free.begin() + blocked);
  }
  return step;
}

/// Powell's damped BFGS update, which stays positive definite on concave stretches.
void update(MatrixXd& hessian, const VectorXd& step, VectorXd change) {
  const VectorXd predicted = hessian.lazyProduct(step);
  const double predictedCurve = step.dot(predicted);
  const double curve = step.dot(change);
  if (!(predictedCurve > 0)) return;
  if (curve < 0.2 * predictedCurve) {
    const double share = 0.8 * predictedCurve / (predictedCurve - curve);
    change = share * change + (1 - share) * predicted;
  }
  hessian += change.lazyProduct(change.transpose()) / step.dot(change) -
             predicted.lazyProduct(predicted.transpose()) / predictedCurve;
}

/// The curvature changes by orders of magnitude over a few steps, faster than BFGS can learn. The
/// guesses follow that change, so the Hessian is scaled with them: to the step's middle, where the
/// secant holds, and on to its end.
void carry(MatrixXd& hessian, const Iterate& from, const Iterate& to) {
  const VectorXd halfway =
      (guessedHessian(to.slope).diagonal().array() / guessedHessian(from.slope).diagonal().array())
          .sqrt()
          .sqrt();
  const MatrixXd scales = halfway.lazyProduct(halfway.transpose());
  hessian.array() *= scales.array();
  update(hessian, to.point - from.point, to.slope.gradient - from.slope.gradient);
  hessian.array() *= scales.array();
}

/// Moves `at` to a lower point along `step`. False if there is none worth having.
bool descend(const Function& function, const Box& box, double tolerance, VectorXd step, Iterate& at,
             MatrixXd& hessian) {
  while (-at.slope.gradient.dot(step) > 0.1 * tolerance) {
    // A step to a bound must land on it exactly, rounding or not.
    const VectorXd point = box.clamp(at.point + (1 + 1e-12) * step);
    Iterate next{point, function(point)};
    const double rise = next.slope.value - at.slope.value;
    if (rise < 0) {
      carry(hessian, at, next);
      at = std::move(next);
      return true;
    }
    const double descent = -at.slope.gradient.dot(step);
    step *= std::isfinite(rise) ? std::clamp(0.5 * descent / (rise + descent), 0.1, 0.5) : 0.25;
  }
  return false;
}

/// A criterion levels off towards an extreme lambda, so steps would never quite reach the bound.
bool jumpToBound(const Function& function, const Box& box, Iterate& at) {
  constexpr double kFlat = 0.5;
  constexpr double kFurthestJump = 0.8;
  bool jumped = false;
  for (Eigen::Index k = 0; k < at.point.size(); ++k) {
    const double gradient = at.slope.gradient[k];
    VectorXd point = at.point;
    point[k] = gradient < 0 ? box.upper[k] : box.lower[k];
    if (at.slope.curvature(k, k) > kFlat || gradient == 0 || point[k] == at.point[k]) continue;
    // Near one bound, flatness says nothing of the other.
    if (std::abs(point[k] - at.point[k]) > kFurthestJump * (box.upper[k] - box.lower[k])) continue;
    Slope slope = function(point);
    if (slope.value < at.slope.value) {
      at = {point, std::move(slope)};
      jumped = true;
    }
  }
  return jumped;
}

/// A short step that promises little is not worth an evaluation, but the model is good enough for
/// it.
Minimum withLastStep(const Iterate& at, const VectorXd& step, const Box& box) {
  constexpr double kShortStep = 0.1;
  if (step.lpNorm<Eigen::Infinity>() > kShortStep) return {at.point, at.slope.value, true};
  return {box.clamp(at.point + step), at.slope.value + 0.5 * at.slope.gradient.dot(step), true};
}

}  // namespace

Minimum minimiseInBox(const Function& function, const VectorXd& start, const Box& box,
                      const QuasiNewtonOptions& options) {
  Iterate at{box.clamp(start), function(box.clamp(start))};
  if (!std::isfinite(at.slope.value)) return {at.point, at.slope.value, false};
  MatrixXd hessian = guessedHessian(at.slope);
  const auto stepWith = [&](const MatrixXd& matrix) {
    return boundedStep(at, matrix, box, options.longestStep);
  };
  const auto promises = [&](const VectorXd& step) {
    return -0.5 * at.slope.gradient.dot(step) > options.tolerance;
  };
  for (int steps = 0; steps < options.maxSteps; ++steps) {
    VectorXd step = stepWith(hessian);
    const VectorXd last = promises(step) ? VectorXd::Zero(step.size()) : step;
    if (!promises(step)) {
      // Curvature learnt far away can hide a slope; a fresh guess must agree that none is left.
      hessian = guessedHessian(at.slope);
      step = stepWith(hessian);
    }
    const double before = at.slope.value;
    const bool moved =
        promises(step) && descend(function, box, options.tolerance, step, at, hessian);
    if (!moved &&
        (!jumpToBound(function, box, at) || before - at.slope.value < options.tolerance)) {
      return withLastStep(at, at.slope.value == before ? last : VectorXd::Zero(last.size()), box);
    }
  }
  return {at.point, at.slope.value, false};
}

}  // namespace lexiscope
