#include "models/classical/robust.h"

#include <algorithm>
#include <cmath>

#include "linalg/simd.h"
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

double bridgeError(const MortalityTable& table, episodes::Span span, const Grid& expected,
                   const Terms& terms, const std::vector<int>& yearCells) {
  const std::vector<double> years = table.years.midpoints();
  const int indices = static_cast<int>(terms.loadings.cols());
  // The log of the span's deaths moves by `slopes` times the indices, over `total`.
  Grid slopes = Grid::Zero(indices, table.years.size());
  double total = 0;
  double before = kUnset;
  double after = kUnset;
  std::vector<int> inside;
  for (int year = 0; year < table.years.size(); ++year) {
    const double start = table.years.starts[year];
    if (yearCells[year] > 0 && start < span.from) before = years[year];
    if (yearCells[year] > 0 && start > span.to && std::isnan(after)) after = years[year];
    if (start < span.from || start > span.to) continue;
    inside.push_back(year);
    for (int age = 0; age < table.ages.size(); ++age) {
      if (table.weightOf(age, year) == 0) continue;
      const double deaths = table.exposures(age, year) * std::exp(expected(age, year));
      total += deaths;
      for (int i = 0; i < indices; ++i) slopes(i, year) += deaths * terms.loadings(age, i);
    }
  }
  if (total == 0 || terms.walk.changes == 0) return 0;

  const double anchor = std::isnan(before) ? after : before;
  const double bend = std::isnan(after - before) ? 1 / terms.walk.span : -1 / (after - before);
  double variance = 0;
  for (const int first : inside) {
    for (const int second : inside) {
      const double s = std::abs(years[first] - anchor);
      const double t = std::abs(years[second] - anchor);
      for (int i = 0; i < indices; ++i) {
        variance += (std::min(s, t) + bend * s * t) * slopes(i, first) *
                    simd::dot(&terms.walk.covariance(0, i), &slopes(0, second), indices);
      }
    }
  }
  return std::sqrt(std::max(variance, 0.0)) / total;
}

}  // namespace lexiscope::classical
