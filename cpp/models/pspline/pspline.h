// Poisson P-splines in one or two dimensions (Camarda 2012), with or without period shocks
// (Kirkby and Currie 2010).
//
// In the papers' symbols, lambdaAge is lambda_a, lambdaYear is lambda_y, shocks.lambda is lambda_s
// and the dispersion is psi^2. Year i's shock has the penalty lambda_s / size_i^alpha.
#pragma once

#include <cstdint>
#include <vector>

#include "episodes/episodes.h"
#include "solvers/poisson/criterion.h"
#include "solvers/poisson/fit.h"
#include "solvers/poisson/options.h"

namespace lexiscope::poisson {

enum class ShockShape : std::uint8_t { kNone, kMean, kAge };

struct ShockOptions {
  ShockShape shape = ShockShape::kNone;
  /// By default one cubic segment for about 13 years of age.
  BasisOptions basis;
  /// Unset values are searched. Alpha 0 is no scaling, and 1 is simple scaling.
  double lambda = kUnset;
  double alpha = kUnset;
  /// How often sizes are taken from a fit. Zero repeats while the criterion improves, up to 3.
  int sizePasses = 0;
  /// Each year's shock size over the largest. If given, they take the place of the passes.
  LineValues sizes;
};

struct PsplineOptions {
  SurfaceOptions surface;
  ShockOptions shocks;
  Criterion criterion = Criterion::kBic;
  /// If set, one lambda for both axes gives this effective dimension.
  double targetEd = kUnset;
  /// Keeps lambdas to half decades, and alpha to halves.
  bool gridSearch = false;
  bool overdispersion = false;
  bool sandwich = false;
  /// Their years get free curves in the period component, and inform nothing else.
  episodes::Options episodes = {};
  /// Whether to find deaths that heap on round ages, and keep them out of every component.
  bool detectHeaping = false;
};

struct PsplineResults {
  Fit fit;
  /// Passing these back gives the same fit, with no search.
  PsplineOptions options;
};

/// Throws InputError for data or options that cannot work.
PsplineResults fitPsplineModel(const MortalityTable& table, PsplineOptions options = {},
                               const Request& request = {});

/// The criterion as each lambda in turn runs over its range while the others stay as fitted.
struct CriterionProfile {
  std::vector<double> lambdas;
  /// A row for each lambda; columns for age, year and shock. NaN where there is no value.
  Grid values;
  Grid effectiveDimensions;
};

CriterionProfile profileCriterion(const MortalityTable& table, PsplineOptions options);

}  // namespace lexiscope::poisson
