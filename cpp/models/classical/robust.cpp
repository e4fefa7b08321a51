#include "models/classical/robust.h"

#include <cmath>

#include "models/classical/solver.h"

namespace lexiscope::classical {

EpisodeFit fitEpisodes(MortalityTable table, const std::vector<episodes::Span>& spans,
                       const Grid& expected, const Grid& loadings) {
  for (int year = 0; year < table.years.size(); ++year) {
    const bool inside = episodes::holds(spans, table.years.starts[year]);
    for (int age = 0; age < table.ages.size(); ++age) {
      table.exposures(age, year) *= inside ? std::exp(expected(age, year)) : 0;
    }
  }
  EpisodeFit fit{Design(table, {.loadings = loadings}, 1), {}, {}, {}};
  Solver solver(fit.design);
  fit.converged = solver.maximise({});
  fit.precision = solver.precision({});
  fit.indices = solver.coefficients().indices;
  fit.excess = solver.logRates();
  return fit;
}

}  // namespace lexiscope::classical
