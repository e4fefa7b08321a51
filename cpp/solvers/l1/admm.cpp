#include "solvers/l1/admm.h"

#include <algorithm>
#include <cmath>

#include "solvers/l1/first_guess.h"
#include "solvers/l1/lane_systems.h"

namespace lexiscope::median {
namespace {

constexpr float kRelaxation = 1.8;

// ADMM is quickest when a row's stiffness is about its cost over its typical size at the optimum.
// These are the limits c / rho, in units of the data's noise, that came nearest to exact scores.
constexpr float kMisfitLimit = 0.5;
constexpr float kSurfaceLimit = 0.3;
constexpr float kBendLimit = 0.03;
constexpr float kSizeLimit = 0.6;

/// A cell moves by at most its limit in one iteration, and some, such as infants under a stiff
/// surface, have far to go. So all limits start wide and narrow to the above. That leaves the
/// ratios of the stiffnesses alone, and the linear systems with them.
float loosenessAt(int iteration, int iterations) {
  constexpr double kWidest = 200;
  const double remaining = 1 - (iteration + 1.0) / iterations;
  return static_cast<float>(std::pow(kWidest, remaining * remaining));
}

/// What the rows of one term share. Stiffness is relative to that of the misfits.
struct Term {
  Lanes limit;
  Lanes stiffness;

  [[nodiscard]] Term loosened(float factor) const { return {limit * factor, stiffness}; }
};

/// Updates a row's state for its present value, and returns its pull per unit of stiffness.
inline Lanes relax(Lanes& state, Lanes value, Lanes limit) {
  const Lanes next = state + kRelaxation * (value - state + clamped(state, -limit, limit));
  const Lanes clipped = clamped(next, -limit, limit);
  state = next;
  return next - value - (clipped + clipped);
}

/// The data and the penalties of four trials.
struct Problem {
  std::span<const Trial> trials;
  LaneVector targets;
  LaneVector misfitLimits;
  Lanes noise{};

  Problem(const Observations& observations, std::span<const Trial> someTrials)
      : trials(someTrials), targets(observations.shape.cells()), misfitLimits(targets.size()) {
    for (int lane = 0; lane < kLanes; ++lane) {
      const Grid weights = misfitWeights(observations, trialOf(lane).heldOutFold);
      const Grid guess = fillGaps(observations.logRates, weights);
      noise[lane] = static_cast<float>(noiseOf(guess, weights));
      for (int cell = 0; cell < guess.size(); ++cell) {
        targets[cell][lane] = static_cast<float>(guess(cell));
        misfitLimits[cell][lane] = static_cast<float>(weights(cell)) * kMisfitLimit * noise[lane];
      }
    }
  }

  /// Spare lanes repeat the last trial.
  [[nodiscard]] const Trial& trialOf(size_t lane) const {
    return trials[std::min(lane, trials.size() - 1)];
  }

  [[nodiscard]] Term term(double Penalties::*parameter, float limit) const {
    Lanes cost{};
    for (int lane = 0; lane < kLanes; ++lane) {
      cost[lane] = static_cast<float>(trialOf(lane).penalties.*parameter);
    }
    // Beyond this, single precision would lose the misfits' part of the matrix.
    const Lanes stiffness = smaller(cost * kMisfitLimit / limit, allLanes(1e4F));
    return {cost * kMisfitLimit * noise / stiffness, stiffness};
  }
};

class Surface {
 public:
  Surface(const Shape& shape, const Problem& problem)
      : shape_(shape),
        xx_(problem.term(&Penalties::xx, kSurfaceLimit)),
        xt_(problem.term(&Penalties::xt, kSurfaceLimit)),
        tt_(problem.term(&Penalties::tt, kSurfaceLimit)),
        system_(shape, xx_.stiffness, xt_.stiffness, tt_.stiffness),
        values_(problem.targets),
        step_(values_.size()),
        states_(3 * values_.size()) {}

  /// Moves the surface, and keeps the fit and the misfits' pulls up to date.
  void advance(LaneVector& fitted, LaneVector& pulls, float looseness) {
    step_ = pulls;
    const int cells = shape_.cells();
    for (int j = 0; j < shape_.years; ++j) {
      const int first = j * shape_.ages;
      pullBends(xx_.loosened(looseness), first, shape_.ages - 2, 1, states_.data());
      if (j + 1 < shape_.years) pullTwists(xt_.loosened(looseness), first, &states_[cells]);
      if (j + 2 < shape_.years)
        pullBends(tt_.loosened(looseness), first, shape_.ages, shape_.ages,
                  &states_[cells] + cells);
    }
    system_.solve(step_);
    Lanes* values = values_.data();
    Lanes* fit = fitted.data();
    Lanes* pull = pulls.data();
    const Lanes* step = step_.data();
    for (int cell = 0; cell < cells; ++cell) {
      const Lanes change = step[cell];
      values[cell] += change;
      fit[cell] += change;
      pull[cell] -= change;
    }
  }

 private:
  void pullBends(Term term, int first, int count, int stride, Lanes* states) {
    const Lanes* x = values_.data();
    Lanes* step = step_.data();
    for (int k = first; k < first + count; ++k) {
      const int middle = k + stride;
      const int last = middle + stride;
      const Lanes bend = x[k] - x[middle] + (x[last] - x[middle]);
      const Lanes pull = term.stiffness * relax(states[k], bend, term.limit);
      step[k] += pull;
      step[middle] -= pull + pull;
      step[last] += pull;
    }
  }

  void pullTwists(Term term, int first, Lanes* states) {
    const int ages = shape_.ages;
    const Lanes* x = values_.data();
    Lanes* step = step_.data();
    const int last = first + ages - 1;
    Lanes previous{};
    for (int k = first; k < last; ++k) {
      const Lanes twist = x[k] - x[k + 1] - (x[k + ages] - x[k + ages + 1]);
      const Lanes pull = term.stiffness * relax(states[k], twist, term.limit);
      step[k] += pull - previous;
      step[k + ages] -= pull - previous;
      previous = pull;
    }
    step[last] -= previous;
    step[last + ages] += previous;
  }

  Shape shape_;
  Term xx_, xt_, tt_;
  SurfaceSystem system_;
  LaneVector values_, step_, states_;
};

/// All the ridges of one kind, end to end.
class RidgeSet {
 public:
  RidgeSet(const Shape& shape, RidgeKind kind, const std::vector<int>& lines, Term bend, Term size)
      : bend_(bend), size_(size) {
    for (const int line : lines) {
      const std::vector<int> cells = cellsOf(shape, kind, line);
      cells_.insert(cells_.end(), cells.begin(), cells.end());
      for (size_t k = 0; k < cells.size(); ++k) bends_.push_back(k < 2 ? Lanes{} : bend.stiffness);
    }
    system_ = RidgeSystem(1 + size.stiffness, bends_);
    values_ = step_ = bendStates_ = sizeStates_ = LaneVector(cells_.size());
  }

  void advance(LaneVector& fitted, LaneVector& pulls, float looseness) {
    pullAlongLines(pulls.data(), looseness);
    system_.solve(step_);
    Lanes* values = values_.data();
    Lanes* fit = fitted.data();
    Lanes* pull = pulls.data();
    const Lanes* step = step_.data();
    for (const int cell : cells_) {
      const Lanes change = *step++;
      *values++ += change;
      fit[cell] += change;
      pull[cell] -= change;
    }
  }

 private:
  /// Runs backwards, since row k bends unknowns k - 2 to k, and so unknown k feels rows k to k + 2.
  void pullAlongLines(const Lanes* pulls, float looseness) {
    const Term size = size_.loosened(looseness);
    const Lanes bendLimit = bend_.limit * looseness;
    const Lanes* x = values_.data();
    const Lanes* bends = bends_.data();
    const int* cells = cells_.data();
    Lanes* bendStates = bendStates_.data();
    Lanes* sizeStates = sizeStates_.data();
    Lanes* step = step_.data();
    Lanes next{};
    Lanes secondNext{};
    for (int k = static_cast<int>(cells_.size()) - 1; k >= 0; --k) {
      const Lanes bend = k < 2 ? Lanes{} : x[k] - x[k - 1] + (x[k - 2] - x[k - 1]);
      const Lanes pull = bends[k] * relax(bendStates[k], bend, bendLimit);
      step[k] = pulls[cells[k]] + size.stiffness * relax(sizeStates[k], x[k], size.limit) +
                (pull - next + (secondNext - next));
      secondNext = next;
      next = pull;
    }
  }

  Term bend_, size_;
  std::vector<int> cells_;
  LaneVector bends_;
  RidgeSystem system_{Lanes{}, {}};
  LaneVector values_, step_, bendStates_, sizeStates_;
};

LaneVector solve(const Shape& shape, const Ridges& ridges, const Problem& problem, int iterations) {
  Surface surface(shape, problem);
  RidgeSet periods(shape, RidgeKind::Period, ridges.periods,
                   problem.term(&Penalties::period, kBendLimit),
                   problem.term(&Penalties::periodTheta, kSizeLimit));
  RidgeSet cohorts(shape, RidgeKind::Cohort, ridges.cohorts,
                   problem.term(&Penalties::cohort, kBendLimit),
                   problem.term(&Penalties::cohortTheta, kSizeLimit));
  LaneVector fitted = problem.targets;
  LaneVector states(fitted.size());
  LaneVector pulls(fitted.size());
  for (int iteration = 0; iteration < iterations; ++iteration) {
    const float looseness = loosenessAt(iteration, iterations);
    for (size_t cell = 0; cell < fitted.size(); ++cell) {
      pulls[cell] = relax(states[cell], fitted[cell] - problem.targets[cell],
                          problem.misfitLimits[cell] * looseness);
    }
    surface.advance(fitted, pulls, looseness);
    periods.advance(fitted, pulls, looseness);
    cohorts.advance(fitted, pulls, looseness);
  }
  return fitted;
}

}  // namespace

std::vector<Grid> fitRoughly(const Observations& observations, const Ridges& ridges,
                             std::span<const Trial> trials, int iterations) {
  const Shape& shape = observations.shape;
  std::vector<Grid> fits;
  for (size_t first = 0; first < trials.size(); first += kLanes) {
    const size_t count = std::min<size_t>(kLanes, trials.size() - first);
    const Problem problem(observations, trials.subspan(first, count));
    const LaneVector fitted = solve(shape, ridges, problem, iterations);
    for (size_t lane = 0; lane < count; ++lane) {
      Grid& fit = fits.emplace_back(shape.ages, shape.years);
      for (int cell = 0; cell < shape.cells(); ++cell) fit(cell) = fitted[cell][lane];
    }
  }
  return fits;
}

}  // namespace lexiscope::median
