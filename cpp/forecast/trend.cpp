#include "forecast/trend.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "common/errors.h"
#include "forecast/age_order.h"
#include "forecast/trend_rule.h"
#include "forecast/uncertainty.h"

namespace lexiscope::forecast {
namespace {

Improvement assumed(Improvement improvement, const TrendOptions& options) {
  if (!std::isnan(options.longTermRate)) {
    improvement.longTerm = -std::log1p(-options.longTermRate);
    improvement.convergence = kTrend.yearsToGivenRate;
  }
  if (!std::isnan(options.convergenceYears)) improvement.convergence = options.convergenceYears;
  return improvement;
}

AgeOrder ownOrder(const History& history) {
  return {history.fit.smooth.col(history.origin), kTrend.risingFrom};
}

/// The trend's log rates at these ascending horizons.
Grid trendAt(const History& history, const Improvement& own, const Improvement& group,
             const std::vector<double>& horizons) {
  Grid trend(history.ages.size(), horizons.size());
  const AgeOrder order = ownOrder(history);
  Eigen::ArrayXd logRates = order.start;
  for (int year = 0; year < trend.cols(); ++year) {
    for (int age = 0; age < trend.rows(); ++age) {
      logRates(age) -= accumulate(year > 0 ? horizons[year - 1] : 0, horizons[year], [&](int h) {
        const double shared = group.at(history.ages(age), h);
        return shared + fade(h, kTrend.yearsToGroup) * (own.at(history.ages(age), h) - shared);
      });
    }
    trend.col(year) = logRates;
    keepAgeOrder(history, order, horizons[year], trend.col(year));
  }
  return trend;
}

/// Each cohort keeps the ridge that it had at the origin, fading.
Grid fadingRidges(const History& history, const Axis& years) {
  const MortalityTable& table = history.fit.table;
  const std::vector<double>& ages = table.ages.starts;
  Grid ridges = Grid::Zero(table.ages.size(), years.size());
  if (history.fit.cohort.size() == 0) return ridges;
  for (int year = 0; year < years.size(); ++year) {
    const double h = years.starts[year] - table.years.starts[history.origin];
    const double kept = std::exp2(-h / kTrend.ridgeHalfLife);
    for (int age = 0; age < ridges.rows(); ++age) {
      const auto then = std::lower_bound(ages.begin(), ages.end(), ages[age] - h);
      if (*then != ages[age] - h) continue;
      const double ridge = history.fit.cohort(then - ages.begin(), history.origin);
      if (std::isfinite(ridge)) ridges(age, year) = kept * ridge;
    }
  }
  return ridges;
}

/// Through a running episode the fit has carried on its own last slope, and so ends a little off
/// the trend. That gap closes over some years, since a step would read as a year of great progress.
void joinSurface(const History& history, const AgeOrder& order, const Eigen::ArrayXd& trendThen,
                 const std::vector<double>& horizons, Grid& trend) {
  Eigen::ArrayXd gap = history.fit.smooth.col(history.running) - trendThen;
  gap = gap.isFinite().select(gap.max(-kTrend.widestJoin).min(kTrend.widestJoin), 0);
  const double lead = history.years[history.running] - history.years[history.origin];
  for (int year = 0; year < trend.cols(); ++year) {
    const double left = 1 - (horizons[year] - lead) / kTrend.yearsToJoin;
    if (left <= 0) break;
    trend.col(year) += left * gap;
    keepAgeOrder(history, order, horizons[year], trend.col(year));
  }
}

Grid persistingExcess(const History& history, const Axis& years, const TrendOptions& options) {
  const Eigen::ArrayXd excess = history.excessIn(history.running);
  Grid period(excess.size(), years.size());
  for (int year = 0; year < years.size(); ++year) {
    const double gone = (years.starts[year] - years.starts[0]) / options.persistentYears;
    const double left = std::isnan(gone) ? 1 : std::max(0.0, 1 - gone);
    period.col(year) = options.persistentShare * left * excess;
  }
  return period;
}

void addPastEpisodes(const History& history, PathModel& paths) {
  const std::vector<double>& years = history.years;
  for (const auto& [from, to] : history.fit.episodes) {
    const auto begin = std::lower_bound(years.begin(), years.end(), from) - years.begin();
    const auto length = std::upper_bound(years.begin(), years.end(), to) - years.begin() - begin;
    // An episode whose years are all missing or excluded has no curve to repeat.
    if (length <= 0 || !history.departures.middleCols(begin, length).isFinite().any()) continue;
    Grid& excess = paths.episodes.emplace_back(history.ages.size(), length);
    for (int year = 0; year < length; ++year) {
      excess.col(year) = history.excessIn(static_cast<int>(begin) + year);
    }
  }
  paths.episodeChance =
      std::min(1.0, static_cast<double>(paths.episodes.size()) / static_cast<double>(years.size()));
}

Warnings warningsOf(const History& history, const TrendOptions& options, const PathModel& paths) {
  Warnings warnings;
  if (history.length() < kTrend.shortHistory) {
    warnings.add({"short-history",
                  {{"years", history.length()}},
                  "The forecast rests on only " + show(history.length()) +
                      " years, so its trend is poorly known and its bands are widened. Choose "
                      "more years if you have them."});
  }
  if (options.persistentShare > 0 && history.running < 0) {
    warnings.add(
        {"no-running-episode", {}, "No episode is running when the data end, so none persists."});
  }
  if (options.futureEpisodes && paths.episodes.empty()) {
    warnings.add({"no-episodes-to-repeat",
                  {},
                  "The table has no episodes to repeat, so the forecast allows for ordinary bad "
                  "years only."});
  }
  return warnings;
}

TrendForecast forecastOf(const History& history, const Improvement& own, const Improvement& group,
                         const std::optional<Leaning>& leaning, const Axis& years,
                         const TrendOptions& options) {
  const double origin = history.years[history.origin];
  std::vector<double> horizons = years.midpoints();
  if (horizons.empty() || years.starts[0] <= history.years.back() ||
      !std::is_sorted(horizons.begin(), horizons.end())) {
    throw InputError("The years to forecast must follow the table's own.");
  }
  for (double& horizon : horizons) horizon -= origin;

  const auto centreAt = [&](const std::vector<double>& ahead) {
    const Grid trend = trendAt(history, own, group, ahead);
    return leaning ? leaning->lean(trend, ahead) : trend;
  };
  TrendForecast forecast;
  forecast.origin = history.fit.table.years.starts[history.origin];
  forecast.longTermRate = -std::expm1(-group.longTerm);
  forecast.convergenceYears = group.convergence;
  forecast.smooth = centreAt(horizons);
  forecast.cohort = fadingRidges(history, years);
  forecast.period = Grid::Zero(history.ages.size(), years.size());
  if (history.running >= 0) {
    const Grid trend = centreAt({history.years[history.running] - origin});
    joinSurface(history, leaning ? leaning->order() : ownOrder(history), trend.col(0), horizons,
                forecast.smooth);
    forecast.period = persistingExcess(history, years, options);
  }

  const Variances variances = variancesOf(history, {history, options.lookBack});
  auto [terms, yearly] =
      uncertaintyOf(history, leaning ? leaning->errors(variances) : variances, years);
  PathModel& paths = forecast.paths;
  paths = {.ages = history.fit.table.ages,
           .years = years,
           .sets = {{forecast.smooth + forecast.period + forecast.cohort, std::move(terms)}},
           .seed = options.seed};
  forecast.smoothSe = pathErrors(paths);
  paths.sets[0].terms.push_back(std::move(yearly));
  if (options.futureEpisodes) addPastEpisodes(history, paths);
  forecast.se = pathErrors(paths);
  forecast.warnings = warningsOf(history, options, paths);
  if (leaning) {
    forecast.standing = leaning->standing(own, horizons);
    forecast.warnings.append(leaning->warnings());
  }
  return forecast;
}

}  // namespace

void TrendOptions::validate() const {
  const auto require = [](const char* name, double value, double least, double most) {
    if (value >= least && value <= most) return;
    throw InputError(std::string(name) + " is " + show(value) + ", but must be from " +
                     show(least) + " to " + show(most) + ".");
  };
  require("The look-back", lookBack, 1, 100);
  require("The share of an episode that persists", persistentShare, 0, 1);
  if (!std::isnan(longTermRate)) require("The long-term rate", longTermRate, -0.05, 0.1);
  if (!std::isnan(convergenceYears)) require("The time to that rate", convergenceYears, 1, 100);
  if (!std::isnan(persistentYears)) require("The time that it persists", persistentYears, 1, 200);
  standard.validate();
  if (!shared.recent.empty() && shared.recent.size() != kTrend.oldestAge + 1) {
    throw InputError("A shared trend needs an improvement for each age from 0 to " +
                     show(kTrend.oldestAge) + ". Share the trend again.");
  }
}

TrendForecast forecastTrend(const FittedTable& fit, const Axis& years,
                            const TrendOptions& options) {
  options.validate();
  const History history(fit);
  Improvement own = ImprovementReader(history, options.lookBack).asOf(history.origin);
  const auto& [recent, longTerm] = options.shared;
  Improvement group =
      recent.empty()
          ? own
          : Improvement{Eigen::ArrayXd::Map(recent.data(), kTrend.oldestAge + 1), longTerm};
  const Axis& past = fit.table.years;
  Standard standard =
      options.standard.upTo(past.starts[history.origin] + past.widths[history.origin] - 1);
  std::optional<Leaning> leaning;
  if (!standard.vintages.empty()) {
    const Improvement pace = standard.vintages.back().improvement();
    own.longTerm = group.longTerm = pace.longTerm;
    leaning.emplace(history, std::move(standard), assumed(pace, options), options.lastAgeIsOpen,
                    !std::isnan(options.longTermRate));
  }
  return forecastOf(history, assumed(own, options), assumed(group, options), leaning, years,
                    options);
}

SharedTrend sharedTrendOf(const std::vector<FittedTable>& fits, const TrendOptions& options) {
  options.validate();
  const auto count = static_cast<double>(fits.size());
  Eigen::ArrayXd recent = Eigen::ArrayXd::Zero(kTrend.oldestAge + 1);
  double longTerm = 0;
  for (const FittedTable& fit : fits) {
    const History history(fit);
    const Improvement own = ImprovementReader(history, options.lookBack).asOf(history.origin);
    recent += own.recent / count;
    longTerm += own.longTerm / count;
  }
  return {{recent.begin(), recent.end()}, longTerm};
}

}  // namespace lexiscope::forecast
