#include "forecast/improvement.h"

#include <algorithm>
#include <cmath>

#include "forecast/trend_rule.h"

namespace lexiscope::forecast {
namespace {

double taper(double age) {
  return std::clamp((kTrend.oldestAge - age) / (kTrend.oldestAge - kTrend.taperFrom), 0.0, 1.0);
}

/// The rate that gives these falls after the taper. At 110 and over there is none.
double untapered(double falls, double tapers) { return tapers > 1e-9 ? falls / tapers : 0; }

}  // namespace

double fade(double years, double period) {
  const double u = std::min(years / period, 1.0);
  return 1 - u * u * (3 - 2 * u);
}

double Improvement::at(double age, int h) const {
  // Infants keep their own improvement, and children not yet born take that of age 1.
  const double source =
      std::clamp<double>(age - h, age < 1 ? 0 : 1, age < 1 ? 0 : kTrend.oldestAge - 1);
  const auto below = static_cast<int>(source);
  const double carried = recent(below) + (source - below) * (recent(below + 1) - recent(below));
  return taper(age) * (longTerm + fade(h, convergence) * (carried - longTerm));
}

ImprovementReader::ImprovementReader(const History& history, double lookBack)
    : history_(history),
      lookBack_(lookBack),
      kernel_(history.ageKernel(kTrend.improvementAges)),
      widths_(Eigen::ArrayXd::Map(history.fit.table.ages.widths.data(), history.ages.size())),
      tapers_(history.ages.unaryExpr(&taper)) {}

Improvement ImprovementReader::asOf(int year) const {
  const auto known = [](const Eigen::ArrayXd& falls, const Eigen::ArrayXd& values) {
    return Eigen::ArrayXd(falls.isFinite().select(values, 0));
  };
  const auto pooled = [&](const Eigen::ArrayXd& falls, const Eigen::ArrayXd& weights) {
    return untapered(known(falls, weights * falls).sum(), known(falls, weights * tapers_).sum());
  };
  const Eigen::ArrayXd falls = meanFalls(year, lookBack_);
  const Eigen::ArrayXd local =
      (kernel_ * known(falls, falls).matrix())
          .binaryExpr(kernel_ * known(falls, tapers_).matrix(), &untapered);
  const double overall = pooled(falls, history_.reliability * widths_);
  const double longTerm =
      pooled(meanFalls(year, kTrend.longLook * lookBack_), lifeTableWeights(year));
  const Eigen::ArrayXd recent = local + kTrend.pooledShare * (overall - local);
  // A rise may go on for a while, but not at its full pace, and not for ever.
  return {.recent = atWholeAges(recent.max(kTrend.shareOfRise * recent)),
          .longTerm = std::max(0.0, longTerm)};
}

Eigen::ArrayXd ImprovementReader::swing() const {
  const Eigen::ArrayXd difference =
      meanFalls(history_.origin, kTrend.lastFewYears) - meanFalls(history_.origin, kTrend.longRun);
  return kernel_ * difference.isFinite().select(difference, 0).matrix();
}

/// The slope of a weighted least-squares line through each age's ordinary years, negated, or NaN
/// without two of them. A weighted mean of the yearly changes would lean most on the surface's very
/// end, which is its least certain part.
Eigen::ArrayXd ImprovementReader::meanFalls(int year, double halfLife) const {
  const Grid& smooth = history_.fit.smooth;
  Eigen::ArrayXd falls(smooth.rows());
  std::vector<double> weights(year + 1);
  for (int past = 0; past <= year; ++past) {
    const double ago = history_.years[year] - history_.years[past];
    weights[past] = history_.ordinary[past] ? std::exp2(-ago / halfLife) : 0;
  }
  for (int age = 0; age < smooth.rows(); ++age) {
    // West's (1979) running means and sums of products.
    double total = 0;
    double meanYear = 0;
    double meanRate = 0;
    double squares = 0;
    double products = 0;
    for (int past = year; past >= 0; --past) {
      if (weights[past] == 0 || !std::isfinite(smooth(age, past))) continue;
      const double share = weights[past] / (total + weights[past]);
      const double yearGap = history_.years[past] - meanYear;
      const double rateGap = smooth(age, past) - meanRate;
      squares += total * share * yearGap * yearGap;
      products += total * share * yearGap * rateGap;
      meanYear += share * yearGap;
      meanRate += share * rateGap;
      total += weights[past];
    }
    falls(age) = squares > 0 ? -products / squares : kUnset;
  }
  return falls;
}

/// The years of life that a fall at each age gains: its deaths times its expectancy (Vaupel 1986).
/// Their mean improvement is the one that, at all ages alike, would lengthen life as much.
Eigen::ArrayXd ImprovementReader::lifeTableWeights(int year) const {
  const Eigen::ArrayXd hazards = widths_ * history_.fit.smooth.col(year).exp();
  const Eigen::ArrayXd surviving = hazards.isFinite().select((-hazards).exp(), 1);
  Eigen::ArrayXd weights(surviving.size());
  double expectancy = 0;
  for (Eigen::Index age = weights.size() - 1; age >= 0; --age) {
    expectancy = widths_(age) * (1 + surviving(age)) / 2 + surviving(age) * expectancy;
    weights(age) = (1 - surviving(age)) * expectancy * history_.reliability(age);
  }
  double alive = 1;
  for (Eigen::Index age = 0; age < weights.size(); ++age) {
    weights(age) *= alive;
    alive *= surviving(age);
  }
  return weights / weights.sum();
}

Eigen::ArrayXd ImprovementReader::atWholeAges(const Eigen::ArrayXd& values) const {
  const Eigen::ArrayXd& ages = history_.ages;
  const Eigen::Index last = ages.size() - 1;
  Eigen::ArrayXd whole(kTrend.oldestAge + 1);
  Eigen::Index below = history_.hasInfants && last > 0 ? 1 : 0;
  for (int age = 0; age <= kTrend.oldestAge; ++age) {
    while (below < last && ages(below + 1) <= age) ++below;
    whole(age) = values(below);
    if (below == last || age <= ages(below)) continue;
    whole(age) +=
        (age - ages(below)) / (ages(below + 1) - ages(below)) * (values(below + 1) - values(below));
  }
  whole(0) = values(0);
  return whole;
}

}  // namespace lexiscope::forecast
