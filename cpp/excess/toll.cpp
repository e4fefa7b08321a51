#include "excess/toll.h"

#include <cmath>

#include "common/errors.h"
#include "excess/excess.h"
#include "excess/excess_rule.h"

namespace lexiscope::excess {
namespace {

void fill(episodes::Toll& toll, const Excess& excess) {
  const Count& count = excess.count;
  const auto total = [](const Grid& sums) { return sums(sums.size() - 1); };
  if (total(count.sums.expected) == 0) return;
  toll.deaths = total(count.sums.deaths);
  toll.expectedDeaths = total(count.sums.expected);
  toll.expectedError = std::log(total(count.sums.upper) / toll.expectedDeaths) / kNormalQuantile;
  toll.hardestAges = count.hardestHit.ages;
  toll.hardestExcess = count.hardestHit.excess;
  int years = 0;
  for (size_t k = 0; k < excess.counted.size(); ++k) {
    const double lost = count.expectedLife[k] - count.observedLife[k];
    if (!std::isfinite(lost)) continue;
    if (++years == 1 || lost > toll.worstLifeLost) {
      toll.worstLifeLost = lost;
      toll.worstYear = excess.calendar.starts[excess.counted[k]];
    }
    toll.meanLifeLost += (lost - toll.meanLifeLost) / years;
  }
}

}  // namespace

void countTolls(const MortalityTable& table, std::vector<episodes::Toll>& tolls) {
  if (tolls.empty()) return;
  Part part{table};
  if (table.weights.size() > 0)
    part.table.deaths = (table.weights > 0).select(table.deaths, kUnset);
  Options options;
  options.mayLookAhead = true;
  for (const episodes::Toll& toll : tolls) options.episodes.push_back(toll.years);
  for (episodes::Toll& toll : tolls) {
    options.years = toll.years;
    try {
      fill(toll, countExcess({part}, options));
    } catch (const InputError&) {
      // The fit is good without it.
      continue;
    }
  }
}

}  // namespace lexiscope::excess
