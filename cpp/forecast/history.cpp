#include "forecast/history.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "forecast/trend_rule.h"

namespace lexiscope::forecast {
namespace {

void checkShapes(const FittedTable& fit) {
  const MortalityTable& table = fit.table;
  const auto covers = [&table](const Grid& grid) {
    return grid.rows() == table.ages.size() && grid.cols() == table.years.size();
  };
  const auto coversIfGiven = [&](const Grid* grid) { return grid->size() == 0 || covers(*grid); };
  const auto optional = {&fit.period,      &fit.cohort,    &table.deaths,
                         &table.exposures, &table.weights, &table.rates};
  const bool counts = covers(table.deaths) && covers(table.exposures);
  if (fit.smooth.size() == 0 || !covers(fit.smooth) || !(counts || covers(table.rates)) ||
      !std::all_of(optional.begin(), optional.end(), coversIfGiven)) {
    throw InputError("The fit to forecast does not cover its table's ages and years.");
  }
}

bool hasCounts(const MortalityTable& table) {
  return table.deaths.size() > 0 && table.exposures.size() > 0;
}

Grid expectedRates(const FittedTable& fit) {
  return fit.cohort.size() > 0 ? Grid((fit.smooth + fit.cohort).exp()) : Grid(fit.smooth.exp());
}

Grid departuresOf(const FittedTable& fit) {
  const MortalityTable& table = fit.table;
  const Grid rates = hasCounts(table) ? Grid(table.deaths / table.exposures) : table.rates;
  Grid departures = rates / expectedRates(fit) - 1;
  if (table.weights.size() > 0) departures = (table.weights > 0).select(departures, kUnset);
  return departures.isFinite().select(departures, kUnset);
}

}  // namespace

History::History(const FittedTable& fitted) : fit(fitted), years(fitted.table.years.midpoints()) {
  checkShapes(fit);
  if (fit.table.cohortLayout) {
    throw InputError(
        "A trend is forecast over calendar years, and these files are by year of "
        "birth. Open period files, or forecast by penalty.");
  }
  const Axis& axis = fit.table.ages;
  ages = Eigen::ArrayXd::Map(axis.midpoints().data(), axis.size());
  hasInfants = axis.starts[0] == 0 && axis.widths[0] == 1;
  departures = departuresOf(fit);
  findOrdinaryYears();
  countDeaths();
}

void History::findOrdinaryYears() {
  const Axis& axis = fit.table.years;
  const Eigen::ArrayXd cells = departures.isFinite().cast<double>().colwise().sum();
  const double enough = std::max(1.0, kTrend.fullShare * cells.maxCoeff());
  first = -1;
  ordinary.assign(years.size(), false);
  for (int year = 0; year < axis.size(); ++year) {
    if (cells(year) < enough) continue;
    ordinary[year] = std::none_of(fit.episodes.begin(), fit.episodes.end(), [&](auto span) {
      return axis.starts[year] <= span.to && axis.starts[year] + axis.widths[year] > span.from;
    });
    running = ordinary[year] ? -1 : year;
    if (!ordinary[year]) continue;
    if (first < 0) first = year;
    origin = year;
  }
  const auto count = std::count(ordinary.begin(), ordinary.end(), true);
  if (count < 3 || length() < kTrend.fewestYears) {
    throw InputError(
        "Too few years to forecast a trend: it needs three with data outside any "
        "episode, spread over at least " +
        show(kTrend.fewestYears) + " years. Choose more years, or exclude fewer.");
  }
}

double History::length() const {
  const Axis& axis = fit.table.years;
  return axis.starts[origin] + axis.widths[origin] - axis.starts[first];
}

void History::countDeaths() {
  reliability = Eigen::ArrayXd::Ones(ages.size());
  deaths = hasCounts(fit.table) ? Grid(fit.table.exposures * expectedRates(fit))
                                : Grid(deathsFromScatter().replicate(1, departures.cols()));
  deaths = departures.isFinite().select(deaths, 0);
  Eigen::ArrayXd total = Eigen::ArrayXd::Zero(ages.size());
  int count = 0;
  for (int year = origin; year >= first && count < kTrend.recentYears; --year) {
    if (!ordinary[year]) continue;
    total += deaths.col(year);
    ++count;
  }
  recentDeaths = ageKernel(kTrend.nearAges) * (total / count).matrix();
  reliability = (total / (total + count)).max(1e-6);
}

/// Shocks are smooth in age, so a second difference over ages has six times the Poisson variance.
Eigen::ArrayXd History::deathsFromScatter() const {
  Eigen::VectorXd squares = Eigen::VectorXd::Zero(ages.size());
  Eigen::VectorXd counts = squares;
  for (int year = std::max(first, origin - 2 * kTrend.recentYears); year <= origin; ++year) {
    for (int age = 1; ordinary[year] && age + 1 < ages.size(); ++age) {
      const double bend =
          departures(age - 1, year) - 2 * departures(age, year) + departures(age + 1, year);
      if (std::isnan(bend)) continue;
      squares(age) += bend * bend / 6;
      ++counts(age);
    }
  }
  const Eigen::MatrixXd kernel = ageKernel(kTrend.nearAges);
  const Eigen::ArrayXd implied = (kernel * counts).array() / (kernel * squares).array();
  return (implied < kTrend.mostDeaths).select(implied, kTrend.mostDeaths);
}

Eigen::MatrixXd History::ageKernel(double deviation) const {
  const Eigen::Index count = ages.size();
  const Eigen::ArrayXd weights =
      reliability * Eigen::ArrayXd::Map(fit.table.ages.widths.data(), count);
  Eigen::MatrixXd kernel(count, count);
  for (Eigen::Index age = 0; age < count; ++age) {
    kernel.col(age) = weights(age) * (-0.5 * ((ages - ages(age)) / deviation).square()).exp();
  }
  if (hasInfants) {
    kernel.row(0).setZero();
    kernel.col(0).setZero();
    kernel(0, 0) = 1;
  }
  const Eigen::ArrayXd totals = kernel.rowwise().sum();
  return kernel.array().colwise() / totals;
}

Eigen::ArrayXd History::excessIn(int year) const {
  const auto known = [](const Eigen::ArrayXd& values) {
    return Eigen::ArrayXd(values.isFinite().select(values, 0));
  };
  if (fit.period.size() > 0) return known(fit.period.col(year));
  // Observed over expected deaths at the nearest ages. One more of each keeps thin ages near zero.
  const Eigen::MatrixXd kernel = ageKernel(kTrend.nearAges);
  const Eigen::ArrayXd expected = kernel * deaths.col(year).matrix();
  const Eigen::ArrayXd extra = kernel * known(deaths.col(year) * departures.col(year)).matrix();
  return (extra / (expected + 1)).log1p();
}

}  // namespace lexiscope::forecast
