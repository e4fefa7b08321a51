#include "forecast/random_walk.h"

#include <cmath>
#include <utility>

#include "common/errors.h"
#include "linalg/simd.h"
#include "models/classical/cohorts.h"
#include "models/classical/time_series.h"

namespace lexiscope::forecast {
namespace {

using classical::Terms;

/// The loadings of independent indices: the model's, times the Cholesky factor of the covariance.
/// An index that the earlier ones determine gets a column of zeros.
Grid independentLoadings(const Terms& terms) {
  Grid left = terms.walk.covariance;
  const auto count = static_cast<int>(left.rows());
  const auto ages = static_cast<int>(terms.loadings.rows());
  Grid loadings = Grid::Zero(ages, count);
  for (int j = 0; j < count; ++j) {
    if (!(left(j, j) > 1e-12 * terms.walk.covariance(j, j))) continue;
    for (int i = j; i < count; ++i) {
      simd::addScaled(&loadings(0, j), left(i, j) / std::sqrt(left(j, j)), &terms.loadings(0, i),
                      ages);
      for (int k = j + 1; i > j && k < count; ++k)
        left(i, k) -= left(i, j) * left(j, k) / left(j, j);
    }
  }
  return loadings;
}

/// The forecast under one set of terms.
class Projection {
 public:
  Projection(const MortalityTable& table, const Terms& terms, const Axis& years, JumpOff jumpOff)
      : table_(table), terms_(terms), years_(years), lattice_(table.ages, table.years) {
    const double origin = table.years.midpoints()[terms.walk.origin];
    for (const double year : years.midpoints()) horizons_.push_back(year - origin);
    walkIndices();
    if (!terms.cohort.empty()) carryCohorts();
    if (jumpOff == JumpOff::kObserved) startFromObserved();
  }

  RandomWalkForecast forecast;
  PathSet set() {
    PathSet result{forecast.smooth, std::move(pathTerms_)};
    if (forecast.cohort.size() > 0) result.centre += forecast.cohort;
    return result;
  }

 private:
  void walkIndices();
  void carryCohorts();
  void startFromObserved();

  const MortalityTable& table_;
  const Terms& terms_;
  const Axis& years_;
  classical::CohortLattice lattice_;
  std::vector<double> horizons_;
  std::vector<PathTerm> pathTerms_;
};

void Projection::walkIndices() {
  const classical::Walk& walk = terms_.walk;
  const auto count = static_cast<int>(walk.drift.size());
  forecast.indices.resize(years_.size(), count);
  forecast.indexErrors.resize(years_.size(), count);
  forecast.smooth.resize(table_.ages.size(), years_.size());
  std::vector<double> driftWeights;
  for (int year = 0; year < years_.size(); ++year) {
    const double h = horizons_[year];
    driftWeights.push_back(h / std::sqrt(walk.span));
    for (int i = 0; i < count; ++i) {
      forecast.indices(year, i) = terms_.trend(walk.origin, i) + h * walk.drift[i];
      forecast.indexErrors(year, i) = std::sqrt(walk.covariance(i, i) * (h + h * h / walk.span));
    }
    for (int age = 0; age < table_.ages.size(); ++age) {
      forecast.smooth(age, year) = terms_.ageAndPeriod(age, forecast.indices, year);
    }
  }
  const Grid loadings = independentLoadings(terms_);
  const double step = years_.widths.front();
  pathTerms_.push_back({loadings, Draws::kEachStep, std::vector(years_.size(), std::sqrt(step))});
  pathTerms_.push_back({loadings, Draws::kOnce, driftWeights});
  // The walk went on unseen while an episode was running, or while years were excluded.
  const double unseen = horizons_.front() - step;
  if (unseen > 0) {
    pathTerms_.push_back({loadings, Draws::kOnce, std::vector(years_.size(), std::sqrt(unseen))});
  }
}

void Projection::carryCohorts() {
  const classical::CohortProcess& process = terms_.cohortProcess;
  std::vector<double> effects = terms_.cohort;
  effects.resize(lattice_.numberOf(0, years_.starts.back()) + 1);
  classical::continueCohorts(effects, process);
  const int ages = table_.ages.size();
  forecast.cohort.resize(ages, years_.size());
  for (int year = 0; year < years_.size(); ++year) {
    for (int age = 0; age < ages; ++age) {
      forecast.cohort(age, year) = effects[lattice_.numberOf(age, years_.starts[year])];
    }
  }

  // After a short last group of years, the forecast's cohorts stand off the table's lattice.
  const double offset = years_.starts.front() - table_.ages.starts[ages / 2] -
                        lattice_.birthYearOf(lattice_.numberOf(ages / 2, years_.starts.front()));
  PathTerm noise{Grid::Constant(ages, 1, process.noise), Draws::kEachStep, {}};
  PathTerm drift{Grid::Constant(ages, 1, process.driftError), Draws::kOnce, {}};
  double response = 0;
  double variance = 0;
  double driftShare = 0;
  for (int cohort = process.origin + 1; cohort < std::ssize(effects); ++cohort) {
    response = 1 + process.persistence * response;
    variance += process.noise * process.noise * response * response;
    driftShare += (1 - process.persistence) * response;
    noise.weights.push_back(response);
    drift.weights.push_back(driftShare);
    noise.cohorts.push_back(lattice_.birthYearOf(cohort) + offset);
    forecast.birthYears.push_back(lattice_.birthYearOf(cohort));
    forecast.cohortEffects.push_back(effects[cohort]);
    forecast.cohortErrors.push_back(
        std::hypot(std::sqrt(variance), process.driftError * driftShare));
  }
  if (noise.cohorts.empty()) return;
  drift.cohorts = noise.cohorts;
  pathTerms_.push_back(std::move(noise));
  pathTerms_.push_back(std::move(drift));
}

void Projection::startFromObserved() {
  const int origin = terms_.walk.origin;
  for (int age = 0; age < table_.ages.size(); ++age) {
    if (table_.weightOf(age, origin) == 0 || table_.deaths(age, origin) == 0) {
      ++forecast.agesNotObserved;
      continue;
    }
    double residual = std::log(table_.deaths(age, origin) / table_.exposures(age, origin)) -
                      terms_.ageAndPeriod(age, terms_.trend, origin);
    if (!terms_.cohort.empty()) {
      residual -= terms_.cohort[lattice_.numberOf(age, table_.years.starts[origin])];
    }
    for (int year = 0; year < years_.size(); ++year) forecast.smooth(age, year) += residual;
  }
}

void validate(const MortalityTable& table, const Terms& terms) {
  const auto count = terms.loadings.cols();
  const auto cohorts = std::ssize(terms.cohort);
  const bool matches =
      terms.loadings.rows() == table.ages.size() && terms.trend.rows() == table.years.size() &&
      terms.trend.cols() == count && std::ssize(terms.walk.drift) == count &&
      terms.walk.covariance.rows() == count && terms.walk.covariance.cols() == count &&
      (terms.level.empty() || std::ssize(terms.level) == table.ages.size()) &&
      terms.walk.origin >= 0 && terms.walk.origin < table.years.size() &&
      (cohorts == 0 || (cohorts == classical::CohortLattice(table.ages, table.years).size() &&
                        terms.cohortProcess.origin >= 0 && terms.cohortProcess.origin < cohorts));
  if (!matches) throw InputError("The terms are not those of this table. Fit it again.");
  if (terms.walk.changes < 2) {
    throw InputError(
        "A random walk needs at least 3 years with data, outside any episode, to estimate its "
        "drift and its spread. Select more years, or exclude fewer.");
  }
}

}  // namespace

RandomWalkForecast forecastRandomWalk(const MortalityTable& table, const Terms& terms,
                                      const std::vector<Terms>& replicates, const Axis& years,
                                      const RandomWalkOptions& options) {
  if (years.size() == 0) throw InputError("The forecast has no years. Forecast to a later one.");
  table.validate(years);
  validate(table, terms);
  Projection central(table, terms, years, options.jumpOff);
  PathModel paths{.ages = table.ages, .years = years, .sets = {}, .seed = options.seed};
  if (replicates.empty()) paths.sets.push_back(central.set());
  for (const Terms& replicate : replicates) {
    validate(table, replicate);
    paths.sets.push_back(Projection(table, replicate, years, options.jumpOff).set());
  }
  central.forecast.paths = std::move(paths);
  return std::move(central.forecast);
}

}  // namespace lexiscope::forecast
