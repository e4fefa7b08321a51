// The error of the yearly improvement at age x is a stationary autoregression with variance v(x).
// A log rate sums it, so the rate's error grows with the horizon at first and with its square root
// in the end. v(x) blends the rule's misses in the table's own past with a prior, which is all
// that a short table has. docs/forecasts.md says how the constants were chosen.
#include "forecast/uncertainty.h"

#include <algorithm>
#include <cmath>

namespace lexiscope::forecast {
namespace {

/// Half-lives, in years: of an error in the improvement, and of the weight of the past.
constexpr double kErrorHalfLife = 12;
constexpr double kMemory = 14;
/// The part of a turn of the trend that shifts the level at once, in years of improvement.
constexpr double kLevelShift = 0.5;

/// The prior standard deviation of the improvement, to age 30 and from age 90.
constexpr double kYoungError = 0.014;
constexpr double kOldError = 0.005;
/// The prior counts as much as this many years of the table's own forecasts.
constexpr double kPriorYears = 15;
constexpr double kTrialHorizon = 10;
/// A table of this many years has twice the variance of a long one.
constexpr double kShortTable = 10;

/// This share of the last years' swing counts as error: it may be a turn that the rule has missed.
constexpr double kSwingShare = 0.5;

/// The variance of the starting level, over that of one cell.
constexpr double kLevelShare = 0.25;
constexpr double kLeastYearlyError = 0.005;
/// In years of age, for the kernel that smooths variances.
constexpr double kAgeDeviation = 8;

/// Errors at any two ages have this correlation, and more within about `kAgeReach` years.
constexpr double kCommonCorrelation = 0.4;
constexpr double kAgeReach = 12;

/// The variance of a year's log rate about the trend, beyond Poisson noise. It is read from each
/// year's distance to its neighbours, so that it counts what a supple surface has absorbed.
Eigen::ArrayXd yearlyVariances(const History& history, const Eigen::MatrixXd& kernel) {
  // Cells are weighted by their precision, as if the answer were about this.
  constexpr double kTypicalVariance = 0.002;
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
    const double recency = std::exp2((years[year] - years[history.origin]) / kMemory);
    for (int age = 0; age < sums.size(); ++age) {
      const double distance = observed(age, year) - (1 - share) * observed(age, year - 1) -
                              share * observed(age, year + 1);
      if (std::isnan(distance)) continue;
      const double poisson = 1 / history.deaths(age, year);
      const double weight = recency / ((poisson + kTypicalVariance) * (poisson + kTypicalVariance));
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
  const Eigen::ArrayXd oldness = ((history.ages - 30) / 60).max(0).min(1);
  Eigen::VectorXd squares = Eigen::VectorXd::Zero(history.ages.size());
  Eigen::VectorXd weights = squares;
  for (int from = history.origin, to = history.origin; to > history.first; --to) {
    while (from > history.first && years[to] - years[from] < kTrialHorizon) --from;
    const double ago = years[history.origin] - years[to];
    if (years[from] - years[history.first] < kFewestYears || ago > 4 * kMemory) break;
    if (!history.ordinary[from] || !history.ordinary[to]) continue;
    const Improvement improvement = reader.asOf(from);
    const double horizon = years[to] - years[from];
    const double weight = history.fit.table.years.widths[to] * std::exp2(-ago / kMemory);
    for (int age = 0; age < squares.size(); ++age) {
      const double said =
          accumulate(0, horizon, [&](int h) { return improvement.at(history.ages(age), h); });
      const double miss = (smooth(age, from) - smooth(age, to) - said) / horizon;
      if (!std::isfinite(miss)) continue;
      squares(age) += weight * miss * miss;
      weights(age) += weight;
    }
  }
  const Eigen::ArrayXd prior = (kYoungError + (kOldError - kYoungError) * oldness).square();
  return ((kernel * squares).array() + kPriorYears * prior) /
         ((kernel * weights).array() + kPriorYears) *
         (1 + std::pow(kShortTable / history.length(), 2));
}

/// What noise adds to it. A least-squares slope over n years has 12 / n^3 times a year's variance;
/// the rule's weights cost about twice that, reach back 20 years and pool 15 ages.
Eigen::ArrayXd slopeVariances(const History& history, const Eigen::ArrayXd& yearly) {
  const MortalityTable& table = history.fit.table;
  const Eigen::ArrayXd widths = Eigen::ArrayXd::Map(table.ages.widths.data(), yearly.size());
  Eigen::ArrayXd pooled = (std::min(15.0, widths.sum()) / widths).max(1);
  if (history.hasInfants) pooled(0) = 1;
  return 24 * table.years.widths[history.origin] / std::pow(std::min(history.length(), 20.0), 3) *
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

}  // namespace

Uncertainty uncertaintyOf(const History& history, const ImprovementReader& reader,
                          const Axis& years) {
  const Eigen::MatrixXd kernel = history.ageKernel(kAgeDeviation);
  const Eigen::ArrayXd yearly = yearlyVariances(history, kernel);
  const Eigen::ArrayXd level = kLevelShare * (yearly + 1 / (history.recentDeaths + 1));
  const Eigen::ArrayXd swings = kernel * (kSwingShare * reader.swing()).square().matrix();
  const Eigen::ArrayXd variances =
      improvementVariances(history, reader, kernel) + swings + slopeVariances(history, yearly);
  const Grid drift = loadingsOf(history.ages, variances, kCommonCorrelation, kAgeReach);

  const double kept = std::exp2(-1 / kErrorHalfLife);
  const auto summed = [kept](double h) { return (1 - std::pow(kept, h)) / (1 - kept); };
  std::vector<double> firstError = years.midpoints();
  const double width = years.widths[0];
  const auto lead = static_cast<int>(
      std::max(0.0, std::round((firstError[0] - history.years[history.origin]) / width) - 1));
  for (double& year : firstError) year = summed(year - history.years[history.origin]);
  std::vector<double> turns(lead + years.size());
  for (int step = 0; double& turn : turns) {
    const double since = width * step++ + (width - 1) / 2;
    turn = std::sqrt(width) * (kLevelShift + std::sqrt(1 - kept * kept) * summed(since));
  }
  const Eigen::ArrayXd yearlyOrLeast = yearly + kLeastYearlyError * kLeastYearlyError / width;
  return {.trend = {{loadingsOf(history.ages, level, 0, kAgeReach / 2), Draws::kOnce,
                     std::vector<double>(years.size(), 1)},
                    {drift, Draws::kOnce, firstError},
                    {drift, Draws::kEachStep, turns, {}, lead}},
          .yearly = {loadingsOf(history.ages, yearlyOrLeast, kCommonCorrelation, kAgeReach),
                     Draws::kEachStep,
                     {1}}};
}

}  // namespace lexiscope::forecast
