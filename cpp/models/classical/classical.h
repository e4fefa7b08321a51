// Lee-Carter, APC, CBD, M7, Plat, Renshaw-Haberman and Hermite, by Poisson maximum likelihood.
//
// In the robust form, the years of an episode are left out of that fit. Each then gets indices of
// its own, with all other terms held, so it informs neither those terms nor the forecast.
#pragma once

#include <vector>

#include "common/warnings.h"
#include "episodes/findings.h"
#include "models/classical/estimate.h"

namespace lexiscope::classical {

struct Options {
  Kind kind = Kind::kLeeCarter;
  /// Models with a cohort term leave out the cohorts with fewer cells. 4 is StMoMo's `clip = 3`.
  int fewestCohortCells = 1;
  /// Renshaw-Haberman only.
  CohortTrend cohortTrend = CohortTrend::kAutomatic;
  /// The number of bootstrap fits, and the seed of their deaths.
  int bootstrap = 0;
  int seed = 1;
  episodes::Options episodes;
};

struct Results {
  Terms terms;
  /// The bootstrap's terms. A fit that did not converge is left out.
  std::vector<Terms> replicates;
  /// For each of `terms.cohort`, and for each year: the cells behind the estimate. None means that
  /// the value was filled in. An episode's years have none.
  std::vector<double> birthYears;
  std::vector<int> cohortCells;
  std::vector<int> yearCells;

  /// The log rates' parts. `period` is the episodes' excess; it and `cohort` may be empty.
  Grid smooth;
  Grid period;
  Grid cohort;
  /// The Poisson standard error of their sum. NaN where a term was filled in.
  Grid se;

  int observations = 0;
  int freeParameters = 0;
  double deviance = 0;
  bool converged = false;
  episodes::Findings findings;
  Warnings warnings;
  /// Passing these back gives the same fit, with no detection.
  Options options;
};

/// Throws InputError for data or options that cannot work.
Results fitClassical(const MortalityTable& table, const Options& options = {},
                     const ProgressListener& progress = {});

}  // namespace lexiscope::classical
