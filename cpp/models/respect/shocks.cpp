#include "models/respect/shocks.h"

#include <algorithm>
#include <cmath>

#include "models/respect/rules.h"

namespace lexiscope::median {
namespace {

/// The window narrows at the ends of the table to stay centred, so that a trend is no excess.
double excessOf(const Observations& observations, int cell) {
  const int age = cell % observations.shape.ages;
  const int year = cell / observations.shape.ages;
  const int reach = std::min({kTuning.yearsEitherSide, year, observations.shape.years - 1 - year});
  std::vector<double> around;
  for (int j = year - reach; j <= year + reach; ++j) {
    if (observations.weights(age, j) > 0) around.push_back(observations.logRates(age, j));
  }
  const auto middle = around.begin() + std::ssize(around) / 2;
  std::nth_element(around.begin(), middle, around.end());
  return observations.logRates(cell) - *middle;
}

}  // namespace

bool hasLargeShock(const Observations& observations, const Ridges& ridges) {
  const int run = std::clamp(observations.shape.ages / 6, 3, 10);
  for (const int line : ridges.periods) {
    int above = 0;
    int below = 0;
    for (const int cell : cellsOf(observations.shape, RidgeKind::Period, line)) {
      if (observations.weights(cell) == 0) continue;
      const double excess = excessOf(observations, cell);
      above = excess > kTuning.largeExcess ? above + 1 : 0;
      below = excess < -kTuning.largeExcess ? below + 1 : 0;
      if (std::max(above, below) >= run) return true;
    }
  }
  return false;
}

}  // namespace lexiscope::median
