#include "models/baselines/hyndman_ullah.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/errors.h"
#include "models/baselines/gcv.h"
#include "models/baselines/monotone.h"
#include "models/baselines/penalised_squares.h"
#include "splines/basis.h"

namespace lexiscope::baselines {
namespace {

constexpr double kAgePower = 0.4;
constexpr int kDegree = 3;
constexpr int kUsualSegments = 27;
constexpr int kMaxSegments = 100;
constexpr int kFewestAges = 3;
/// A year's curve is trusted for this many cells beyond its youngest and its oldest data.
constexpr int kReach = 2;
/// Of lambda over the mean weight.
constexpr LogLambdaRange kSearchRange{-5, 6, kUnset, 0.5};

/// The cells of one year that its own curve supplies: none if it has no curve.
struct Span {
  int first = 0;
  int last = -1;

  [[nodiscard]] bool holds(int age) const { return first <= age && age <= last; }
  [[nodiscard]] bool empty() const { return last < first; }
};

void validate(const LogRates& table, const HyndmanUllahOptions& options) {
  if (table.ages.size() < kFewestAges) {
    throw InputError(
        "Hyndman-Ullah smooths over age, so it needs at least 3 ages. Select more, or choose the "
        "P-spline to smooth one age over time.");
  }
  if (options.segments < 0 || options.segments > kMaxSegments) {
    throw InputError("segments is " + show(options.segments) + ", but must be from 1 to 100.");
  }
  const auto impossible = [](double lambda) { return lambda <= 0 || std::isinf(lambda); };
  if ((!options.lambdas.empty() && options.lambdas.size() != table.years.size()) ||
      std::any_of(options.lambdas.begin(), options.lambdas.end(), impossible)) {
    throw InputError("Give one positive, finite lambda for each year, or none.");
  }
}

std::vector<SparseRow> basisRows(std::vector<double> ages, int segments) {
  for (double& age : ages) age = std::pow(age, kAgePower);
  const Basis basis = bSplineBasis({ages.front(), ages.back(), segments, kDegree}, ages);
  std::vector<SparseRow> rows;
  rows.reserve(ages.size());
  for (int i = 0; const int first : basis.first) {
    const double* values = basis.row(i++);
    rows.push_back({4,
                    {first, first + 1, first + 2, first + 3},
                    {values[0], values[1], values[2], values[3]}});
  }
  return rows;
}

class YearSmoother {
 public:
  YearSmoother(const LogRates& table, int segments, int firstOld)
      : table_(table),
        size_(segments + kDegree),
        rows_(basisRows(table.ages, segments)),
        oldRows_(rows_.begin() + firstOld, rows_.end()) {
    for (int k = 0; k + 2 < size_; ++k) penalty_.push_back({3, {k, k + 1, k + 2}, {1, -2, 1}});
  }

  /// Writes the year's curve, lambda and counts into `fit`.
  Span smooth(int year, double lambda, Fit& fit) const {
    const auto ages = static_cast<int>(rows_.size());
    std::vector<Observation> data;
    Span span{ages, -1};
    double totalWeight = 0;
    for (int age = 0; age < ages; ++age) {
      const double weight = table_.weightOf(age, year);
      if (weight == 0) continue;
      data.push_back({rows_[age], table_.values(age, year), weight});
      span = {std::min(span.first, age), age};
      totalWeight += weight;
    }
    if (data.size() < kFewestAges) return {};

    PenalisedSquares problem(size_, std::move(data), penalty_);
    if (std::isnan(lambda)) {
      const double unit = totalWeight / problem.observations();
      const auto score = [&](double power) { return problem.gcvAt(unit * std::pow(10, power)); };
      lambda = unit * std::pow(10, bestLogLambda(score, kSearchRange));
    }
    problem.fit(lambda);
    const std::vector<double> coefficients = nonDecreasingFit(problem, oldRows_);
    for (int age = 0; age < ages; ++age) fit.smooth(age, year) = rows_[age].dot(coefficients);
    fit.lambdas[year] = lambda;
    fit.observations += problem.observations();
    fit.effectiveDimension += problem.effectiveDimension();
    // Ages 1 and over say little of age 0, so no curve is continued to it.
    const int youngest = table_.ages[0] == 0 ? std::min(span.first, 1) : 0;
    return {std::max(span.first - kReach, youngest), span.last + kReach};
  }

 private:
  const LogRates& table_;
  int size_;
  std::vector<SparseRow> rows_;
  std::vector<SparseRow> oldRows_;
  std::vector<SparseRow> penalty_;
};

/// Fills one age's other years from the `known` ones: linear between them, level beyond them.
void interpolate(const std::vector<double>& years, const std::vector<int>& known, int age,
                 Grid& smooth) {
  for (int year = 0; year < smooth.cols(); ++year) {
    const auto next = std::lower_bound(known.begin(), known.end(), year);
    if (next != known.end() && *next == year) continue;
    const int before = next == known.begin() ? *next : *(next - 1);
    const int after = next == known.end() ? before : *next;
    const double share =
        before == after ? 0 : (years[year] - years[before]) / (years[after] - years[before]);
    smooth(age, year) = (1 - share) * smooth(age, before) + share * smooth(age, after);
  }
}

void fillGaps(const std::vector<double>& years, const std::vector<Span>& spans, Grid& smooth) {
  for (int age = 0; age < smooth.rows(); ++age) {
    std::vector<int> reaching;
    std::vector<int> withCurve;
    for (int year = 0; year < smooth.cols(); ++year) {
      if (spans[year].holds(age)) reaching.push_back(year);
      if (!spans[year].empty()) withCurve.push_back(year);
    }
    // An age that no year reaches has only the curves' straight continuations.
    interpolate(years, reaching.empty() ? withCurve : reaching, age, smooth);
  }
}

/// Borrowed cells give way to the year's own curve, so that old ages still do not decrease.
void keepMonotone(const std::vector<Span>& spans, int firstOld, Grid& smooth) {
  for (int year = 0; year < smooth.cols(); ++year) {
    for (int age = spans[year].first - 1; age >= firstOld; --age) {
      smooth(age, year) = std::min(smooth(age, year), smooth(age + 1, year));
    }
    for (int age = firstOld + 1; age < smooth.rows(); ++age) {
      smooth(age, year) = std::max(smooth(age, year), smooth(age - 1, year));
    }
  }
}

}  // namespace

HyndmanUllahResults solveHyndmanUllah(const LogRates& table, const HyndmanUllahOptions& options) {
  validate(table, options);
  const auto ages = static_cast<int>(table.ages.size());
  const auto years = static_cast<int>(table.years.size());
  const int segments =
      options.segments > 0 ? options.segments : std::min(kUsualSegments, 2 * ages / 3);
  const auto firstOld = static_cast<int>(
      std::lower_bound(table.ages.begin(), table.ages.end(), options.monotoneFrom) -
      table.ages.begin());

  Fit fit;
  fit.smooth.setZero(ages, years);
  fit.lambdas.assign(years, kUnset);
  const YearSmoother smoother(table, segments, firstOld);
  std::vector<Span> spans(years);
  for (int year = 0; year < years; ++year) {
    spans[year] =
        smoother.smooth(year, options.lambdas.empty() ? kUnset : options.lambdas[year], fit);
  }
  const auto bare = std::count_if(spans.begin(), spans.end(), std::mem_fn(&Span::empty));
  if (bare == years) {
    throw InputError(
        "Hyndman-Ullah smooths each year alone, and no year has data at 3 ages. Select more ages, "
        "or exclude less.");
  }
  if (bare > 0) {
    fit.warnings.add(
        {"years-filled-in",
         {{"years", static_cast<int>(bare)}},
         (bare == 1
              ? "One year has too few data for a curve of its own, so it is"
              : show(bare) + " years have too few data for curves of their own, so they are") +
             " filled in from the nearest years."});
  }
  fillGaps(table.years, spans, fit.smooth);
  keepMonotone(spans, firstOld, fit.smooth);
  return {std::move(fit), segments};
}

HyndmanUllahResults fitHyndmanUllah(const MortalityTable& table,
                                    const HyndmanUllahOptions& options) {
  LogRates observed = logRatesOf(table);
  // The variance of a log rate is about one over its deaths.
  if (table.deaths.size() > 0)
    observed.weights *= (table.deaths > 0).select(table.deaths, kDeathsForZero);
  HyndmanUllahResults results = solveHyndmanUllah(observed, options);
  oldest::cap(results.fit.smooth, results.fit.warnings);
  results.fit.observed = std::move(observed);
  return results;
}

}  // namespace lexiscope::baselines
