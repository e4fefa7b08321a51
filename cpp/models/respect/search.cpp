#include "models/respect/search.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/respect/rules.h"

namespace lexiscope::median {
namespace {

/// Where, from -1 to 1, the parabola through three errors is lowest.
double lowestPoint(double before, double centre, double after) {
  const double curvature = before - 2 * centre + after;
  if (curvature > 0) return std::clamp((before - after) / (2 * curvature), -1.0, 1.0);
  if (before == after) return 0;
  return before < after ? -1 : 1;
}

class PatternSearch {
 public:
  PatternSearch(const SearchSpace& space, const Scorer& scorer)
      : space_(space), directions_(space_.directions()), scorer_(scorer) {
    state_.best = space.start();
  }

  SearchState run() {
    if (directions_.empty() || !score(space_.openings())) return state_;
    for (int round = 1, shrunk = 0; round <= kTuning.mostRounds && shrunk < kTuning.stepSizes;
         ++round) {
      const Folds probed{round * space_.probeFolds % kFolds, space_.probeFolds};
      const std::optional<double> gain =
          improve(kTuning.firstStep * std::pow(kTuning.shrinkage, shrunk), probed);
      if (!gain) break;
      if (!(*gain >= kTuning.smallGain)) ++shrunk;
      const int roundsLeft = std::min(kTuning.mostRounds - round, kTuning.stepSizes - shrunk + 1);
      state_.fraction = static_cast<double>(round) / (round + roundsLeft);
    }
    return state_;
  }

 private:
  /// One round. Returns the share by which the error fell, or nothing if the scorer gave up.
  std::optional<double> improve(double step, Folds probed) {
    const Penalties centre = state_.best;
    std::vector<Penalties> points;
    for (const Move& direction : directions_) {
      for (const double length : {-step, step})
        points.push_back(space_.moved(centre, direction, length));
    }
    if (!score(points, probed)) return {};
    const auto probe = [&](const Penalties& point) { return errorOf(point, probed); };
    const double start = probe(centre);
    Move joint{};
    for (size_t d = 0; d < directions_.size(); ++d) {
      const Penalties& before = points[2 * d];
      const Penalties& after = points[2 * d + 1];
      const double offset = lowestPoint(probe(before), start, probe(after));
      // At a bound, the parabola would point inwards even though that is uphill.
      if ((before == centre || after == centre) && std::min(probe(before), probe(after)) >= start)
        continue;
      for (size_t k = 0; k < joint.size(); ++k) joint[k] += offset * directions_[d][k];
    }
    const Penalties lowest =
        *std::min_element(points.begin(), points.end(),
                          [&](const auto& a, const auto& b) { return probe(a) < probe(b); });
    points.clear();
    if (probe(lowest) < start) points.push_back(lowest);
    for (const double length : kTuning.jointLengths)
      points.push_back(space_.moved(centre, joint, length * step));
    if (!score(points)) return {};
    return 1 - state_.error / errorOf(centre, {});
  }

  /// Scores the points that have no error yet on these folds, and keeps the best.
  bool score(const std::vector<Penalties>& points, Folds folds = {}) {
    std::vector<Penalties> fresh;
    for (const Penalties& point : points) {
      if (std::isnan(errorOf(point, folds)) && std::count(fresh.begin(), fresh.end(), point) == 0) {
        fresh.push_back(point);
      }
    }
    if (fresh.empty()) return true;
    state_.folds = folds;
    const std::optional<std::vector<double>> shares = scorer_(fresh, state_);
    if (!shares) return false;
    auto share = shares->begin();
    for (const Penalties& point : fresh) {
      for (int place = 0; place < folds.count; ++place) sharesOf(point)[folds.at(place)] = *share++;
      const double error = errorOf(point, {});
      if (error < state_.error || std::isnan(state_.error)) {
        state_.best = point;
        state_.error = error;
      }
    }
    return true;
  }

  /// Each fold's share of a point's error; unset where it has not been scored.
  std::array<double, kFolds>& sharesOf(const Penalties& point) {
    const auto index = std::find(tried_.begin(), tried_.end(), point) - tried_.begin();
    if (index == std::ssize(tried_)) {
      tried_.push_back(point);
      shares_.emplace_back().fill(kUnset);
    }
    return shares_[index];
  }

  double errorOf(const Penalties& point, Folds folds) {
    double error = 0;
    for (int place = 0; place < folds.count; ++place) error += sharesOf(point)[folds.at(place)];
    return error;
  }

  SearchSpace space_;
  std::vector<Move> directions_;
  const Scorer& scorer_;
  SearchState state_;
  std::vector<Penalties> tried_;
  std::vector<std::array<double, kFolds>> shares_;
};

}  // namespace

SearchState search(const SearchSpace& space, const Scorer& scorer) {
  validate(space.given);
  return PatternSearch(space, scorer).run();
}

SearchStep resumeSearch(const SearchSpace& space, const std::vector<double>& errors) {
  SearchStep step;
  auto next = errors.begin();
  const auto replay = [&](const std::vector<Penalties>& candidates,
                          const SearchState& state) -> std::optional<std::vector<double>> {
    const auto count = std::ssize(candidates) * state.folds.count;
    if (errors.end() - next < count) {
      step.candidates = candidates;
      return {};
    }
    next += count;
    return std::vector<double>(next - count, next);
  };
  step.state = search(space, replay);
  return step;
}

}  // namespace lexiscope::median
