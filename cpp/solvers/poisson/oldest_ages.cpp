#include "solvers/poisson/oldest_ages.h"

#include "table/oldest_ages.h"

namespace lexiscope::poisson {
namespace {

oldest::Pool poolOf(const Layout& layout) {
  oldest::Pool pool = oldest::poolOf(layout.ages, layout.weights * layout.deaths,
                                     layout.weights * layout.exposures);
  for (int cell = 0; cell < pool.lackingExposures.size(); ++cell) {
    if (!layout.isPast(cell)) pool.lackingExposures(cell) = 0;
  }
  return pool;
}

}  // namespace

Warnings chooseAnchor(const Solver& solver, bool searched, Choice& anchor) {
  if (anchor != Choice::kAutomatic) return {};
  anchor = Choice::kOff;
  // Singular equations leave no rates. The final fit reports them.
  if (solver.logRates().size() == 0) return {};
  if (!oldest::strays(solver.logRates(), poolOf(solver.design().layout))) return {};
  Warnings warnings;
  if (!searched) {
    warnings.add(
        {"oldest-implausible",
         {},
         "Some rates at the oldest ages are implausible, because almost nobody is alive there. "
         "Anchor them to each age's average, smooth more, or stop at a lower age."});
    return warnings;
  }
  anchor = Choice::kOn;
  warnings.add(
      {"oldest-anchored",
       {},
       "Almost nobody is alive at the oldest ages in some years, so rates there were anchored to "
       "each age's average over all years, and show little of the trend. Stop at a lower age to "
       "do without that."});
  return warnings;
}

void anchorOldestAges(Solver& solver) {
  const oldest::Pool pool = poolOf(solver.design().layout);
  solver.addPseudoData(pool.lackingExposures.colwise() * pool.rates, pool.lackingExposures);
}

}  // namespace lexiscope::poisson
