// Episodes and heaping for the Poisson models, in two stages.
//
// The model is fitted to the ordinary years alone, so an episode informs nothing in it. Then each
// episode year gets a free curve s, given the model's log rates o there. With C the curve's
// covariance and W its information, a change in o moves s by -C W times as much. So a sum c'(o + s)
// has the variance of (c - W C c)'o under the model, plus c'C c. Contrasts use that exactly. The
// error of one cell takes the surface's error as smooth in age, so that s absorbs it, and the
// cohorts' errors as independent.
#pragma once

#include "episodes/findings.h"
#include "solvers/poisson/report.h"

namespace lexiscope::poisson {

class ScreenedTable {
 public:
  /// The table must be valid. Replaces `options` by the list of episodes that they come to.
  ScreenedTable(MortalityTable table, episodes::Options& options, bool detectHeaping);

  /// What the model may see: no episodes, and exposures that offset the heaps.
  [[nodiscard]] const MortalityTable& ordinary() const { return ordinary_; }

  /// As poisson::report for a solver of `ordinary()`, with the episodes' years and the findings.
  [[nodiscard]] Fit report(Solver& solver, const Terms& modelLambda, const Inference& inference,
                           const Request& request) const;

 private:
  MortalityTable whole_;
  episodes::Choice choice_;
  MortalityTable ordinary_;
  std::vector<episodes::Heaping> heaping_;
};

}  // namespace lexiscope::poisson
