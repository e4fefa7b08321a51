// Seeded tables for the tests of the classical models.
#pragma once

#include <cmath>

#include "models/classical/bootstrap.h"
#include "models/classical/classical.h"

namespace lexiscope::classical::testing {

inline constexpr Kind kKinds[] = {Kind::kLeeCarter, Kind::kApc,  Kind::kCbd,
                                  Kind::kM7,        Kind::kPlat, Kind::kRenshawHaberman,
                                  Kind::kHermite};

/// Simulated deaths from age 60 and the year 1980, with a wandering index and a cohort term.
inline MortalityTable wanderingTable(int ages, int years, double exposure = 1e5, int ageWidth = 1) {
  MortalityTable table{
      Axis::singles(60, ages), Axis::singles(1980, years), false,
      Grid(ages, years),       Grid(ages, years),          Grid::Ones(ages, years)};
  for (int i = 0; i < ages; ++i) {
    table.ages.starts[i] = 60 + ageWidth * i;
    table.ages.widths[i] = ageWidth;
  }
  RandomStream random(7);
  double index = 0;
  for (int j = 0; j < years; ++j) {
    index += -0.02 + 0.03 * random.normal();
    for (int i = 0; i < ages; ++i) {
      const double age = ageWidth * i;
      const double logRate =
          -4.5 + 0.09 * age + (1.6 - 1.2 * i / ages) * index + 0.05 * std::sin(0.4 * (j - age));
      table.exposures(i, j) = exposure * std::exp(-0.04 * age);
      table.deaths(i, j) = drawPoisson(random, table.exposures(i, j) * std::exp(logRate));
    }
  }
  return table;
}

inline Options optionsFor(Kind kind) {
  Options options;
  options.kind = kind;
  return options;
}

inline Grid fittedOf(const Results& results) {
  Grid fitted = results.smooth;
  if (results.period.size() > 0) fitted += results.period;
  if (results.cohort.size() > 0) fitted += results.cohort;
  return fitted;
}

/// Infinite if either has a NaN.
inline double largestGap(const Grid& left, const Grid& right) {
  return left.allFinite() && right.allFinite() ? (left - right).abs().maxCoeff() : INFINITY;
}

}  // namespace lexiscope::classical::testing
