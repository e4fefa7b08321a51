#include "models/classical/bootstrap.h"

#include <algorithm>
#include <cmath>

namespace lexiscope::classical {

// Inversion for small means, and otherwise Hörmann's (1993) transformed rejection, PTRS.
double drawPoisson(RandomStream& random, double mean) {
  if (mean < 10) {
    double count = 0;
    double chance = std::exp(-mean);
    for (double left = random.uniform() - chance; left > 0 && chance > 0; left -= chance) {
      chance *= mean / ++count;
    }
    return count;
  }
  const double b = 0.931 + 2.53 * std::sqrt(mean);
  const double a = -0.059 + 0.02483 * b;
  for (;;) {
    const double u = random.uniform() - 0.5;
    const double v = random.uniform();
    const double margin = 0.5 - std::abs(u);
    const double count = std::floor((2 * a / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (margin < 0.013 && v > margin)) continue;
    const double hat = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
    if (std::log(hat) <= count * std::log(mean) - mean - std::lgamma(count + 1)) return count;
  }
}

std::vector<Terms> bootstrap(const MortalityTable& table, const Design& design,
                             const Estimate& best, int count, int seed,
                             const ProgressListener& progress) {
  constexpr int kFitsBetweenReports = 10;
  std::vector<Terms> replicates;
  for (int replicate = 0; replicate < count; ++replicate) {
    if (progress && replicate % kFitsBetweenReports == 0) {
      progress("Bootstrap", static_cast<double>(replicate) / count, kUnset);
    }
    RandomStream random(RandomStream::keyOf(seed, replicate));
    Design drawn = design;
    for (int year = 0; year < design.years(); ++year) {
      for (int age = 0; age < design.ages(); ++age) {
        if (!design.uses(age, year)) continue;
        drawn.deaths(age, year) =
            table.weightOf(age, year) * drawPoisson(random, table.deaths(age, year));
      }
    }
    drawn.dropBarrenLines();
    if (drawn.yearsInUse() < std::min(design.yearsInUse(), 3)) continue;
    Estimate again = reestimate(drawn, best);
    if (again.converged) replicates.push_back(termsOf(drawn, std::move(again.coefficients), table));
  }
  return replicates;
}

}  // namespace lexiscope::classical
