#include "solvers/poisson/screened_table.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "episodes/calendar.h"
#include "solvers/poisson/free_curve.h"
#include "solvers/poisson/neighbours.h"

namespace lexiscope::poisson {
namespace {

using Eigen::ArrayXd;
using episodes::CalendarYear;
using episodes::holds;
using episodes::Span;

/// An episode year that has data.
struct CrisisYear {
  /// The cells of the year that lie in the table, in use or not, and their ages.
  std::vector<int> cells;
  std::vector<int> ages;
  FreeCurve curve;
};

Grid sumOfComponents(const Fit& fit) {
  Grid sum = fit.smooth.values;
  if (fit.period.values.size() > 0) sum += fit.period.values;
  if (fit.cohort.values.size() > 0) sum += fit.cohort.values;
  return sum;
}

/// The model's own curves for the episodes' years give way to the free ones, errors included.
Terms withoutOwnCurves(const Design& design, Terms lambda, const std::vector<double>& crisisYears) {
  constexpr double kSuppressed = 1e12;
  for (int k = 0; k < lambda.lines.size(); ++k) {
    const Line& line = design.lines[k];
    if (line.part == Part::kPeriod &&
        std::binary_search(crisisYears.begin(), crisisYears.end(), line.label)) {
      lambda.lines[k] = kSuppressed;
    }
  }
  return lambda;
}

CrisisYear fitYear(const MortalityTable& table, double year, const Grid& expected,
                   double dispersion) {
  const int rows = table.ages.size();
  std::vector<int> cells;
  std::vector<int> ages;
  ArrayXd deaths = ArrayXd::Zero(rows);
  ArrayXd expectedDeaths = ArrayXd::Zero(rows);
  for (int column = 0; column < table.years.size(); ++column) {
    for (int age = 0; age < rows; ++age) {
      if (episodes::calendarYear(table, age, column) != year) continue;
      cells.push_back(age + rows * column);
      ages.push_back(age);
      const double weight = table.weightOf(age, column) / dispersion;
      if (weight == 0) continue;
      deaths[age] = weight * table.deaths(age, column);
      expectedDeaths[age] = weight * table.exposures(age, column) * std::exp(expected(age, column));
    }
  }
  return {std::move(cells), std::move(ages), FreeCurve(deaths, expectedDeaths)};
}

/// Adds the curve to the period component, and its cells to the fit's statistics.
void include(const CrisisYear& year, const MortalityTable& table, const Grid& expected, Fit& fit) {
  for (size_t k = 0; k < year.cells.size(); ++k) {
    const int cell = year.cells[k];
    const int age = year.ages[k];
    const double variance = year.curve.variances()[age];
    const double leverage = variance * year.curve.information()[age];
    const double cohortError = fit.cohort.se.size() > 0 ? fit.cohort.se(cell) : 0;
    fit.period.values(cell) = year.curve.values()[age];
    fit.period.se(cell) =
        std::hypot(std::sqrt(variance), fit.smooth.se(cell), leverage * cohortError);
    fit.se(cell) = std::hypot(std::sqrt(variance), (1 - leverage) * cohortError);

    const double weight = table.weightOf(age, cell / table.ages.size());
    if (weight == 0) continue;
    const double fitted =
        table.exposures(cell) * std::exp(expected(cell) + fit.period.values(cell));
    fit.deviance += weight * unitDeviance(table.deaths(cell), fitted);
    fit.effectiveDimension += leverage;
    ++fit.observations;
  }
}

void append(Contrasts& contrasts, const Grid& weights) {
  for (int cell = 0; cell < weights.size(); ++cell) {
    if (weights(cell) == 0) continue;
    contrasts.cells.push_back(cell);
    contrasts.weights.push_back(weights(cell));
  }
  contrasts.ends.push_back(static_cast<int>(contrasts.cells.size()));
}

/// Turns weights on the fitted rates into weights on the model's own. Returns the variance that the
/// free curves add.
double passThroughCurves(std::vector<CrisisYear>& years, Grid& weights) {
  double variance = 0;
  for (CrisisYear& year : years) {
    ArrayXd loading = ArrayXd::Zero(weights.rows());
    loading(year.ages) = weights.reshaped()(year.cells);
    if (loading.isZero(0)) continue;
    const ArrayXd spread = year.curve.covarianceTimes(loading);
    variance += (loading * spread).sum();
    loading -= year.curve.information() * spread;
    weights.reshaped()(year.cells) = loading(year.ages);
  }
  return variance;
}

}  // namespace

ScreenedTable::ScreenedTable(MortalityTable table, episodes::Options& options, bool detectHeaping)
    : whole_(std::move(table)), choice_(choose(whole_, options)) {
  options = choice_.filled();
  if (detectHeaping) heaping_ = offsetHeaps(whole_, choice_.spans);
  ordinary_ = without(whole_, choice_.spans);
}

Fit ScreenedTable::report(Solver& solver, const Terms& modelLambda, const Inference& inference,
                          const Request& request) const {
  std::vector<double> crisisYears;
  if (!choice_.spans.empty()) {
    for (const CalendarYear& year : episodes::calendarOf(whole_)) {
      if (year.hasData() && holds(choice_.spans, year.years.from))
        crisisYears.push_back(year.years.from);
    }
  }
  const Terms lambda = withoutOwnCurves(solver.design(), modelLambda, crisisYears);
  Request ordinaryRequest = request;
  if (!choice_.spans.empty()) ordinaryRequest.contrasts = {};
  Fit fit = poisson::report(solver, lambda, inference, ordinaryRequest);
  fit.warnings.append(choice_.warnings);
  fit.findings = {{}, choice_.tooShort, heaping_};
  if (choice_.spans.empty()) return fit;

  const Grid expected = sumOfComponents(fit);
  Grid weights = Grid::Zero(expected.rows(), expected.cols());
  if (fit.period.values.size() == 0) fit.period = {weights, weights};
  std::vector<CrisisYear> years;
  for (const Span span : choice_.spans) {
    fit.findings.episodes.push_back(episodes::uncounted(whole_, span));
    // A free curve would follow whatever roughness the dispersion does not allow for.
    const double dispersion = std::max(
        inference.dispersion, dispersionNear(ordinary_, (span.from + span.to) / 2, expected));
    for (const double year : crisisYears) {
      if (!holds({span}, year)) continue;
      years.push_back(fitYear(whole_, year, expected, dispersion));
      include(years.back(), whole_, expected, fit);
    }
  }
  updateCriteria(fit, inference.dispersion);

  Contrasts contrasts;
  std::vector<double> ownVariances;
  for (int term = 0; const int end : request.contrasts.ends) {
    weights.setZero();
    for (; term < end; ++term) {
      weights(request.contrasts.cells.at(term)) += request.contrasts.weights.at(term);
    }
    ownVariances.push_back(passThroughCurves(years, weights));
    append(contrasts, weights);
  }
  if (ownVariances.empty()) return fit;
  const std::vector<double> errors = contrastErrors(solver, lambda, inference, contrasts);
  auto error = errors.begin();
  for (const double variance : ownVariances) {
    fit.contrastErrors.push_back(std::hypot(*error++, std::sqrt(variance)));
  }
  return fit;
}

}  // namespace lexiscope::poisson
