// The ridge model, this project's own:
//
//   log rate(x, t) = smooth(x, t) + period_t(x) + cohort_{t-x}(x),    deaths ~ quasi-Poisson
//
// Each year's and each cohort's curve has a ridge penalty with a precision of its own, pulled
// towards the precision typical of its kind. Everything is estimated by REML.
#pragma once

#include <vector>

#include "episodes/episodes.h"
#include "solvers/poisson/fit.h"
#include "solvers/poisson/options.h"

namespace lexiscope::poisson {

/// The curves of the years, or of the cohorts.
struct CurveOptions {
  bool enabled = true;
  BasisOptions basis;
  /// Lines that are not listed have their precision estimated.
  LineValues precisions;
};

struct RidgeOptions {
  SurfaceOptions surface;
  CurveOptions period;
  CurveOptions cohort;
  /// Estimated if unset.
  double dispersion = kUnset;
  /// Their years get free curves in the period component, and inform nothing else.
  episodes::Options episodes = {};
  /// Whether to find deaths that heap on round ages, and keep them out of every component.
  bool detectHeaping = false;
};

/// For each line with data, a test of the hypothesis that it has no ridge.
struct RidgeTests {
  std::vector<double> lines;
  std::vector<double> effectiveDimensions;
  std::vector<double> pValues;
  /// 1 for the lines that the Benjamini-Hochberg rule keeps at a false discovery rate of 5%.
  std::vector<int> standsOut;
};

struct RidgeResults {
  Fit fit;
  /// Passing these back gives the same fit, with no estimation.
  RidgeOptions options;
  RidgeTests periodTests;
  RidgeTests cohortTests;
};

/// Throws InputError for data or options that cannot work.
RidgeResults fitRidgeModel(const MortalityTable& table, RidgeOptions options = {},
                           const Request& request = {});

}  // namespace lexiscope::poisson
