#include "models/classical/classical.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "models/classical/bootstrap.h"
#include "models/classical/cohorts.h"
#include "models/classical/robust.h"
#include "table/oldest_ages.h"
#include "table/oldest_ages_rule.h"

namespace lexiscope::classical {
namespace {

constexpr int kMostReplicates = 5000;

void validate(const MortalityTable& table, const Options& options, const Form& form) {
  if (table.cohortLayout) {
    throw InputError(
        "This model needs a table by calendar year, and these files are by year of birth. Use "
        "period files, or a smoothing model.");
  }
  const int fewestAges = static_cast<int>(form.loadings.cols()) + (form.hasCohort ? 1 : 0);
  if (table.ages.size() < fewestAges) {
    throw InputError("This model needs at least " + show(fewestAges) + " ages. Select more.");
  }
  if (options.bootstrap < 0 || options.bootstrap > kMostReplicates) {
    throw InputError("The bootstrap takes up to " + show(kMostReplicates) + " fits, not " +
                     show(options.bootstrap) + ".");
  }
}

void requireYears(const Design& design) {
  const int used = design.yearsInUse();
  const int fewest = design.form.hasLevel || design.form.hasCohort ? 2 : 1;
  if (used >= fewest) return;
  throw InputError("This model needs at least " + show(fewest) +
                   " years with enough deaths, outside any episode, and the selection has " +
                   show(used) + ". Select more ages and years, or exclude less.");
}

void addComponents(const Design& design, Results& results) {
  const Terms& terms = results.terms;
  results.smooth.resize(design.ages(), design.years());
  if (design.form.hasCohort) results.cohort.resize(design.ages(), design.years());
  for (int year = 0; year < design.years(); ++year) {
    for (int age = 0; age < design.ages(); ++age) {
      results.smooth(age, year) = terms.ageAndPeriod(age, terms.trend, year);
      if (design.form.hasCohort)
        results.cohort(age, year) = terms.cohort[design.cohortOf(age, year)];
    }
  }
}

/// Adds one design's cells to the statistics. `logRates` are relative to its exposures.
void addStatistics(const Design& design, const Grid& logRates,
                   const Equations::Precision& precision, Results& results) {
  results.freeParameters += precision.freeParameters;
  for (int year = 0; year < design.years(); ++year) {
    if (design.yearCells[year] == 0) continue;
    results.observations += design.yearCells[year];
    for (int age = 0; age < design.ages(); ++age) {
      const double variance = precision.variances(age, year);
      results.se(age, year) = variance < 0 ? 0 : std::sqrt(variance);
      if (!design.uses(age, year)) continue;
      const double deaths = design.deaths(age, year);
      const double expected = design.exposures(age, year) * std::exp(logRates(age, year));
      const double logTerm = deaths > 0 ? deaths * std::log(deaths / expected) : 0;
      results.deviance += 2 * std::max(0.0, logTerm - deaths + expected);
    }
  }
}

/// Such as "3-7, 105-110".
template <typename Test>
std::string agesWhere(const Axis& ages, const Test& holds) {
  std::string text;
  for (int first = 0; first < ages.size(); ++first) {
    if (!holds(first)) continue;
    int last = first;
    while (last + 1 < ages.size() && holds(last + 1)) ++last;
    const double end = ages.starts[last] + ages.widths[last] - 1;
    text += (text.empty() ? "" : ", ") + show(ages.starts[first]);
    if (end > ages.starts[first]) text += "-" + show(end);
    first = last;
  }
  return text;
}

void warnOfThinData(const MortalityTable& table, const Design& design, Warnings& warnings) {
  if (design.barrenCells > 0) {
    warnings.add({"cells-left-out",
                  {{"cells", design.barrenCells}},
                  "Left out: " + show(design.barrenCells) +
                      (design.barrenCells == 1 ? " cell" : " cells") +
                      " of ages, years or cohorts with too few deaths to estimate their own "
                      "terms. Those terms are filled in from their neighbours'."});
  }
  if (!design.form.freeLoading) return;
  const std::vector<int>& owners = design.loadingOwner;
  const std::string sharing = agesWhere(table.ages, [&](int age) {
    return std::count(owners.begin(), owners.end(), owners[age]) > 1;
  });
  if (sharing.empty()) return;
  warnings.add(
      {"shared-loading",
       {{"ages", sharing}},
       "At ages " + sharing +
           ", neighbours share one loading: alone, they have too few deaths to show a trend."});
}

/// The terms are not bent to the policy for the oldest ages, since users compare them with others'.
void warnOfImpossibleRates(const MortalityTable& table, Results& results) {
  const std::string ages = agesWhere(table.ages, [&](int age) {
    for (int year = 0; year < table.years.size(); ++year) {
      const double cohort = results.cohort.size() > 0 ? results.cohort(age, year) : 0;
      if (results.smooth(age, year) + cohort > std::log(oldest::kOldest.highestRate)) return true;
    }
    return false;
  });
  if (ages.empty()) return;
  results.warnings.add({"impossible-rates",
                        {{"ages", ages}},
                        (ages.find_first_of("-,") == std::string::npos ? "At age " : "At ages ") +
                            ages +
                            ", some fitted rates are so high that nobody would "
                            "survive the year. Few people reach those ages: leave them out."});
}

void addEpisodes(const MortalityTable& table, const std::vector<episodes::Span>& spans,
                 Results& results) {
  Grid expected = results.smooth;
  if (results.cohort.size() > 0) expected += results.cohort;
  const EpisodeFit own = fitEpisodes(table, spans, expected, results.terms.loadings);
  results.terms.indices += own.indices;
  results.period = own.excess;
  results.converged = results.converged && own.converged;
  addStatistics(own.design, own.excess, own.precision, results);
  for (const episodes::Span& span : spans) {
    results.findings.episodes.push_back(episodes::uncounted(table, span));
  }
}

}  // namespace

Results fitClassical(const MortalityTable& table, const Options& options,
                     const ProgressListener& progress) {
  table.validate({});
  const Form form = formOf(options.kind, table.ages.midpoints());
  validate(table, options, form);
  const episodes::Choice choice = episodes::choose(table, options.episodes);
  const MortalityTable ordinary = episodes::without(table, choice.spans);
  const Design design(ordinary, form, options.fewestCohortCells);
  requireYears(design);
  const Estimate best = estimate(design, options.cohortTrend);

  Results results;
  results.terms = termsOf(design, best.coefficients, table);
  results.converged = best.converged;
  results.yearCells = design.yearCells;
  results.cohortCells = design.cohortCells;
  const CohortLattice lattice(table.ages, table.years);
  for (int k = 0; k < design.cohorts(); ++k) results.birthYears.push_back(lattice.birthYearOf(k));
  addComponents(design, results);
  results.se = Grid::Constant(design.ages(), design.years(), kUnset);
  Solver atBest(design, best.coefficients);
  const Equations::Precision precision = atBest.precision(best.freedom);
  addStatistics(design, atBest.logRates(), precision, results);
  if (!choice.spans.empty()) addEpisodes(table, choice.spans, results);

  results.options = options;
  results.options.episodes = choice.filled();
  if (form.freeLoading && form.hasCohort) {
    results.options.cohortTrend =
        best.freedom.holdCohortTrend ? CohortTrend::kZero : CohortTrend::kFree;
  }
  results.findings.tooShort = choice.tooShort;
  results.warnings = choice.warnings;
  warnOfThinData(table, design, results.warnings);
  warnOfImpossibleRates(table, results);
  results.replicates = bootstrap(ordinary, design, best, options.bootstrap, options.seed, progress);
  return results;
}

}  // namespace lexiscope::classical
