// RESPECT and the median smoother (Dokumentov, Hyndman and Tickle 2018), from table to fit.
//
//   median::Options options;              // Screens the ridges and tunes all seven parameters.
//   options.penalties.tt = 0.5;           // Now only the other six.
//   const median::Results results = median::fitRespect(table, options);
//
// `fitRespect` runs on one thread. To use more, take its steps one by one: `planRespect`,
// `resumeSearch` with `trialErrors`, and `fitWithAnchors`.
#pragma once

#include <vector>

#include "models/respect/screening.h"
#include "models/respect/search.h"
#include "solvers/l1/oldest_ages.h"

namespace lexiscope::median {

/// Which lines of one kind get a ridge.
struct LineChoice {
  enum class Rule { Screen, All, List };
  Rule rule = Rule::Screen;
  /// For `List`, numbered as in ridges.h. Lines that cannot have a ridge are dropped.
  std::vector<int> lines;
};

struct Options {
  /// Those left unset, by default all, are tuned.
  Penalties penalties;
  LineChoice periods;
  LineChoice cohorts;
  /// Weight each cell by the square root of its deaths.
  bool weighted = false;
  /// Anchor the sparse oldest ages if the fit strays there: see table/oldest_ages.h.
  bool anchorOldest = true;
  SolverOptions solver;
  /// In bytes. The default leaves room within the 2 GB of a wasm instance.
  double memoryLimit = 1.6e9;

  /// The median smoother: no ridges.
  static Options withoutRidges();
};

/// What is settled before tuning.
struct Plan {
  Observations observations;
  Ridges ridges;
  SearchSpace space;
  /// Empty unless that kind was screened.
  std::vector<ScreenedLine> screenedPeriods;
  std::vector<ScreenedLine> screenedCohorts;
};

struct Results : Plan, AnchoredFit {
  Penalties penalties;
  /// The cross-validated mean absolute error. Unset if nothing was tuned, as in a table with fewer
  /// than ten cells in use, which takes the defaults.
  double tuningError = kUnset;
};

/// Checks the table and the options, and chooses the ridges. Throws an InputError for a refusal.
Plan planRespect(const MortalityTable& table, const Options& options);

Results fitRespect(const MortalityTable& table, const Options& options = {},
                   const ProgressListener& listener = {});

}  // namespace lexiscope::median
