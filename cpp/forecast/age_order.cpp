#include "forecast/age_order.h"

#include <algorithm>
#include <cmath>

#include "forecast/trend_rule.h"

namespace lexiscope::forecast {
namespace {

/// Neighbouring ages that move together, because the bounds between them hold exactly.
struct Block {
  size_t begin;
  double mean;
  double weight;
  /// Whether it must lie above the block before it, or else below.
  bool rising;
};

}  // namespace

// With the least gaps taken off, what is left need only keep its direction. Pooling adjacent
// violators does that. Ages are weighted by their deaths, so that the thin ones give way.
void keepAgeOrder(const History& history, const AgeOrder& order, double h,
                  Eigen::Ref<Eigen::ArrayXd> logRates) {
  const Eigen::ArrayXd& start = order.start;
  std::vector<int> known;
  std::vector<double> offsets;
  std::vector<Block> blocks;
  for (int age = 0; age < logRates.size(); ++age) {
    if (!std::isfinite(logRates(age))) continue;
    const int before = known.empty() ? age : known.back();
    const double gap = start(age) - start(before);
    const bool old = history.ages(before) >= order.risingFrom;
    double least = kTrend.keptShare * gap;
    if (old) {
      const double wanted =
          std::max(least, kTrend.leastRise * (history.ages(age) - history.ages(before)));
      least = std::min(wanted, std::lerp(gap, wanted, std::min(h / kTrend.closingYears, 1.0)));
    }
    offsets.push_back(known.empty() ? 0 : offsets.back() + least);
    const double weight = history.reliability(age) * (1 + history.recentDeaths(age));
    Block block{known.size(), logRates(age) - offsets.back(), weight, old || gap >= 0};
    known.push_back(age);
    while (!blocks.empty() && (block.mean - blocks.back().mean) * (block.rising ? 1 : -1) < 0) {
      const Block& last = blocks.back();
      const double total = last.weight + block.weight;
      block = {last.begin, std::lerp(last.mean, block.mean, block.weight / total), total,
               last.rising};
      blocks.pop_back();
    }
    blocks.push_back(block);
  }
  for (size_t k = known.size(); k-- > 0;) {
    if (k < blocks.back().begin) blocks.pop_back();
    logRates(known[k]) = blocks.back().mean + offsets[k];
  }
}

}  // namespace lexiscope::forecast
