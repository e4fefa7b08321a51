#include "episodes/heaping.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "episodes/calendar.h"
#include "episodes/heaping_rule.h"

namespace lexiscope::episodes {
namespace {

using Eigen::ArrayXd;

constexpr int kDecade = 10;

/// The mean over the ten ages around each age. At the ends the window stops, and does not shrink.
ArrayXd decadeMean(const ArrayXd& values) {
  constexpr int kHalf = kDecade / 2;
  const auto count = static_cast<int>(values.size());
  ArrayXd means(count);
  for (int age = 0; age < count; ++age) {
    const int first = std::clamp(age - kHalf, 0, count - kDecade - 1);
    means[age] = (values.segment(first, kDecade) + values.segment(first + 1, kDecade)).mean() / 2;
  }
  return means;
}

/// Weighted sums, by age, of the log rates' departures from their moving average.
struct Roughness {
  ArrayXd sums;
  ArrayXd weights;

  /// The mean at the ages that end in the same digit as `age`, weighted by `byDistance`.
  template <typename Kernel>
  [[nodiscard]] std::pair<double, double> meanAndWeight(int age, const Kernel& byDistance) const {
    double sum = 0;
    double weight = 0;
    for (int other = age % kDecade; other < sums.size(); other += kDecade) {
      const double share = byDistance(std::abs(other - age) / kDecade);
      sum += share * sums[other];
      weight += share * weights[other];
    }
    return {weight > 0 ? sum / weight : 0, weight};
  }
};

Roughness roughnessOf(const MortalityTable& table, const CalendarYear& year, int youngest) {
  const int count = table.ages.size() - youngest;
  ArrayXd logRates = ArrayXd::Constant(count, kUnset);
  ArrayXd weights = ArrayXd::Zero(count);
  for (int k = 0; k < count; ++k) {
    const int age = youngest + k;
    const int column = year.columns[age];
    if (column == CalendarYear::kAbsent) continue;
    const double deaths = table.deaths(age, column) + 0.5;
    logRates[k] = std::log(deaths / table.exposures(age, column));
    weights[k] = 1 / (1 / (deaths * table.weightOf(age, column)) + kHeaping.leastVariance);
  }
  // A cell that is missing makes its neighbours' means NaN, and so leaves them out too.
  ArrayXd departures = logRates - decadeMean(logRates);
  departures.head(kDecade / 2).setConstant(kUnset);
  departures.tail(kDecade / 2).setConstant(kUnset);
  weights = departures.isNaN().select(0, weights);
  departures = departures.isNaN().select(0, departures);
  // The curve's own bend leaves a smooth remainder, which a second pass takes out.
  departures -= decadeMean(departures);
  return {weights * departures, weights};
}

/// Over the ordinary years nearest to `year`.
Roughness pooled(const std::vector<Roughness>& byYear, const std::vector<CalendarYear>& calendar,
                 std::vector<int> ordinary, int year) {
  std::stable_sort(ordinary.begin(), ordinary.end(),
                   [year](int a, int b) { return std::abs(a - year) < std::abs(b - year); });
  const ArrayXd zero = ArrayXd::Zero(byYear[year].sums.size());
  Roughness total{zero, zero};
  for (double years = 0; const int other : ordinary) {
    total.sums += byYear[other].sums;
    total.weights += byYear[other].weights;
    years += calendar[other].years.to - calendar[other].years.from + 1;
    if (years >= kHeaping.pooledYears) break;
  }
  return total;
}

/// The variance of the ten digits' effects beyond noise, or zero if there is no clear pattern.
double patternVariance(const Roughness& roughness) {
  ArrayXd effects(kDecade);
  ArrayXd weights(kDecade);
  for (int digit = 0; digit < kDecade; ++digit) {
    std::tie(effects[digit], weights[digit]) =
        roughness.meanAndWeight(digit, [](int /*decades*/) { return 1.0; });
  }
  if ((weights == 0).any()) return 0;
  effects -= effects.mean();
  const double variance = (effects.square() - 1 / weights).mean();
  const bool clear = (weights * effects.square()).sum() > kHeaping.chiSquaredBound &&
                     variance > kHeaping.smallestPattern * kHeaping.smallestPattern;
  return clear ? variance : 0;
}

/// Recorded over true deaths at each age. Heaping moves deaths and adds none, so these average one.
ArrayXd heapsOf(const Roughness& roughness, double variance) {
  ArrayXd heaps(roughness.sums.size());
  for (int age = 0; age < heaps.size(); ++age) {
    const auto [mean, weight] =
        roughness.meanAndWeight(age, [](int decades) { return std::pow(0.4, decades * decades); });
    heaps[age] = std::exp(mean * variance * weight / (variance * weight + 1));
  }
  return heaps / decadeMean(heaps);
}

/// Deaths by age over a run of heaped years.
struct Run {
  Span years;
  ArrayXd recorded;
  ArrayXd corrected;
  double largestVariance = 0;
  /// The table's cells, and the heap of each.
  std::vector<std::pair<int, double>> heaps = {};
};

/// Recorded over true deaths, less one. An age with few deaths would make a large share of nothing.
ArrayXd excessOf(const Run& run) {
  return (run.corrected > 0.02 * run.corrected.maxCoeff())
      .select(run.recorded / run.corrected - 1, 0);
}

/// Names the peaks that reach half of the largest.
Heaping described(const Run& run, double firstAge) {
  const ArrayXd excess = excessOf(run);
  Heaping heaping{run.years, {}, 0};
  std::vector<int> peaks;
  for (int k = 0; k < excess.size(); ++k) {
    const auto near = Eigen::seq(std::max(0, k - 2), std::min<int>(k + 2, std::ssize(excess) - 1));
    if (excess[k] < excess.maxCoeff() / 2 || excess[k] < excess(near).maxCoeff()) continue;
    peaks.push_back(k);
    heaping.ages.push_back(firstAge + k);
  }
  heaping.excess = run.recorded(peaks).sum() / run.corrected(peaks).sum() - 1;
  return heaping;
}

}  // namespace

std::vector<Heaping> offsetHeaps(MortalityTable& table, const std::vector<Span>& episodes) {
  const std::vector<double>& ages = table.ages.starts;
  const auto youngest = static_cast<int>(
      std::lower_bound(ages.begin(), ages.end(), kHeaping.youngest) - ages.begin());
  const int count = table.ages.size() - youngest;
  if (count <= kHeaping.fewestAges || ages.back() - ages[youngest] != count - 1) return {};

  const std::vector<CalendarYear> calendar = calendarOf(table);
  std::vector<Roughness> byYear;
  std::vector<int> ordinary;
  for (int k = 0; k < std::ssize(calendar); ++k) {
    byYear.push_back(roughnessOf(table, calendar[k], youngest));
    if (calendar[k].hasData() && !holds(episodes, calendar[k].years.from)) ordinary.push_back(k);
  }
  std::vector<Run> runs;
  for (int k = 0; k < std::ssize(calendar); ++k) {
    const CalendarYear& year = calendar[k];
    const Roughness roughness = pooled(byYear, calendar, ordinary, k);
    const double variance = patternVariance(roughness);
    if (variance == 0 || !year.hasData()) continue;
    if (runs.empty() || year.years.from - runs.back().years.to > kDecade) {
      runs.push_back({year.years, ArrayXd::Zero(count), ArrayXd::Zero(count)});
    }
    Run& run = runs.back();
    run.years.to = year.years.to;
    run.largestVariance = std::max(run.largestVariance, variance);
    const ArrayXd heaps = heapsOf(roughness, variance);
    for (int age = 0; age < count; ++age) {
      const int column = year.columns[youngest + age];
      if (column == CalendarYear::kAbsent) continue;
      run.heaps.emplace_back(youngest + age + table.ages.size() * column, heaps[age]);
      run.recorded[age] += table.deaths(youngest + age, column);
      run.corrected[age] += table.deaths(youngest + age, column) / heaps[age];
    }
  }
  std::vector<Heaping> found;
  for (const Run& run : runs) {
    const double years = run.years.to - run.years.from + 1;
    if (years < std::min(kHeaping.shortestRun, static_cast<double>(ordinary.size())) ||
        run.largestVariance < kHeaping.strongPattern * kHeaping.strongPattern) {
      continue;
    }
    for (const auto& [cell, heap] : run.heaps) table.exposures(cell) *= heap;
    found.push_back(described(run, ages[youngest]));
  }
  return found;
}

}  // namespace lexiscope::episodes
