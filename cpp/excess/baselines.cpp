#include "excess/baselines.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/student.h"
#include "excess/excess_rule.h"
#include "excess/local_trend.h"
#include "forecast/trend.h"

namespace lexiscope::excess {
namespace {

using Eigen::all;
using Eigen::ArrayXd;

std::vector<int> fromTo(int first, int last) {
  std::vector<int> indices(last - first + 1);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

ArrayXd arrayOf(const std::vector<double>& values) {
  return ArrayXd::Map(values.data(), std::ssize(values));
}

/// Zero where the cell or its rate is not known.
Grid deathsAt(const Grid& exposures, const Grid& logRates) {
  const Grid deaths = exposures * logRates.exp();
  return deaths.isFinite().select(deaths, 0);
}

/// The trend forecast from a local trend. It is made for every year up to the last counted one, so
/// that a year's paths are the same whichever others are counted.
void expectByForecast(const MortalityTable& table, const Grid& exposures, const Plan& plan,
                      const Summer& summer, Expectation& expectation) {
  const std::vector<int> past = fromTo(plan.learned.front(), plan.learned.back());
  const std::vector<int> ahead = fromTo(past.back() + 1, plan.counted.back());
  forecast::FittedTable fit;
  fit.table = {table.ages,
               someOf(table.years, past),
               false,
               table.deaths(all, past),
               table.exposures(all, past),
               Grid::Zero(table.ages.size(), std::ssize(past))};
  for (const int year : plan.learned) {
    for (int age = 0; age < table.ages.size(); ++age) {
      fit.table.weights(age, year - past.front()) = table.weightOf(age, year);
    }
  }
  fit.smooth = LocalTrend(table, plan.learned).surface(fit.table.years.midpoints());
  const forecast::TrendForecast trend =
      forecastTrend(fit, someOf(table.years, ahead), {.lookBack = kExcess.lookBack});
  expectation.deaths(all, past) = deathsAt(exposures(all, past), fit.smooth);
  expectation.deaths(all, ahead) = deathsAt(exposures(all, ahead), trend.smooth);

  // Every part takes the same draws: a bad winter or a turn of the trend comes to both sexes.
  forecast::PathSampler sampler(trend.paths);
  const Grid counted = exposures(all, plan.counted);
  for (int path = 0; path < kExcess.paths; ++path) {
    const Grid sums = summer(deathsAt(counted, sampler.draw(path).rightCols(counted.cols())));
    if (path == 0) expectation.paths.resize(kExcess.paths, sums.size());
    expectation.paths.row(path) = sums.reshaped().transpose();
  }
}

/// Least squares through each age's deaths a year. It is linear in them, so the sum over any ages
/// is the line through that sum.
Grid lineThroughDeaths(const MortalityTable& table, const Grid& inUse, const Plan& plan,
                       const Axis& years) {
  const Axis learned = someOf(table.years, plan.learned);
  const ArrayXd times = arrayOf(learned.midpoints());
  Grid deaths = Grid::Zero(table.ages.size(), years.size());
  for (int age = 0; age < deaths.rows(); ++age) {
    const ArrayXd used = inUse.row(age);
    if (used.sum() == 0) continue;
    const ArrayXd yearly =
        (used > 0).select(table.deaths(age, plan.learned).transpose() / arrayOf(learned.widths), 0);
    const double centre = (used * times).sum() / used.sum();
    const double squares = (used * (times - centre).square()).sum();
    const bool slopes = plan.baseline == Baseline::kLine && used.sum() > 1;
    const double slope = slopes ? (yearly * (times - centre)).sum() / squares : 0;
    deaths.row(age) = arrayOf(years.widths) *
                      (yearly.sum() / used.sum() + slope * (arrayOf(years.midpoints()) - centre));
  }
  return deaths;
}

/// The paths' expected deaths are all but log-normal, and their deviation takes fewer paths than
/// their quantiles would. Poisson noise, with its skew by the Cornish-Fisher expansion, is added to
/// each side in quadrature (Zou and Donner 2008).
void setByPaths(Sums& sums, const Grid& paths) {
  const double z = kNormalQuantile;
  const Grid& centre = sums.expected;
  const Grid ratios = paths.rowwise() / centre.reshaped().transpose();
  const Grid squares =
      ratios.log().square().colwise().mean().reshaped(centre.rows(), centre.cols());
  const Grid factor = (z * (centre > 0).select(squares, 0).sqrt()).exp();
  const double skew = (z * z - 1) / 6;
  const auto both = [](const Grid& one, const Grid& other) {
    return Grid((one.square() + other.max(0).square()).sqrt());
  };
  sums.lower = (centre - both(centre - centre / factor, z * centre.sqrt() - skew)).max(0);
  sums.upper = centre + both(centre * factor - centre, z * centre.sqrt() + skew);
}

/// The prediction interval of a regression through each group's yearly deaths. A year's error is
/// its scale times one deviation, which is never taken as less than Poisson noise.
void setByRegression(Sums& sums, const Expectation& expectation, const Axis& years,
                     const Plan& plan, const Summer& summer) {
  const Grid fitted = summer.byGroup(expectation.deaths).max(0);
  const Grid scales = plan.baseline == Baseline::kRates
                          ? fitted
                          : Grid(arrayOf(years.widths).transpose().replicate(fitted.rows(), 1));
  const bool slopes = plan.baseline != Baseline::kMean;
  const auto count = static_cast<int>(plan.learned.size());
  const int degrees = count - (slopes ? 2 : 1);
  const Grid past = scales(all, plan.learned);
  const auto scaled = [&past](const Grid& squares) {
    return ArrayXd((past > 0).select(squares / past.square(), 0).rowwise().sum());
  };
  const ArrayXd scatter = (scaled(summer.byGroup(expectation.residuals).square()) / degrees).sqrt();
  const ArrayXd chance = (scaled(fitted(all, plan.learned)) / count).sqrt();
  const ArrayXd margin = (studentQuantile(kTail, degrees) * scatter).max(kNormalQuantile * chance);

  ArrayXd times = arrayOf(years.midpoints());
  times -= times(plan.learned).mean();
  const Grid future = scales(all, plan.counted);
  Grid variances = Summer::cumulated(future.square()) + Summer::cumulated(future).square() / count;
  if (slopes) {
    variances += Summer::cumulated(future.rowwise() * times(plan.counted).transpose()).square() /
                 times(plan.learned).square().sum();
  }
  const Grid half = variances.sqrt().colwise() * margin;
  sums.lower = (sums.expected - half).max(0);
  sums.upper = sums.expected + half;
}

}  // namespace

Expectation& Expectation::operator+=(const Expectation& other) {
  deaths += other.deaths;
  lifeTableDeaths += other.lifeTableDeaths;
  residuals += other.residuals;
  paths += other.paths;
  return *this;
}

Expectation expectationOf(const MortalityTable& table, const Plan& plan, const Summer& summer) {
  const Grid exposures = known(table).select(table.exposures, 0);
  Grid inUse = known(table).cast<double>();
  if (table.weights.size() > 0) inUse = (table.weights > 0).select(inUse, 0);
  inUse = Grid(inUse(all, plan.learned));
  const std::vector<int> reach = fromTo(plan.firstYear(), plan.lastYear());
  const Axis years = someOf(table.years, reach);

  Expectation expectation;
  Grid& deaths = expectation.deaths;
  deaths.setZero(table.ages.size(), table.years.size());
  if (plan.baseline == Baseline::kForecast) {
    expectByForecast(table, exposures, plan, summer, expectation);
  } else {
    const Grid logRates = LocalTrend(table, plan.learned).line(years.midpoints());
    deaths(all, reach) = deathsAt(exposures(all, reach), logRates);
  }
  expectation.lifeTableDeaths = deaths(all, plan.counted);
  if (plan.baseline == Baseline::kLine || plan.baseline == Baseline::kMean) {
    deaths(all, reach) = lineThroughDeaths(table, inUse, plan, years);
    deaths = known(table).select(deaths, 0);
    const auto totals = [&](const Grid& cells) {
      return Grid(summer.byGroup(cells).bottomRows(1));
    };
    const Grid ratios = totals(deaths(all, plan.counted)) / totals(expectation.lifeTableDeaths);
    expectation.lifeTableDeaths.rowwise() *= ratios.row(0).max(0);
  }
  expectation.residuals = (inUse > 0).select((table.deaths - deaths)(all, plan.learned), 0);
  return expectation;
}

void setExpected(Sums& sums, const Expectation& expectation, const Axis& years, const Plan& plan,
                 const Summer& summer) {
  // A line through very few deaths may pass below zero.
  sums.expected = summer(expectation.deaths(all, plan.counted)).max(0);
  if (plan.baseline == Baseline::kForecast) {
    setByPaths(sums, expectation.paths);
  } else {
    setByRegression(sums, expectation, years, plan, summer);
  }
}

}  // namespace lexiscope::excess
