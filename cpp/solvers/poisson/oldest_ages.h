// Keeps rates plausible at the oldest ages, where a table runs out of people.
//
// On a whole table the bends of childhood drive lambda towards zero, and the corner of high ages
// and early years is then all but free: rates of 100 or 0.0001 a year cost nothing there. The cure
// is a weak gamma prior. Each cell from age 90 that would expect less than one death at its age's
// pooled rate is topped up to one, with pseudo-data at that rate. The papers have no such prior,
// so it enters only the final fit, and by default only if the fit without it strays.
#pragma once

#include <optional>
#include <string>

#include "solvers/poisson/options.h"
#include "solvers/poisson/solver.h"

namespace lexiscope::poisson {

/// Settles an automatic `anchor`, and returns what the user should hear of it. `solver` must hold
/// the fit to the data. Given lambdas ask for the papers' exact model, so only a `searched` fit is
/// anchored without being asked.
std::optional<std::string> chooseAnchor(const Solver& solver, bool searched, Choice& anchor);

void anchorOldestAges(Solver& solver);

}  // namespace lexiscope::poisson
