// Simulated tables over the whole of life, for the tests of episodes.
#pragma once

#include <cmath>
#include <functional>
#include <random>

#include "table/table.h"

namespace lexiscope::episodes::testing {

/// What is added to the log rate, by age and calendar year.
using Effect = std::function<double(double age, double year)>;

struct Population {
  int years = 60;
  /// Person-years at each young age.
  double size = 1e5;
  /// The standard deviation of an ordinary year's shock.
  double winters = 0.01;
  int ageWidth = 5;
  int yearWidth = 1;
  bool cohortLayout = false;
  unsigned seed = 1;

  /// Ages 0 to 99, from the year 1900, with mortality falling by 1.2% a year.
  [[nodiscard]] MortalityTable with(const Effect& effect = {}) const {
    MortalityTable table;
    table.cohortLayout = cohortLayout;
    for (int age = 0; age < 100; age += ageWidth) table.ages.starts.push_back(age);
    for (int year = 0; year < years; year += yearWidth) table.years.starts.push_back(1900 + year);
    table.ages.widths.assign(table.ages.size(), ageWidth);
    table.years.widths.assign(table.years.size(), yearWidth);
    table.deaths = table.exposures = Grid::Zero(table.ages.size(), table.years.size());
    table.weights = Grid::Ones(table.ages.size(), table.years.size());
    std::mt19937 random(seed);
    for (int column = 0; column < years; ++column) {
      const double winter = winters * std::normal_distribution<double>()(random);
      for (int row = 0; row < table.ages.size(); ++row) {
        const double age = row * ageWidth + (ageWidth - 1) / 2.0;
        const double year = 1900 + column + (cohortLayout ? age : 0);
        const double exposure = size * ageWidth * std::exp(-std::pow(age / 80, 6));
        const double rate = 0.01 * std::exp(-age / 3) + 5e-4 + 4e-5 * std::exp(0.095 * age);
        const double change = winter - 0.012 * (year - 1930) + (effect ? effect(age, year) : 0);
        table.exposures(row, column / yearWidth) += exposure;
        table.deaths(row, column / yearWidth) +=
            std::poisson_distribution<int>(exposure * rate * std::exp(change))(random);
      }
    }
    return table;
  }
};

inline Effect war(double from, double to) {
  return [=](double age, double year) {
    return year >= from && year <= to ? 0.05 + 1.2 * std::exp(-std::pow((age - 25) / 11, 2)) : 0;
  };
}

inline Effect atAllAges(double from, double to, double size) {
  return [=](double /*age*/, double year) { return year >= from && year <= to ? size : 0; };
}

}  // namespace lexiscope::episodes::testing
