#include "models/classical/robust.h"

#include <algorithm>
#include <cmath>

#include "linalg/simd.h"
#include "models/classical/solver.h"

namespace lexiscope::classical {
namespace {

/// On each side of an episode.
constexpr int kNearYears = 2;

/// The log of an age's deaths over those expected, in some years. `prior` deaths pull it to zero.
double logRatio(const MortalityTable& table, const Grid& logRates, int age,
                const std::vector<int>& years, double prior) {
  double deaths = prior;
  double expected = prior;
  for (const int year : years) {
    if (table.weightOf(age, year) == 0) continue;
    deaths += table.deaths(age, year);
    expected += table.exposures(age, year) * std::exp(logRates(age, year));
  }
  return std::log(deaths / expected);
}

std::vector<int> nearestYears(const Axis& years, episodes::Span span,
                              const std::vector<int>& cells) {
  std::vector<int> near;
  int after = 0;
  for (int year = 0; year < years.size() && after < kNearYears; ++year) {
    if (cells[year] == 0) continue;
    near.push_back(year);
    if (years.starts[year] > span.to) {
      ++after;
    } else if (std::ssize(near) > kNearYears) {
      near.erase(near.begin());
    }
  }
  return near;
}

/// The standard deviation of the log of the deaths expected in a span, from not knowing where the
/// walk would have gone. It is a Brownian bridge between the ordinary years on either side, or a
/// forecast from the one side that there is.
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

}  // namespace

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

episodes::Toll observedToll(const MortalityTable& table, episodes::Span span, const Grid& expected,
                            const Terms& terms, const std::vector<int>& yearCells) {
  constexpr double kPriorForMiss = 5;
  constexpr double kPriorForExcess = 0.5;
  const std::vector<int> near = nearestYears(table.years, span, yearCells);
  Grid usual = expected;
  Grid seen = expected;
  for (int age = 0; age < table.ages.size(); ++age) {
    const double miss = logRatio(table, expected, age, near, kPriorForMiss);
    for (int year = 0; year < table.years.size(); ++year) {
      usual(age, year) += miss;
      seen(age, year) += miss + logRatio(table, usual, age, {year}, kPriorForExcess);
    }
  }
  episodes::Toll toll = episodes::tollOf(table, span, usual, seen);
  toll.expectedError =
      std::hypot(toll.expectedError, bridgeError(table, span, usual, terms, yearCells));
  return toll;
}

}  // namespace lexiscope::classical
