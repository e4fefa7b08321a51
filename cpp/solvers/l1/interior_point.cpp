#include "solvers/l1/interior_point.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "solvers/l1/lanes.h"

namespace lexiscope::median {
namespace {

using simd::Pair;
using simd::splat;

/// The share of the way to the nearest bound that a step takes.
constexpr double kStepShare = 0.995;
/// Good enough when rounding ends progress before the tolerance is met.
constexpr double kAcceptableGap = 1e-6;
constexpr int kMostIdleIterations = 8;
/// How far inside their bounds u and v start, as a share of the mean absolute residual.
constexpr double kStartingMargin = 0.3;

// A centrality corrector looks this much further along the direction, and pulls the products into
// a band around their target. No more follow once the steps are long, or gain little.
constexpr double kLookAhead = 0.3;
constexpr double kBandBottom = 0.5;
constexpr double kBandTop = 4;
constexpr double kLongStep = 0.9;
constexpr double kLeastGain = 0.03;

/// A corrector costs a solve, and pays where that is cheap beside a factorisation.
int correctorsFor(const Design& design) {
  return std::min(1 + static_cast<int>(design.solvesPerFactorisation() / 5), 3);
}

/// Reads and writes a vector two values at a time. It holds the bare pointer, which the compiler
/// would otherwise load again after every store.
class Pairs {
 public:
  explicit Pairs(Vector& vector) : values_(vector.data()) {}
  Pair operator[](int row) const { return simd::load(values_ + row); }
  void set(int row, Pair pair) const { simd::store(values_ + row, pair); }

 private:
  double* values_;
};

double total(Pair pair) { return pair[0] + pair[1]; }

struct Direction {
  Vector x, y, u, v;
  /// The changes that it aims for in the products up and vq: s and t.
  Vector s, t;
  /// The longest steps, up to 1, that stay within the bounds.
  double primalStep = 0;
  double dualStep = 0;

  Direction(int places, int rows) : x(places), y(rows), u(rows), v(rows), s(rows), t(rows) {}
};

class InteriorPoint {
 public:
  InteriorPoint(Design& design, const Vector& targets, Vector costs)
      : design_(design),
        rows_(design.rows()),
        costs_(std::move(costs)),
        x_(design.places()),
        imbalance_(design.places()),
        u_(rows_),
        v_(rows_),
        p_(rows_, 1.0),
        q_(rows_, 1.0),
        overP_(rows_),
        overQ_(rows_),
        scaling_(rows_),
        scratch_(rows_),
        direction_(design.places(), rows_),
        trial_(design.places(), rows_),
        correctors_(correctorsFor(design)) {
    start(targets);
  }

  [[nodiscard]] const Vector& x() const { return x_; }

  /// The objective and the absolute gap, from x and y alone.
  std::pair<double, double> certify(const Vector& targets) {
    design_.multiply(x_, scratch_);
    const Pairs costs(costs_), p(p_), q(q_), scratch(scratch_);
    Pair objective{}, bound{};
    for (int r = 0; r < rows_; r += 2) {
      const Pair residual = costs[r] * (simd::load(&targets[r]) - scratch[r]);
      const Pair y = (q[r] - p[r]) * 0.5;
      objective += larger(residual, -residual);
      bound += residual * y;
      scratch.set(r, costs[r] * y);
    }
    design_.multiplyTransposed(scratch_, imbalance_);
    double gap = total(objective - bound);
    for (const double value : imbalance_) gap += std::abs(value);
    return {total(objective), gap};
  }

  void iterate() {
    const double mean = linearise();
    solveFor(direction_);
    const double target = mean * std::pow(meanProductAfter(direction_) / mean, 3);
    aimAtCentre(target);
    solveFor(direction_);
    for (int k = 0; k < correctors_; ++k) {
      if (!recentre(target)) break;
    }
    advance();
  }

 private:
  /// The least-squares solution, with y = 0. Both are feasible, and every step keeps them so.
  void start(const Vector& targets) {
    for (int r = 0; r < rows_; ++r) scaling_[r] = costs_[r] * costs_[r];
    design_.factorise(scaling_);
    for (int r = 0; r < rows_; ++r) scratch_[r] = scaling_[r] * targets[r];
    design_.multiplyTransposed(scratch_, x_);
    design_.solve(x_);
    design_.multiply(x_, scratch_);
    double margin = 0;
    for (int r = 0; r < rows_; ++r) {
      scratch_[r] = costs_[r] * (targets[r] - scratch_[r]);
      margin += kStartingMargin * std::abs(scratch_[r]) / rows_;
    }
    for (int r = 0; r < rows_; ++r) {
      u_[r] = std::max(scratch_[r], 0.0) + margin;
      v_[r] = std::max(-scratch_[r], 0.0) + margin;
    }
  }

  /// Factors A'DA, aims the direction at products of zero, and returns their present mean.
  double linearise() {
    const Pairs u(u_), v(v_), p(p_), q(q_), overP(overP_), overQ(overQ_), costs(costs_);
    const Pairs scaling(scaling_), weights(scratch_), s(direction_.s), t(direction_.t);
    Pair sum{};
    for (int r = 0; r < rows_; r += 2) {
      const Pair overBoth = 1 / (p[r] * q[r]);
      overP.set(r, q[r] * overBoth);
      overQ.set(r, p[r] * overBoth);
      scaling.set(r, 1 / (u[r] * overP[r] + v[r] * overQ[r]));
      weights.set(r, scaling[r] * costs[r] * costs[r]);
      s.set(r, -u[r] * p[r]);
      t.set(r, -v[r] * q[r]);
      sum -= s[r] + t[r];
    }
    design_.factorise(scratch_);
    return total(sum) / (2.0 * rows_);
  }

  /// Completes a direction whose aims are set.
  void solveFor(Direction& d) {
    const Pairs u(u_), v(v_), p(p_), q(q_), overP(overP_), overQ(overQ_), costs(costs_);
    const Pairs scaling(scaling_), scratch(scratch_), s(d.s), t(d.t), dy(d.y), du(d.u), dv(d.v);
    for (int r = 0; r < rows_; r += 2) {
      dy.set(r, scaling[r] * (t[r] * overQ[r] - s[r] * overP[r]));
      scratch.set(r, costs[r] * ((q[r] - p[r]) * 0.5 + dy[r]));
    }
    design_.multiplyTransposed(scratch_, d.x);
    design_.solve(d.x);
    design_.multiply(d.x, scratch_);
    // The fastest relative fall of any variable that must stay positive.
    Pair primalFall = splat(kStepShare), dualFall = splat(kStepShare);
    for (int r = 0; r < rows_; r += 2) {
      const Pair y = dy[r] - scaling[r] * costs[r] * scratch[r];
      const Pair uChange = (s[r] + u[r] * y) * overP[r];
      const Pair vChange = (t[r] - v[r] * y) * overQ[r];
      primalFall = larger(primalFall, larger(-uChange * v[r], -vChange * u[r]) / (u[r] * v[r]));
      dualFall = larger(dualFall, larger(y * overP[r], -y * overQ[r]));
      dy.set(r, y);
      du.set(r, uChange);
      dv.set(r, vChange);
    }
    d.primalStep = kStepShare / std::max(primalFall[0], primalFall[1]);
    d.dualStep = kStepShare / std::max(dualFall[0], dualFall[1]);
  }

  double meanProductAfter(Direction& d) {
    const Pairs u(u_), v(v_), p(p_), q(q_), dy(d.y), du(d.u), dv(d.v);
    const double primal = d.primalStep, dual = d.dualStep;
    Pair sum{};
    for (int r = 0; r < rows_; r += 2) {
      sum += (u[r] + primal * du[r]) * (p[r] - dual * dy[r]) +
             (v[r] + primal * dv[r]) * (q[r] + dual * dy[r]);
    }
    return total(sum) / (2.0 * rows_);
  }

  /// Mehrotra's corrector: aims at `target`, allowing for the predictor's second-order term.
  void aimAtCentre(double target) {
    Direction& d = direction_;
    const Pairs s(d.s), t(d.t), dy(d.y), du(d.u), dv(d.v);
    for (int r = 0; r < rows_; r += 2) {
      s.set(r, s[r] + target + du[r] * dy[r]);
      t.set(r, t[r] + target - dv[r] * dy[r]);
    }
  }

  /// Gondzio's corrector: looks further along the direction, and pulls the products that would
  /// stray there back towards `target`. Returns whether the steps grew.
  bool recentre(double target) {
    Direction& d = direction_;
    if (std::min(d.primalStep, d.dualStep) > kLongStep) return false;
    const double primal = std::min(1.0, d.primalStep + kLookAhead);
    const double dual = std::min(1.0, d.dualStep + kLookAhead);
    const Pair low = splat(target * kBandBottom), high = splat(target * kBandTop);
    const auto pull = [low, high](Pair product) {
      return larger(clamped(product, low, high) - product, -high);
    };
    const Pairs u(u_), v(v_), p(p_), q(q_), s(d.s), t(d.t), dy(d.y), du(d.u), dv(d.v);
    const Pairs trialS(trial_.s), trialT(trial_.t);
    for (int r = 0; r < rows_; r += 2) {
      trialS.set(r, s[r] + pull((u[r] + primal * du[r]) * (p[r] - dual * dy[r])));
      trialT.set(r, t[r] + pull((v[r] + primal * dv[r]) * (q[r] + dual * dy[r])));
    }
    solveFor(trial_);
    const double gain = trial_.primalStep + trial_.dualStep - d.primalStep - d.dualStep;
    if (gain > 0) std::swap(direction_, trial_);
    return gain > kLeastGain;
  }

  void advance() {
    Direction& d = direction_;
    simd::addScaled(x_.data(), d.primalStep, d.x.data(), design_.places());
    simd::addScaled(u_.data(), d.primalStep, d.u.data(), rows_);
    simd::addScaled(v_.data(), d.primalStep, d.v.data(), rows_);
    simd::addScaled(p_.data(), -d.dualStep, d.y.data(), rows_);
    simd::addScaled(q_.data(), d.dualStep, d.y.data(), rows_);
  }

  Design& design_;
  const int rows_;
  Vector costs_, x_, imbalance_;
  /// Both slacks are kept, since 1 - y would lose the digits of a small one.
  Vector u_, v_, p_, q_;
  Vector overP_, overQ_, scaling_, scratch_;
  Direction direction_, trial_;
  const int correctors_;
};

}  // namespace

L1Solution minimiseL1(Design& design, const Vector& targets, const Vector& costs,
                      const SolverOptions& options) {
  // A perfect fit has an objective of zero, so the gap needs another yardstick there.
  double leastScale = std::numeric_limits<double>::min();
  for (int r = 0; r < design.rows(); ++r) leastScale += 1e-4 * costs[r] * std::abs(targets[r]);

  InteriorPoint method(design, targets, costs);
  L1Solution best{method.x(), {.dualityGap = std::numeric_limits<double>::infinity()}};
  SolverSummary& summary = best.summary;
  for (int iteration = 0, idle = 0;; ++iteration, ++idle) {
    const auto [objective, gap] = method.certify(targets);
    const double relativeGap = std::max(gap, 0.0) / std::max(objective, leastScale);
    if (relativeGap < summary.dualityGap) {
      best.x = method.x();
      summary = {objective, relativeGap, iteration,
                 relativeGap <= std::max(options.tolerance, kAcceptableGap)};
      idle = 0;
    }
    if (relativeGap <= options.tolerance || !std::isfinite(relativeGap)) return best;
    if (iteration >= options.maxIterations || idle >= kMostIdleIterations) return best;
    method.iterate();
  }
}

}  // namespace lexiscope::median
