#include "models/baselines/gcv.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <map>

#include "optimize/lattice_search.h"

namespace lexiscope::baselines {
namespace {

constexpr double kFewestResidualDimensions = 1e-3;
constexpr int kMaxRefinements = 8;
/// In decades. A change of lambda by a tenth hardly shows in the fit.
constexpr double kResolution = 0.04;

/// A neighbour that scores this share more than the best, this many decades away, is a wall.
constexpr double kWall = 0.05;
constexpr double kWidestLopsided = 0.13;

using Scores = std::map<double, double>;

Scores::const_iterator lowest(const Scores& scores) {
  return std::min_element(scores.begin(), scores.end(),
                          [](const auto& a, const auto& b) { return a.second < b.second; });
}

/// The vertex of the parabola through the best point and its neighbours; NaN at an end.
double vertexAround(const Scores& scores) {
  const auto best = lowest(scores);
  if (best == scores.begin() || std::next(best) == scores.end()) return std::nan("");
  const double left = best->first - std::prev(best)->first;
  const double right = std::next(best)->first - best->first;
  const double leftRise = std::prev(best)->second - best->second;
  const double rightRise = std::next(best)->second - best->second;
  // Towards interpolation the score soars. A parabola misjudges that, so halve the bracket first.
  const double wider = right > left ? right : -left;
  if (std::abs(wider) > kWidestLopsided && std::max(leftRise, rightRise) > kWall * best->second)
    return best->first + wider / 2;
  return best->first + 0.5 * (right * right * leftRise - left * left * rightRise) /
                           (right * leftRise + left * rightRise);
}

}  // namespace

double gcvScore(int observations, double residualSquares, double effectiveDimension) {
  const double freedom = observations - effectiveDimension;
  return freedom > kFewestResidualDimensions ? observations * residualSquares / (freedom * freedom)
                                             : std::numeric_limits<double>::infinity();
}

double bestLogLambda(const std::function<double(double)>& score, const LogLambdaRange& range) {
  Scores scores;
  const auto recorded = [&](const Eigen::VectorXd& point) {
    return scores[point[0]] = score(point[0]);
  };
  const auto at = [](double value) { return Eigen::VectorXd::Constant(1, value).eval(); };
  const Box box{at(range.lowest), at(range.highest)};
  const Minimum coarse = std::isnan(range.start)
                             ? scanLattice(recorded, box, range.spacing)
                             : descendLattice(recorded, at(range.start), box, range.spacing);
  if (std::isinf(coarse.value)) return range.highest;
  for (int step = 0; step < kMaxRefinements; ++step) {
    const double vertex = vertexAround(scores);
    if (!(std::abs(vertex - lowest(scores)->first) > kResolution)) break;
    scores[vertex] = score(vertex);
  }
  return lowest(scores)->first;
}

}  // namespace lexiscope::baselines
