#include "table/doubts.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "common/errors.h"

namespace lexiscope::doubts {
namespace {

using Values = std::vector<double>;

double medianOf(Values values) {
  std::sort(values.begin(), values.end());
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

/// The usual change in a year, and the robust standard deviation of the steps about it.
struct Changes {
  double usual;
  double spread;
};

/// Over the first `count` points, which may be unevenly spaced. The step into `cut` does not count.
Changes changesOf(const Values& series, const Values& times, int count, int cut = 0) {
  constexpr double kDeviationsPerMedian = 1.4826;
  const auto medianOver = [&](const auto& ofStep) {
    Values values;
    for (int k = 1; k < count; ++k) {
      if (k != cut) values.push_back(ofStep(series[k] - series[k - 1], times[k] - times[k - 1]));
    }
    return medianOf(values);
  };
  const double usual = medianOver([](double step, double time) { return step / time; });
  const auto departure = [&](double step, double time) { return std::abs(step - usual * time); };
  return {usual, kDeviationsPerMedian * medianOver(departure)};
}

struct Step {
  double size;
  double error;
};

/// The least-squares step of a straight line, from before point `cut` to point `last` and after.
/// Points have at least `noise` for their variance, and a crisis among them widens the error.
Step stepOf(Values series, Values when, int cut, int last, double noise) {
  series.erase(series.begin() + cut, series.begin() + last);
  when.erase(when.begin() + cut, when.begin() + last);
  const auto size = static_cast<int>(series.size());
  Eigen::ArrayXd values = Eigen::Map<const Eigen::ArrayXd>(series.data(), size);
  Eigen::ArrayXd times = Eigen::Map<const Eigen::ArrayXd>(when.data(), size);
  const auto centreSides = [&](Eigen::ArrayXd& points) {
    const double before = points.head(cut).mean();
    const double after = points.tail(size - cut).mean();
    points.head(cut) -= before;
    points.tail(size - cut) -= after;
    return after - before;
  };
  const double rise = centreSides(values);
  const double apart = centreSides(times);
  const double slope = (times * values).sum() / times.square().sum();
  const double variance = std::max(noise, (values - slope * times).square().sum() / (size - 3));
  const double leverage = 1.0 / cut + 1.0 / (size - cut) + apart * apart / times.square().sum();
  return {rise - slope * apart, std::sqrt(variance * leverage)};
}

/// A column of the table, for each year of its width. Cells without data hold zero.
struct Year {
  double from;
  double to;
  Eigen::ArrayXd deaths;
  Eigen::ArrayXd exposures;
  bool fitted;

  [[nodiscard]] double width() const { return to - from + 1; }
  [[nodiscard]] double count() const { return deaths.sum() * width(); }
};

using Years = std::vector<Year>;

Years yearsOf(const MortalityTable& table, const Values& fitted) {
  Years years;
  for (int j = 0; j < table.years.size(); ++j) {
    const double from = table.years.starts[j];
    const double width = table.years.widths[j];
    const auto known = table.deaths.col(j) >= 0 && table.exposures.col(j) > 0;
    if (!known.any()) continue;
    years.push_back({from, from + width - 1, known.select(table.deaths.col(j) / width, 0),
                     known.select(table.exposures.col(j) / width, 0),
                     std::count(fitted.begin(), fitted.end(), from) > 0});
  }
  while (!years.empty() && !years.back().fitted) years.pop_back();
  return years;
}

int sizeOf(const Years& years) { return static_cast<int>(years.size()); }

/// A run of years that have deaths, as logs of the population and of the level.
struct Run {
  Run(const Years& years, int first, int end) {
    Eigen::ArrayXd deaths = Eigen::ArrayXd::Zero(years[first].deaths.size());
    Eigen::ArrayXd exposures = deaths;
    for (int j = first; j < end; ++j) {
      deaths += years[j].deaths;
      exposures += years[j].exposures;
    }
    rates = (exposures > 0).select(deaths / exposures, 0);
    for (int j = first; j < end; ++j) {
      times.push_back((years[j].from + years[j].to) / 2);
      population.push_back(std::log((rates * years[j].exposures).sum()));
      levels.push_back(std::log(years[j].deaths.sum()) - population.back());
    }
  }

  Eigen::ArrayXd rates;
  Values times;
  Values population;
  Values levels;
};

/// Whether the years around `empty`, among those that have deaths, promise it some.
bool lacksDeaths(const Years& years, const Year& empty) {
  const auto isEarlier = [&](const Year& year) { return year.from < empty.from; };
  const auto at = static_cast<int>(std::count_if(years.begin(), years.end(), isEarlier));
  const int end = std::min(sizeOf(years), std::max(kRule.neighbours, at + kRule.neighbours / 2));
  const Run run(years, std::max(0, end - kRule.neighbours), end);
  const double best = std::exp(*std::min_element(run.levels.begin(), run.levels.end()));
  // Amounts pass for many deaths, but swing as few do. A count's root has half its relative noise.
  const double spread =
      end > 2 ? changesOf(run.levels, run.times, std::min(end, kRule.neighbours)).spread : 0;
  return best * (run.rates * empty.exposures).sum() * empty.width() >= kRule.fewestMissed &&
         kRule.beyondChance * spread < 2;
}

/// The growth of the population into year `at` beyond the usual, or zero if it is no jump.
double jumpInto(const Years& years, int at) {
  const int first = std::max(0, at - kRule.besideJump);
  const int end = std::min(sizeOf(years), at + kRule.besideJump);
  if (at == end || end - first <= kRule.fewestNeighbours + 1) return 0;
  const Run run(years, first, end);
  const int k = at - first;
  const Changes growth = changesOf(run.population, run.times, end - first, k);
  const double time = run.times[k] - run.times[k - 1];
  const double jump = run.population[k] - run.population[k - 1] - growth.usual * time;
  const double least = std::max(kRule.leastJump * time, kRule.beyondChance * growth.spread);
  return std::abs(jump) < least ? 0 : jump;
}

/// The level stays if the deaths follow a jump in years `from` to `to`, and moves by minus the jump
/// if they do not. A table that cannot tell the two apart gets the benefit of the doubt.
bool isBreak(const Years& years, int from, int to, double jump) {
  const int first = std::max(0, from - kRule.besideJump);
  const int end = std::min(sizeOf(years), to + kRule.besideJump);
  if (end - first - (to - from) <= kRule.fewestNeighbours + 1) return false;
  const Run run(years, first, end);
  const auto [step, error] =
      stepOf(run.levels, run.times, from - first, to - first, 1 / years[to].count());
  const double share = -step / jump;
  return std::abs(jump) > kRule.visibleJump * error && share > 1 / kRule.matchingStep &&
         share < kRule.matchingStep;
}

/// The share of the expected deaths that the last `count` years have, if each has too few.
std::optional<double> shortfallOf(const Years& years, int count) {
  const int at = sizeOf(years) - count;
  const int earlier = std::min(at, kRule.neighbours);
  if (earlier < kRule.fewestNeighbours) return {};
  const Run run(years, at - earlier, sizeOf(years));
  const Changes level = changesOf(run.levels, run.times, earlier);
  // A few years may happen not to show the noise of their counts.
  const double spread = std::max(level.spread, std::sqrt(2 / years[at - 1].count()));
  const double best = *std::min_element(run.levels.begin(), run.levels.begin() + earlier);
  double shares = 0;
  for (int k = 0; k < count; ++k) {
    const double time = run.times[earlier + k] - run.times[earlier - 1];
    const double fall = best + std::min(0.0, level.usual) * time - run.levels[earlier + k];
    if (fall < std::max(kRule.leastShortfall, kRule.beyondChance * spread)) return {};
    shares += std::exp(-fall);
  }
  return shares / count;
}

std::string spanOf(double from, double to) {
  return from == to ? show(from) : show(from) + "-" + show(to);
}

std::string percentOf(double share) { return show(std::round(100 * std::abs(share))) + "%"; }

void warnOfEmptyYears(const Years& all, const Years& withDeaths, Warnings& warnings) {
  const auto isEmpty = [&](int j) {
    return j < sizeOf(all) && all[j].fitted && all[j].count() == 0 &&
           lacksDeaths(withDeaths, all[j]);
  };
  for (int j = 0; j < sizeOf(all); ++j) {
    if (!isEmpty(j)) continue;
    const double from = all[j].from;
    while (isEmpty(j + 1)) ++j;
    const double to = all[j].to;
    warnings.add({"empty-years",
                  {{"from", from}, {"to", to}},
                  "No deaths are recorded in " + spanOf(from, to) +
                      ", though people were exposed. They are probably not yet known, or blanks "
                      "were written as zero. Read as true, they pull the trend and the forecast "
                      "far down: leave out " +
                      spanOf(from, to) + "."});
  }
}

/// Also takes each break out of `years`, so that it does not pass for missing deaths.
void warnOfBreaks(Years& years, Warnings& warnings) {
  const auto isFitted = [](const Year& year) { return year.fitted; };
  for (int j = 1; j < sizeOf(years); ++j) {
    const int first = j;
    double jump = jumpInto(years, j);
    if (jump == 0) continue;
    for (; jumpInto(years, j + 1) * jump > 0; ++j) jump += jumpInto(years, j + 1);
    if (!isBreak(years, first, j, jump)) continue;
    for (int k = first; k < sizeOf(years); ++k) {
      years[k].exposures /= std::exp(jump * std::min(1.0, (k - first + 1.0) / (j - first + 1)));
    }
    const double from = years[first].from;
    const double to = years[j].to;
    if (std::none_of(years.begin(), years.begin() + first, isFitted) ||
        std::none_of(years.begin() + first, years.end(), isFitted)) {
      continue;
    }
    warnings.add({"exposure-break",
                  {{"from", from}, {"to", to}, {"change", std::expm1(jump)}},
                  std::string("The population exposed ") + (jump < 0 ? "falls" : "rises") + " by " +
                      percentOf(std::expm1(jump)) + " in " + spanOf(from, to) +
                      ", and the deaths do not follow. A census or a new definition has probably "
                      "changed the count, so the step in the rates is false, and bends the trend "
                      "and the forecast. Use revised exposures, or fit the years on one side."});
  }
}

void warnOfUnfinishedYears(const Years& years, Warnings& warnings) {
  for (int count = kRule.longestUnfinished; count > 0; --count) {
    if (count > 1 && count * years.back().width() > kRule.longestUnfinished) continue;
    const std::optional<double> share = shortfallOf(years, count);
    if (!share) continue;
    const double from = years[sizeOf(years) - count].from;
    const double to = years.back().to;
    warnings.add({"unfinished-years",
                  {{"from", from}, {"to", to}, {"share", *share}},
                  "Deaths in " + spanOf(from, to) + " are only " + percentOf(*share) +
                      " of what the best of the years before would give. Probably they cover part "
                      "of the time, or some are not yet registered. Read as true, they pull the "
                      "trend and the forecast down: leave out " +
                      spanOf(from, to) + "."});
    return;
  }
}

}  // namespace

Warnings doubtsAbout(const MortalityTable& table, const std::vector<double>& fitted) {
  const Years all = yearsOf(table, fitted);
  Years years = all;
  std::erase_if(years, [](const Year& year) { return year.count() == 0; });
  Warnings warnings;
  if (years.empty()) return warnings;
  warnOfEmptyYears(all, years, warnings);
  warnOfBreaks(years, warnings);
  if (years.back().fitted) warnOfUnfinishedYears(years, warnings);
  return warnings;
}

}  // namespace lexiscope::doubts
