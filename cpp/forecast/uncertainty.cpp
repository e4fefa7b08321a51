// The error of the yearly improvement at age x is a stationary autoregression with variance v(x).
// A log rate sums it, so the rate's error grows with the horizon at first and with its square root
// in the end. v(x) blends the rule's misses in the table's own past with a prior, which is all
// that a short table has.
#include "forecast/uncertainty.h"

#include <algorithm>
#include <cmath>

#include "forecast/trend_rule.h"

namespace lexiscope::forecast {
namespace {

/// The variance of a year's log rate about the trend, beyond Poisson noise. It is read from each
/// year's distance to its neighbours, so that it counts what a supple surface has absorbed.
Eigen::ArrayXd yearlyVariances(const History& history, const Eigen::MatrixXd& kernel) {
  const Grid observed = history.fit.smooth + history.departures;
  const std::vector<double>& years = history.years;
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(history.ages.size());
  Eigen::VectorXd weights = sums;
  for (int year = history.first + 1; year < history.origin; ++year) {
    if (!(history.ordinary[year - 1] && history.ordinary[year] && history.ordinary[year + 1])) {
      continue;
    }
    const double share = (years[year] - years[year - 1]) / (years[year + 1] - years[year - 1]);
    const double spread = 1 + share * share + (1 - share) * (1 - share);
    const double recency = std::exp2((years[year] - years[history.origin]) / kTrend.memory);
    for (int age = 0; age < sums.size(); ++age) {
      const double distance = observed(age, year) - (1 - share) * observed(age, year - 1) -
                              share * observed(age, year + 1);
      if (std::isnan(distance)) continue;
      const double poisson = 1 / history.deaths(age, year);
      const double weight =
          recency / ((poisson + kTrend.typicalVariance) * (poisson + kTrend.typicalVariance));
      sums(age) += weight * (distance * distance / spread - poisson);
      weights(age) += weight;
    }
  }
  const Eigen::ArrayXd means = (kernel * sums).array() / (kernel * weights).array();
  return (means > 0).select(means, 0);
}

/// The mean squared miss of the rule's yearly improvement, in forecasts from each past year.
Eigen::ArrayXd improvementVariances(const History& history, const ImprovementReader& reader,
                                    const Eigen::MatrixXd& kernel) {
  const Grid& smooth = history.fit.smooth;
  const std::vector<double>& years = history.years;
  Eigen::VectorXd squares = Eigen::VectorXd::Zero(history.ages.size());
  Eigen::VectorXd weights = squares;
  for (int from = history.origin, to = history.origin; to > history.first; --to) {
    while (from > history.first && years[to] - years[from] < kTrend.trialHorizon) --from;
    const double ago = years[history.origin] - years[to];
    if (years[from] - years[history.first] < kTrend.fewestYears || ago > 4 * kTrend.memory) break;
    if (!history.ordinary[from] || !history.ordinary[to]) continue;
    const Improvement improvement = reader.asOf(from);
    const double horizon = years[to] - years[from];
    const double weight = history.fit.table.years.widths[to] * std::exp2(-ago / kTrend.memory);
    for (int age = 0; age < squares.size(); ++age) {
      const double said =
          accumulate(0, horizon, [&](int h) { return improvement.at(history.ages(age), h); });
      const double miss = (smooth(age, from) - smooth(age, to) - said) / horizon;
      if (!std::isfinite(miss)) continue;
      squares(age) += weight * miss * miss;
      weights(age) += weight;
    }
  }
  const Eigen::ArrayXd prior = priorVariances(history.ages);
  return ((kernel * squares).array() + kTrend.priorYears * prior) /
         ((kernel * weights).array() + kTrend.priorYears) *
         (1 + std::pow(kTrend.shortTable / history.length(), 2));
}

/// What noise adds to it. A least-squares slope over n years has 12 / n^3 times a year's variance;
/// the rule's weights cost about twice that.
Eigen::ArrayXd slopeVariances(const History& history, const Eigen::ArrayXd& yearly) {
  const MortalityTable& table = history.fit.table;
  const Eigen::ArrayXd widths = Eigen::ArrayXd::Map(table.ages.widths.data(), yearly.size());
  Eigen::ArrayXd pooled = (std::min(kTrend.slopeAges, widths.sum()) / widths).max(1);
  if (history.hasInfants) pooled(0) = 1;
  return 24 * table.years.widths[history.origin] /
         std::pow(std::min(history.length(), kTrend.slopeYears), 3) *
         (yearly + 1 / (pooled * (history.recentDeaths + 1)));
}

/// A column that all ages share, and Gaussian bumps whose correlation falls off over `reach` years.
Grid loadingsOf(const Eigen::ArrayXd& ages, const Eigen::ArrayXd& variances, double common,
                double reach) {
  const auto count = static_cast<int>(std::ceil((ages(ages.size() - 1) - ages(0)) / reach)) + 1;
  Grid bumps(ages.size(), count);
  for (int bump = 0; bump < count; ++bump) {
    const Eigen::ArrayXd distances = (ages - ages(0)) / reach - bump;
    bumps.col(bump) = (distances.abs() < 3).select((-distances.square()).exp(), 0);
  }
  Grid loadings(ages.size(), count + 1);
  loadings.col(0) = (common * variances).sqrt();
  loadings.rightCols(count) =
      bumps.colwise() * ((1 - common) * variances / bumps.square().rowwise().sum()).sqrt();
  return loadings;
}

/// An autoregression that starts from nothing at the origin, and levels off at `variances.swing`.
PathTerm swingTerm(const Variances& variances, const Axis& years, int lead) {
  const double kept = std::exp2(-years.widths[0] / variances.swingHalfLife);
  std::vector<double> weights(lead + years.size());
  for (int step = 0; double& weight : weights) {
    weight = std::sqrt(1 - kept * kept) * std::pow(kept, step++);
  }
  return {variances.swing.sqrt(), Draws::kEachStep, weights, {}, lead};
}

}  // namespace

Eigen::ArrayXd priorVariances(const Eigen::ArrayXd& ages) {
  const Eigen::ArrayXd oldness =
      ((ages - kTrend.youngAge) / (kTrend.oldAge - kTrend.youngAge)).max(0).min(1);
  return (kTrend.youngError + (kTrend.oldError - kTrend.youngError) * oldness).square();
}

Variances variancesOf(const History& history, const ImprovementReader& reader) {
  const Eigen::MatrixXd kernel = history.ageKernel(kTrend.varianceAges);
  const Eigen::ArrayXd yearly = yearlyVariances(history, kernel);
  const Eigen::ArrayXd swings = kernel * (kTrend.swingShare * reader.swing()).square().matrix();
  return {.level = kTrend.levelShare * (yearly + 1 / (history.recentDeaths + 1)),
          .improvement = improvementVariances(history, reader, kernel) + swings +
                         slopeVariances(history, yearly),
          .yearly = yearly};
}

Uncertainty uncertaintyOf(const History& history, const Variances& variances, const Axis& years) {
  const Grid drift =
      loadingsOf(history.ages, variances.improvement, kTrend.commonCorrelation, kTrend.ageReach);

  const double kept = std::exp2(-1 / kTrend.errorHalfLife);
  const auto summed = [kept](double h) { return (1 - std::pow(kept, h)) / (1 - kept); };
  std::vector<double> firstError = years.midpoints();
  const double width = years.widths[0];
  const auto lead = static_cast<int>(
      std::max(0.0, std::round((firstError[0] - history.years[history.origin]) / width) - 1));
  for (double& year : firstError) year = summed(year - history.years[history.origin]);
  std::vector<double> turns(lead + years.size());
  for (int step = 0; double& turn : turns) {
    const double since = width * step++ + (width - 1) / 2;
    turn = std::sqrt(width) * (kTrend.levelShift + std::sqrt(1 - kept * kept) * summed(since));
  }
  const Eigen::ArrayXd yearlyOrLeast =
      variances.yearly + kTrend.leastYearlyError * kTrend.leastYearlyError / width;
  Uncertainty uncertainty{
      .trend = {{loadingsOf(history.ages, variances.level, 0, kTrend.ageReach / 2), Draws::kOnce,
                 std::vector<double>(years.size(), 1)},
                {drift, Draws::kOnce, firstError},
                {drift, Draws::kEachStep, turns, {}, lead}},
      .yearly = {loadingsOf(history.ages, yearlyOrLeast, kTrend.commonCorrelation, kTrend.ageReach),
                 Draws::kEachStep,
                 {1}}};
  if (variances.swing.size() > 0) uncertainty.trend.push_back(swingTerm(variances, years, lead));
  return uncertainty;
}

}  // namespace lexiscope::forecast
