#include "excess/local_trend.h"

#include <algorithm>
#include <cmath>

#include "excess/excess_rule.h"

namespace lexiscope::excess {
namespace {

using Eigen::ArrayXd;

/// From slopes of zero. The likelihood is all but quadratic, so the fifth step changes nothing.
constexpr int kColdSteps = 5;

/// Infants stand apart.
Eigen::MatrixXd kernelOver(const Axis& axis) {
  const ArrayXd ages = ArrayXd::Map(axis.midpoints().data(), axis.size());
  Eigen::MatrixXd kernel(axis.size(), axis.size());
  for (int age = 0; age < axis.size(); ++age) {
    kernel.col(age) = (-0.5 * ((ages - ages(age)) / kExcess.ageDeviation).square()).exp();
  }
  if (axis.starts[0] == 0 && axis.widths[0] == 1) {
    kernel.row(0).setZero();
    kernel.col(0).setZero();
    kernel(0, 0) = 1;
  }
  return kernel;
}

}  // namespace

LocalTrend::LocalTrend(const MortalityTable& table, const std::vector<int>& years)
    : times_(years.size()),
      deaths_(Grid::Zero(table.ages.size(), std::ssize(years))),
      exposures_(deaths_),
      kernel_(kernelOver(table.ages)),
      slopes_(ArrayXd::Zero(table.ages.size())) {
  const std::vector<double> middles = table.years.midpoints();
  double length = 0;
  for (int k = 0; k < times_.size(); ++k) {
    length += table.years.widths[years[k]];
    times_(k) = middles[years[k]];
    for (int age = 0; age < table.ages.size(); ++age) {
      const double weight = table.weightOf(age, years[k]);
      if (weight == 0) continue;
      deaths_(age, k) = weight * table.deaths(age, years[k]);
      exposures_(age, k) = weight * table.exposures(age, years[k]);
    }
  }
  const double noise = std::sqrt(kExcess.plentyOfDeaths * length / deaths_.sum());
  halfLife_ = kExcess.halfLife * std::max(1.0, noise);
}

ArrayXd LocalTrend::fit(double time, const ArrayXd& weights, int steps) {
  const ArrayXd gaps = times_ - time;
  const ArrayXd deaths = deaths_.matrix() * weights.matrix();
  const ArrayXd timedDeaths = deaths_.matrix() * (weights * gaps).matrix();
  // Exposures carried to `time` along the slopes, and their first two moments in time.
  ArrayXd carried(slopes_.size());
  for (int step = 0; step < steps; ++step) {
    carried.setZero();
    ArrayXd mean = carried;
    ArrayXd variance = carried;
    for (int k = 0; k < gaps.size(); ++k) {
      const ArrayXd share = weights(k) * exposures_.col(k) * (gaps(k) * slopes_).exp();
      carried += share;
      mean += gaps(k) * share;
      variance += gaps(k) * gaps(k) * share;
    }
    mean = (carried > 0).select(mean / carried, 0);
    variance = (carried > 0).select(variance / carried - mean.square(), 0);
    const ArrayXd information = deaths * variance;
    const ArrayXd pull = information * slopes_ + timedDeaths - deaths * mean;
    const double overall = pull.sum() / (information.sum() + std::pow(kExcess.slopeDeviation, -2));
    const double prior = std::pow(kExcess.ageSlopeDeviation, -2);
    const ArrayXd change = ((kernel_ * pull.matrix()).array() + prior * overall) /
                               ((kernel_ * information.matrix()).array() + prior) -
                           slopes_;
    slopes_ += change;
    carried *= (change * mean + change.square() * variance / 2).exp();
  }
  const ArrayXd nearby = (kernel_ * deaths.matrix()).array() / (kernel_ * carried.matrix()).array();
  const double least = kExcess.leastRateShare * deaths.sum() / carried.sum();
  const ArrayXd usual = (nearby < least).select(least, nearby);
  return ((deaths + kExcess.priorDeaths) / (carried + kExcess.priorDeaths / usual)).log();
}

Grid LocalTrend::line(const std::vector<double>& times) {
  const double centre = times_.mean();
  const ArrayXd level = fit(centre, ArrayXd::Ones(times_.size()), kColdSteps);
  Grid logRates(level.size(), times.size());
  for (int k = 0; k < logRates.cols(); ++k) logRates.col(k) = level + (times[k] - centre) * slopes_;
  return logRates;
}

Grid LocalTrend::surface(const std::vector<double>& times) {
  Grid logRates(slopes_.size(), times.size());
  // From the last year back, each starting at its neighbour's slopes: a forecast sets out from the
  // last, and reads only its direction from the others.
  for (Eigen::Index k = logRates.cols() - 1; k >= 0; --k) {
    const ArrayXd distances = (times_ - times[k]).abs();
    const ArrayXd weights = ((distances.minCoeff() - distances) * (std::log(2) / halfLife_)).exp();
    logRates.col(k) = fit(times[k], weights, k + 1 == logRates.cols() ? kColdSteps : 1);
  }
  return logRates;
}

}  // namespace lexiscope::excess
