// Options that the Poisson models share. A result returns them with every choice filled in.
#pragma once

#include <cstdint>
#include <vector>

#include "common/types.h"

namespace lexiscope::poisson {

enum class Choice : std::uint8_t { kAutomatic, kOff, kOn };

struct BasisOptions {
  /// Zero leaves the number to the model.
  int segments = 0;
  /// The interval that the segments divide. By default the data's, 1% wider at each end.
  double from = kUnset;
  double to = kUnset;
  int degree = 3;
  /// The order of the differences in the penalty. Ridges and shocks have none.
  int order = 2;
};

/// The smooth surface: the tensor product of a basis in age and a basis in time.
struct SurfaceOptions {
  BasisOptions age;
  BasisOptions year;
  /// Unset lambdas are estimated.
  double lambdaAge = kUnset;
  double lambdaYear = kUnset;
  /// A column for age 0 alone. By default on if the table starts with age 0 and has deaths there.
  Choice infant = Choice::kAutomatic;
  /// A weak prior for the all but empty cells of the oldest ages; see oldest_ages.h.
  Choice anchorOldest = Choice::kAutomatic;
  /// Smooths over ages and cohorts. `year` and `lambdaYear` then describe the cohort axis.
  bool ageCohortGrid = false;
};

/// A number for each of some calendar years or years of birth.
struct LineValues {
  std::vector<double> lines;
  std::vector<double> values;

  /// kUnset if the line is not listed.
  [[nodiscard]] double at(double line) const {
    for (size_t k = 0; k < lines.size() && k < values.size(); ++k) {
      if (lines[k] == line) return values[k];
    }
    return kUnset;
  }

  void add(double line, double value) {
    lines.push_back(line);
    values.push_back(value);
  }
};

/// Searches keep log10(lambda) within these bounds.
inline constexpr double kLowestLogLambda = -4;
inline constexpr double kHighestLogLambda = 8;

}  // namespace lexiscope::poisson
