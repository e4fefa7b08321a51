#include "models/respect/search_space.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "models/respect/rules.h"

namespace lexiscope::median {
namespace {

using Member = double Penalties::*;

double toThreeDigits(double value) {
  const double scale = std::round(std::pow(10, 2 - std::floor(std::log10(value))));
  return std::round(value * scale) / scale;
}

bool isFree(const SearchSpace& space, Member value) {
  if (!std::isnan(space.given.*value)) return false;
  if (value == &Penalties::period || value == &Penalties::periodTheta) return space.hasPeriods;
  if (value == &Penalties::cohort || value == &Penalties::cohortTheta) return space.hasCohorts;
  return true;
}

Move moveOf(std::initializer_list<Member> values) {
  Move move{};
  for (size_t k = 0; k < move.size(); ++k) {
    if (std::count(values.begin(), values.end(), kParameters[k].value) > 0) move[k] = 1;
  }
  return move;
}

void keepInRange(const SearchSpace& space, Penalties& point) {
  for (const auto& [name, value, lowest, highest] : kParameters) {
    if (isFree(space, value))
      point.*value = toThreeDigits(std::clamp(point.*value, lowest, highest));
  }
}

void keepShocksInRidges(const SearchSpace& space, Penalties& point) {
  const ShockBounds bounds =
      space.hasLargeShock ? kTuning.largeShockBounds : kTuning.ordinaryBounds;
  const std::array limits{std::pair{&Penalties::periodTheta, bounds.thetaPerTt},
                          std::pair{&Penalties::period, bounds.lambdaPerTt}};
  if (isFree(space, &Penalties::tt)) {
    point.tt = std::max(point.tt, bounds.leastTt);
    // A theta that the user fixed raises the surface's cost instead.
    if (!isFree(space, &Penalties::periodTheta)) {
      point.tt = std::max(point.tt, point.periodTheta / kTuning.ordinaryBounds.thetaPerTt);
    }
  }
  for (const auto& [value, perTt] : limits) {
    if (isFree(space, value)) point.*value = std::min(point.*value, perTt * point.tt);
  }
}

void keepColumnsInRidges(const SearchSpace& space, Penalties& point) {
  if (isFree(space, &Penalties::tt)) point.tt = std::max(point.tt, kTuning.ordinaryBounds.leastTt);
  if (isFree(space, &Penalties::cohortTheta)) {
    point.cohortTheta = std::min(point.cohortTheta, kTuning.ordinaryBounds.thetaPerTt * point.tt);
  }
}

}  // namespace

std::vector<Move> SearchSpace::directions() const {
  std::vector<Move> moves;
  for (const Parameter& parameter : kParameters) {
    if (!isFree(*this, parameter.value)) continue;
    // The tight bounds nearly always bind, so tt must take the period ridges with it.
    const bool tied = hasLargeShock && parameter.value == &Penalties::tt;
    moves.push_back(tied ? moveOf({&Penalties::tt, &Penalties::period, &Penalties::periodTheta})
                         : moveOf({parameter.value}));
  }
  const std::initializer_list<Member> surface{&Penalties::xx, &Penalties::xt, &Penalties::tt};
  const auto free = [this](Member value) { return isFree(*this, value); };
  if (std::count_if(surface.begin(), surface.end(), free) > 1) moves.push_back(moveOf(surface));
  return moves;
}

std::vector<Penalties> SearchSpace::openings() const {
  constexpr std::array<Penalties, 7> kSurfaces{{{0.1, 1.5, 0.15},
                                                {0.1, 1.2, 0.6},
                                                {0.35, 1.5, 0.15},
                                                {0.35, 0.12, 0.7},
                                                {0.15, 0.2, 0.15},
                                                {0.7, 0.3, 0.3},
                                                {0.6, 1, 1.2}}};
  std::vector<Penalties> points{start()};
  for (const Penalties& surface : kSurfaces) {
    Penalties point = withDefaults(given);
    for (const Member value : {&Penalties::xx, &Penalties::xt, &Penalties::tt}) {
      if (isFree(*this, value)) point.*value = surface.*value;
    }
    points.push_back(moved(point, {}, 0));
  }
  return points;
}

Penalties SearchSpace::moved(Penalties point, const Move& move, double length) const {
  for (size_t k = 0; k < move.size(); ++k) {
    const Member value = kParameters[k].value;
    if (isFree(*this, value)) point.*value *= std::exp(length * move[k]);
  }
  keepInRange(*this, point);
  if (hasPeriods) keepShocksInRidges(*this, point);
  if (hasCohorts && cohortLayout) keepColumnsInRidges(*this, point);
  keepInRange(*this, point);
  return point;
}

}  // namespace lexiscope::median
