#include "single/open_group.h"

#include <cmath>
#include <limits>

#include "life/passage.h"
#include "single/single_rule.h"

namespace lexiscope::single {
namespace {

using Eigen::ArrayXd;

constexpr double kExposureOfRatesAlone = 1e6;
constexpr int kMostSteps = 50;
/// Log ratio. The hazard on entering the group is sought within so much of the rate below it.
constexpr double kWidestEntry = 2;

struct Walk {
  ArrayXd levels;
  ArrayXd variances;
  /// Minus the log marginal likelihood, up to a constant.
  double score = std::numeric_limits<double>::infinity();
};

/// Newton's method, on a tridiagonal Hessian whose pivots also give its determinant and inverse.
Walk walkOf(const ArrayXd& deaths, const ArrayXd& expected, double precision) {
  const Eigen::Index years = deaths.size();
  const Eigen::Index steps = years - 1;
  ArrayXd levels = ArrayXd::Constant(years, std::log(deaths.sum() / expected.sum()));
  ArrayXd diagonal;
  ArrayXd down;
  for (int round = 0; round < kMostSteps; ++round) {
    diagonal = expected * levels.exp();
    ArrayXd move = deaths - diagonal;
    const ArrayXd pulls = precision * (levels.tail(steps) - levels.head(steps));
    move.head(steps) += pulls;
    move.tail(steps) -= pulls;
    diagonal.head(steps) += precision;
    diagonal.tail(steps) += precision;
    down = diagonal;
    for (Eigen::Index t = 1; t < years; ++t) {
      down(t) -= precision * precision / down(t - 1);
      move(t) += precision * move(t - 1) / down(t - 1);
    }
    move(steps) /= down(steps);
    for (Eigen::Index t = steps; t-- > 0;) move(t) = (move(t) + precision * move(t + 1)) / down(t);
    levels += move.min(1).max(-1);
    if (move.abs().maxCoeff() < 1e-8) break;
  }
  ArrayXd up = diagonal;
  for (Eigen::Index t = steps; t-- > 0;) up(t) -= precision * precision / up(t + 1);
  const double roughness = precision * (levels.tail(steps) - levels.head(steps)).square().sum();
  const double volume = down.log().sum() - static_cast<double>(steps) * std::log(precision);
  return {.levels = levels,
          .variances = (down + up - diagonal).inverse(),
          .score = (expected * levels.exp() - deaths * levels).sum() + (roughness + volume) / 2};
}

}  // namespace

OpenFit fitOpenGroup(const OpenGroup& group, double age, const ArrayXd& logRatesBelow,
                     bool allCauses) {
  const Eigen::Index known = std::ssize(group.rates);
  ArrayXd deaths = ArrayXd::Zero(known);
  ArrayXd exposures = ArrayXd::Zero(known);
  for (Eigen::Index t = 0; t < known; ++t) {
    const double exposure = group.exposures.empty() ? kExposureOfRatesAlone : group.exposures[t];
    if (!std::isfinite(exposure * group.rates[t] * logRatesBelow(t))) continue;
    exposures(t) = group.weights[t] * exposure;
    deaths(t) = exposures(t) * group.rates[t];
  }
  const ArrayXd unset = ArrayXd::Constant(logRatesBelow.size(), kUnset);
  if (deaths.sum() <= 0) return {unset, unset, unset};

  const auto implied = [&](double entry) -> ArrayXd {
    return (logRatesBelow + entry).unaryExpr([&](double logHazard) {
      return allCauses ? std::log(life::openRateOf(age, std::exp(logHazard))) : logHazard;
    });
  };
  const auto expectedAt = [&](double entry) -> ArrayXd {
    return (exposures > 0).select(exposures * implied(entry).head(known).exp(), 0);
  };
  constexpr double kNudge = 1e-4;
  double entry = 0;
  for (double half = kWidestEntry / 2; half > kNudge; half /= 2)
    entry += expectedAt(entry).sum() < deaths.sum() ? half : -half;

  const ArrayXd expected = expectedAt(entry);
  Walk best = walkOf(deaths, expected, std::pow(kSingle.leastStep, -2));
  for (int doubling = 1; doubling <= kSingle.doublings; ++doubling) {
    const Walk walk =
        walkOf(deaths, expected, std::pow(std::ldexp(kSingle.leastStep, doubling), -2));
    if (walk.score < best.score) best = walk;
  }
  const auto carriedOn = [&](const ArrayXd& values) {
    ArrayXd all = ArrayXd::Constant(logRatesBelow.size(), values(group.lastOrdinary));
    all.head(known) = values;
    return all;
  };
  return {.logRates = implied(entry) + carriedOn(best.levels),
          .elasticities = (implied(entry + kNudge) - implied(entry)) / kNudge,
          .levelVariances = carriedOn(best.variances)};
}

}  // namespace lexiscope::single
