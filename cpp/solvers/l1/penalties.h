// The seven parameters of equation (4) in Dokumentov, Hyndman and Tickle (2018).
#pragma once

#include "common/types.h"
#include "solvers/l1/ridges.h"

namespace lexiscope::median {

/// Where a function can tune, it tunes those that are left unset.
struct Penalties {
  /// Lambdas on the smooth surface's second differences: over age, across both axes, over years.
  double xx = kUnset;
  double xt = kUnset;
  double tt = kUnset;
  /// Lambdas on a ridge's second differences along its line.
  double period = kUnset;
  double cohort = kUnset;
  /// Thetas, on a ridge's absolute size.
  double periodTheta = kUnset;
  double cohortTheta = kUnset;

  [[nodiscard]] double lambdaOf(RidgeKind kind) const {
    return kind == RidgeKind::Period ? period : cohort;
  }
  [[nodiscard]] double thetaOf(RidgeKind kind) const {
    return kind == RidgeKind::Period ? periodTheta : cohortTheta;
  }
  bool operator==(const Penalties&) const = default;
};

/// Where tuning starts.
inline constexpr Penalties kDefaultPenalties{0.3, 0.4, 0.5, 4, 4, 0.05, 0.05};

struct Parameter {
  const char* name;
  double Penalties::*value;
  /// The range that tuning searches: smoothAPC's, in our units.
  double lowest;
  double highest;
};

inline constexpr std::array<Parameter, 7> kParameters{{
    {"lambda.xx", &Penalties::xx, 0.01, 1.2},
    {"lambda.xt", &Penalties::xt, 0.02, 2.4},
    {"lambda.tt", &Penalties::tt, 0.01, 1.8},
    {"lambda.period", &Penalties::period, 1, 12},
    {"lambda.cohort", &Penalties::cohort, 1, 12},
    {"theta.period", &Penalties::periodTheta, 0.001, 0.4},
    {"theta.cohort", &Penalties::cohortTheta, 0.001, 0.4},
}};

/// Throws an InputError for a value so extreme that double precision could not honour it.
void validate(const Penalties& penalties);

/// Fills the unset parameters with their defaults.
Penalties withDefaults(Penalties penalties);

}  // namespace lexiscope::median
