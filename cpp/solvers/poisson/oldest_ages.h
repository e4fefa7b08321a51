// How the Poisson models apply table/oldest_ages.h: as a weak gamma prior, in the final fit alone.
//
// On a whole table the bends of childhood drive lambda towards zero, and the corner of high ages
// and early years is then all but free. Each thin cell is topped up to one expected death, with
// pseudo-data at its age's pooled rate.
#pragma once

#include "common/warnings.h"
#include "solvers/poisson/options.h"
#include "solvers/poisson/solver.h"

namespace lexiscope::poisson {

/// Settles an automatic `anchor`, and returns what the user should hear of it. `solver` must hold
/// the fit to the data. Given lambdas ask for the papers' exact model, so only a `searched` fit is
/// anchored without being asked.
Warnings chooseAnchor(const Solver& solver, bool searched, Choice& anchor);

void anchorOldestAges(Solver& solver);

}  // namespace lexiscope::poisson
