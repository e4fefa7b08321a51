#include "forecast/leaning.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "common/errors.h"
#include "forecast/trend_rule.h"

namespace lexiscope::forecast {
namespace {

Eigen::ArrayXd orZero(const Eigen::ArrayXd& values) { return values.isFinite().select(values, 0); }

/// Person-years in the recent ordinary years. Without counts, those that the rates' scatter
/// implies.
Eigen::ArrayXd recentExposures(const History& history) {
  Eigen::ArrayXd total = Eigen::ArrayXd::Zero(history.ages.size());
  double years = 0;
  for (int year = history.origin; year >= history.first && years < kTrend.recentYears; --year) {
    if (!history.ordinary[year]) continue;
    total += orZero(history.deaths.col(year) / history.fit.smooth.col(year).exp());
    years += history.fit.table.years.widths[year];
  }
  return total;
}

/// At each age, the sum of `values` over all ages under a bell of height one. Infants stand apart.
Eigen::ArrayXd sumNearby(const History& history, const Eigen::ArrayXd& values, double deviation) {
  const Eigen::Index others = values.size() - (history.hasInfants ? 1 : 0);
  Eigen::ArrayXd sums = values;
  for (Eigen::Index age = values.size() - others; age < values.size(); ++age) {
    const Eigen::ArrayXd distances = (history.ages.tail(others) - history.ages(age)) / deviation;
    sums(age) = (values.tail(others) * (-0.5 * distances.square()).exp()).sum();
  }
  return sums;
}

}  // namespace

Leaning::Leaning(const History& history, Standard standard, Improvement pace, bool lastAgeIsOpen,
                 bool rateIsGiven)
    : history_(history),
      standard_(std::move(standard)),
      pace_(std::move(pace)),
      ages_(history.fit.table.ages),
      rateIsGiven_(rateIsGiven) {
  if (lastAgeIsOpen) ages_.widths.back() = kTrend.oldestAge + 1;
  standardLevel_ = standardAt({0});
  const Eigen::ArrayXd ratios = (history.fit.smooth.col(history.origin) - standardLevel_).exp();
  const Eigen::ArrayXd atStandard = recentExposures(history) * standardLevel_.exp();
  ratio_ = (orZero(atStandard * ratios).sum() + kLeaning.levelDeaths) /
           (atStandard.sum() + kLeaning.levelDeaths);
  expectedDeaths_ = ratio_ * atStandard;

  const Eigen::ArrayXd deaths = sumNearby(history, expectedDeaths_, kTrend.improvementAges);
  levelCredibility_ = deaths / (deaths + kLeaning.levelDeaths);
  // For the same deaths, a slope's precision goes with the square of the years that it spans.
  const double span = std::min(1.0, history.length() / kTrend.slopeYears);
  paceCredibility_ = deaths / (deaths + kLeaning.paceDeaths / (span * span));

  // Blended as rates, not as logs, so that a fit which falls without end counts as no deaths.
  gap_ = (levelCredibility_ * ratios + (1 - levelCredibility_) * ratio_).log();
  const Eigen::ArrayXd widths =
      Eigen::ArrayXd::Map(history.fit.table.ages.widths.data(), gap_.size());
  distance_ = sumNearby(history, orZero(gap_ * widths), kLeaning.gapAges) /
              sumNearby(history, gap_.isFinite().select(widths, 0), kLeaning.gapAges);
}

Grid Leaning::standardAt(const std::vector<double>& horizons) const {
  const double origin = history_.years[history_.origin];
  const double since = std::max(0.0, origin - standard_.vintages.back().year);
  Eigen::ArrayXd logRates = standard_.logRatesIn(origin);
  Grid grouped(ages_.size(), horizons.size());
  for (int year = 0; year < grouped.cols(); ++year) {
    logRates -= fallsOf(pace_, since + (year > 0 ? horizons[year - 1] : 0), since + horizons[year]);
    grouped.col(year) = inGroups(logRates, ages_);
  }
  return grouped;
}

AgeOrder Leaning::order() const { return {standardLevel_ + gap_, kLeaning.risingFrom}; }

Grid Leaning::lean(const Grid& trend, const std::vector<double>& horizons) const {
  const Eigen::ArrayXd own = kLeaning.ownShare * paceCredibility_;
  const auto level = history_.fit.smooth.col(history_.origin);
  const AgeOrder ageOrder = order();
  Grid leant = standardAt(horizons);
  for (int year = 0; year < leant.cols(); ++year) {
    const double closing = accumulate(
        0, horizons[year], [&](int h) { return rateIsGiven_ ? fade(h, pace_.convergence) : 1; });
    const Eigen::ArrayXd lead = (trend.col(year) - level) - (leant.col(year) - standardLevel_);
    leant.col(year) += own * lead + (gap_ - distance_) * std::exp(-kLeaning.quirkFading * closing) +
                       distance_ * std::exp(-kLeaning.gapClosing * closing);
    keepAgeOrder(history_, ageOrder, horizons[year], leant.col(year));
  }
  return leant;
}

/// A second difference of a swinging level has six times its variance, and none of a steady trend.
/// Episodes count, since the largest swings are taken for them. The world wars do not, since they
/// lie before the standard's years.
Eigen::ArrayXd Leaning::swingVariances() const {
  const Eigen::MatrixXd kernel = history_.ageKernel(kTrend.varianceAges);
  const double width = history_.fit.table.years.widths[history_.origin];
  const int lag = std::max(1, static_cast<int>(std::round(kLeaning.swingLag / width)));
  const auto fittedIn = [&](int year) {
    Eigen::ArrayXd logRates = history_.fit.smooth.col(year);
    if (history_.fit.period.size() > 0) logRates += orZero(history_.fit.period.col(year));
    return logRates;
  };
  Eigen::ArrayXd squares = Eigen::ArrayXd::Zero(history_.ages.size());
  int count = 0;
  for (int year = history_.origin - lag; year - lag >= history_.first; --year) {
    if (history_.years[history_.origin] - history_.years[year] > kLeaning.swingMemory) break;
    if (history_.years[year - lag] < standard_.vintages.front().year) break;
    const Eigen::ArrayXd bend = fittedIn(year - lag) - 2 * fittedIn(year) + fittedIn(year + lag);
    squares += (kernel * orZero(paceCredibility_ * bend).matrix()).array().square() / 6;
    ++count;
  }
  return (squares / std::max(1, count) - kLeaning.usualSwing * kLeaning.usualSwing).max(0);
}

Variances Leaning::errors(const Variances& own) const {
  // The errors of a pace that counts in part count by the square of that part.
  const Eigen::ArrayXd trust = paceCredibility_.square();
  const auto blended = [&trust](const Eigen::ArrayXd& variances, const auto& usual) {
    return Eigen::ArrayXd(trust * variances + (1 - trust) * usual);
  };
  const Eigen::ArrayXd prior = priorVariances(history_.ages);
  return {
      .level = own.level.min(1 / kLeaning.levelDeaths),
      .improvement = blended(own.improvement, prior).min(std::pow(kLeaning.widestError, 2) * prior),
      .yearly = blended(own.yearly.min(std::pow(kLeaning.widestYearlyError, 2)),
                        std::pow(kLeaning.usualYearlyError, 2)),
      // A swing may be under way at the origin too, which doubles the variance of a change.
      .swing = 2 * swingVariances(),
      .swingHalfLife = kLeaning.swingHalfLife};
}

Standing Leaning::standing(const Improvement& own, const std::vector<double>& horizons) const {
  const auto paceOf = [this](const Eigen::ArrayXd& falls) {
    return -std::expm1(-(expectedDeaths_ * falls).sum() / expectedDeaths_.sum());
  };
  std::vector<double> ahead;
  for (size_t year = history_.origin + 1; year < history_.years.size(); ++year) {
    ahead.push_back(history_.years[year] - history_.years[history_.origin]);
  }
  ahead.insert(ahead.end(), horizons.begin(), horizons.end());
  Grid logRates = Grid::Constant(ages_.size(), history_.years.size() + horizons.size(), kUnset);
  for (int year = 0; year <= history_.origin; ++year) {
    if (history_.years[year] < standard_.vintages.front().year) continue;
    logRates.col(year) = inGroups(standard_.logRatesIn(history_.years[year]), ages_);
  }
  logRates.rightCols(ahead.size()) = standardAt(ahead);
  return {.ratio = ratio_,
          .ownPace = paceOf(history_.ages.unaryExpr([&own](double age) { return own.at(age, 1); })),
          .standardPace = paceOf(standardLevel_ - standardAt({1}).col(0)),
          .logRates = std::move(logRates)};
}

Warnings Leaning::warnings() const {
  const Axis& ages = history_.fit.table.ages;
  // Ages that hardly anybody reaches are thin in every table.
  const auto isThin = [&](int age) {
    return age < ages.size() && ages.starts[age] < kTrend.oldAge && levelCredibility_(age) < 0.5;
  };
  std::string runs;
  for (int age = 0; age < ages.size(); ++age) {
    if (!isThin(age)) continue;
    const double from = ages.starts[age];
    while (isThin(age + 1)) ++age;
    const double to = ages.starts[age] + ages.widths[age] - 1;
    runs += (runs.empty() ? "" : ", ") + show(from) + (to > from ? "-" + show(to) : "");
  }
  Warnings warnings;
  if (runs.empty()) return warnings;
  warnings.add({"leans-on-standard",
                {{"ages", runs}},
                "At ages " + runs +
                    " the table has too few deaths to tell its own rates, so the forecast takes "
                    "them mostly from the standard, at the table's overall level. A fit against a "
                    "reference, such as its nation, would tell more."});
  return warnings;
}

}  // namespace lexiscope::forecast
