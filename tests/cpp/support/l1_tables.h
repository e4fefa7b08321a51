// Simulated tables for the tests of the L1 models, and their objective in plain loops.
#pragma once

#include <cmath>
#include <random>

#include "median/respect.h"

namespace lexiscope::median {

inline Table simulatedTable(int ages, int years, unsigned seed, double noise = 0.03) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  Table table{Grid(ages, years), Grid(ages, years), Grid::Ones(ages, years)};
  for (int j = 0; j < years; ++j) {
    for (int i = 0; i < ages; ++i) {
      const double smooth = -7 + 0.07 * i + 0.3 * std::sin(i / 7.0) - 0.02 * j;
      table.rates(i, j) = std::exp(smooth + noise * normal(random));
      table.exposures(i, j) = 1e5 / (1 + 0.1 * i);
    }
  }
  return table;
}

inline Options everyRidge(const Penalties& penalties) {
  Options options;
  options.penalties = penalties;
  options.periods.rule = options.cohorts.rule = LineChoice::Rule::All;
  return options;
}

inline double bendsOf(const Grid& grid, int across, int down) {
  double sum = 0;
  for (int i = 0; i + 2 * down < grid.rows(); ++i) {
    for (int j = std::max(0, -2 * across); j < grid.cols() - std::max(0, 2 * across); ++j) {
      sum += std::abs(grid(i, j) - 2 * grid(i + down, j + across) +
                      grid(i + 2 * down, j + 2 * across));
    }
  }
  return sum;
}

/// Equation (5) of the paper.
inline double objectiveOf(const Results& fit) {
  const Penalties& p = fit.penalties;
  const Grid& s = fit.smooth;
  const Grid weights = misfitWeights(fit.observations);
  const int shear = fit.observations.shape.cohortLayout ? 1 : 0;
  double sum = p.xx * bendsOf(s, 0, 1) + p.tt * bendsOf(s, 1, 0) +
               p.period * bendsOf(fit.period, -shear, 1) +
               p.cohort * bendsOf(fit.cohort, 1 - shear, 1);
  for (int i = 0; i < s.rows(); ++i) {
    for (int j = 0; j < s.cols(); ++j) {
      const double misfit =
          fit.observations.logRates(i, j) - s(i, j) - fit.period(i, j) - fit.cohort(i, j);
      if (weights(i, j) > 0) sum += weights(i, j) * std::abs(misfit);
      if (i > 0 && j > 0)
        sum += p.xt * std::abs(s(i, j) - s(i - 1, j) - s(i, j - 1) + s(i - 1, j - 1));
      sum +=
          p.periodTheta * std::abs(fit.period(i, j)) + p.cohortTheta * std::abs(fit.cohort(i, j));
    }
  }
  return sum;
}

}  // namespace lexiscope::median
