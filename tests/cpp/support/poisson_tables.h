// Seeded tables for the tests of the Poisson models.
#pragma once

#include <cmath>
#include <random>

#include "solvers/poisson/fit.h"

namespace lexiscope::poisson::testing {

/// Simulated Gompertz mortality that falls over time, with a shock in the middle year.
inline MortalityTable simulatedTable(int ages, int years, unsigned seed = 1, double firstAge = 50,
                                     double exposure = 2e4) {
  MortalityTable table{Axis::singles(firstAge, ages),
                       Axis::singles(2000, years),
                       false,
                       Grid(ages, years),
                       Grid(ages, years),
                       Grid::Ones(ages, years)};
  std::mt19937 random(seed);
  for (int j = 0; j < years; ++j) {
    for (int i = 0; i < ages; ++i) {
      const double shock = j == years / 2 ? 0.4 * std::exp(-0.05 * i) : 0;
      const double logRate = -5 + 0.09 * i + 0.2 * std::sin(0.4 * i + 0.3 * j) - 0.02 * j + shock;
      table.exposures(i, j) = exposure * std::exp(-0.05 * i);
      table.deaths(i, j) =
          std::poisson_distribution<int>(table.exposures(i, j) * std::exp(logRate))(random);
    }
  }
  return table;
}

}  // namespace lexiscope::poisson::testing
