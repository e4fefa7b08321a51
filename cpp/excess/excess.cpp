#include "excess/excess.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/errors.h"
#include "excess/baselines.h"
#include "excess/excess_rule.h"
#include "life/expectancy.h"

namespace lexiscope::excess {
namespace {

using Eigen::all;
using Eigen::ArrayXd;

/// A part or the sum of several, with zero in the cells that are not known.
struct Tallied {
  Grid deaths;
  Grid exposures;
  Expectation expectation;
  life::Sex sex = life::Sex::kTotal;
};

HardestHit hardestHitOf(const Axis& ages, const ArrayXd& deaths, const ArrayXd& expected) {
  const ArrayXd at = ArrayXd::Map(ages.midpoints().data(), ages.size());
  const double prior = kExcess.hardestPriorDeaths + kExcess.hardestPriorShare * expected.sum();
  ArrayXd excess(ages.size());
  for (int age = 0; age < ages.size(); ++age) {
    const ArrayXd near = ((at - at[age]).abs() <= kExcess.hardestReach).cast<double>();
    const double usual = (near * expected).sum();
    excess[age] =
        ((near * deaths).sum() - usual - kExcess.hardestNoise * std::sqrt(usual)) / (usual + prior);
  }
  int first = 0;
  const double peak = excess.maxCoeff(&first);
  // The run goes as far as the excess stays above half of the peak. Where noise explains every age,
  // the peak is negative.
  const double half = peak - std::abs(peak) / 2;
  int last = first;
  while (first > 0 && excess[first - 1] > half) --first;
  while (last + 1 < ages.size() && excess[last + 1] > half) ++last;
  const auto hardest = Eigen::seq(first, last);
  const double baseline = expected(hardest).sum();
  return {{ages.starts[first], ages.starts[last] + ages.widths[last] - 1},
          baseline > 0 ? deaths(hardest).sum() / baseline - 1 : 0};
}

/// The index of the first age of a life table's open group.
int openGroupOf(const Axis& ages, const ArrayXd& deaths) {
  int open = ages.size() - 1;
  while (open > 0 && ages.starts[open - 1] >= kExcess.youngestOpenAge &&
         (ages.starts[open] > kExcess.oldestOpenAge ||
          deaths.tail(ages.size() - open).sum() < kExcess.openGroupDeaths)) {
    --open;
  }
  return open;
}

/// If `open` is an index, the ages from it on are pooled into the open group.
double expectancyOf(Axis ages, const ArrayXd& deaths, const ArrayXd& exposures, life::Sex sex,
                    int open) {
  if (exposures.sum() == 0) return kUnset;
  ArrayXd rates = (exposures > 0).select(deaths / exposures, kUnset);
  if (open < 0) return life::expectancy(ages, rates, sex);
  const int pooled = ages.size() - open;
  rates(open) = deaths.tail(pooled).sum() / exposures.tail(pooled).sum();
  ages.starts.resize(open + 1);
  ages.widths.resize(open + 1);
  return rates(open) == 0 ? kUnset : life::expectancy(ages, rates, sex, true);
}

Count countOf(const Tallied& part, const MortalityTable& frame, const Plan& plan,
              const Summer& summer, const Options& options) {
  const Expectation& expectation = part.expectation;
  const std::vector<int>& counted = summer.ages();
  Count count;
  count.sums.deaths = summer(part.deaths(all, plan.counted));
  count.sums.exposures = summer(part.exposures(all, plan.counted));
  setExpected(count.sums, expectation, frame.years, plan, summer);

  const Axis ages = someOf(frame.ages, counted);
  const bool isOpen = options.lastAgeIsOpen && counted.back() + 1 == frame.ages.size();
  for (int k = 0; const int year : plan.counted) {
    const ArrayXd deaths = part.deaths(counted, year);
    const ArrayXd exposures = part.exposures(counted, year);
    const ArrayXd expected = expectation.lifeTableDeaths(counted, k++);
    const int open = isOpen ? openGroupOf(ages, deaths) : -1;
    count.observedLife.push_back(expectancyOf(ages, deaths, exposures, part.sex, open));
    count.expectedLife.push_back(expectancyOf(ages, expected, exposures, part.sex, open));
  }
  count.hardestHit = hardestHitOf(ages, part.deaths(counted, plan.counted).rowwise().sum(),
                                  expectation.deaths(counted, plan.counted).rowwise().sum().max(0));
  for (int year = 0; year < frame.years.size(); ++year) {
    const bool hasData = part.exposures(counted, year).sum() > 0;
    const bool isReached = year >= plan.firstYear() && year <= plan.lastYear();
    count.yearlyDeaths.push_back(hasData ? part.deaths(counted, year).sum() : kUnset);
    count.yearlyExpected.push_back(
        hasData && isReached ? std::max(0.0, expectation.deaths(counted, year).sum()) : kUnset);
  }
  return count;
}

void validate(const std::vector<Part>& parts, const Options& options) {
  if (parts.empty()) throw InputError("Excess deaths need a table.");
  const MortalityTable& first = parts[0].table;
  for (const auto& [table, sex] : parts) {
    table.validate({});
    if (table.ages.starts != first.ages.starts || table.years.starts != first.years.starts ||
        table.cohortLayout != first.cohortLayout) {
      throw InputError("Tables whose excess deaths are summed must share their ages and years.");
    }
  }
  if (!(options.window >= 1)) throw InputError("A baseline must look back a year or more.");
}

}  // namespace

Excess countExcess(std::vector<Part> parts, const Options& options) {
  validate(parts, options);
  for (Part& part : parts) part.table = byCalendarYear(std::move(part.table));
  const MortalityTable& frame = parts[0].table;
  const Summer summer(frame.ages, options);
  const Plan plan = planFor(parts, options);

  const auto tallied = [&](const Part& part) {
    const MortalityTable& table = part.table;
    return Tallied{known(table).select(table.deaths, 0), known(table).select(table.exposures, 0),
                   expectationOf(table, plan, summer), part.sex};
  };
  Tallied sum = tallied(parts[0]);
  for (size_t k = 1; k < parts.size(); ++k) {
    const Tallied next = tallied(parts[k]);
    sum.deaths += next.deaths;
    sum.exposures += next.exposures;
    sum.expectation += next.expectation;
    sum.sex = life::Sex::kTotal;
  }

  Excess excess{plan.baseline, frame.years, plan.learned,
                plan.counted,  {},          countOf(sum, frame, plan, summer, options)};
  for (const int year : plan.counted) {
    // Files often leave the cell blank where nobody is alive.
    const auto lacksCells = [&](const Part& part) {
      const auto isEmpty = part.table.exposures == 0;
      return !(known(part.table) || isEmpty)(summer.ages(), year).all();
    };
    if (std::any_of(parts.begin(), parts.end(), lacksCells)) excess.incomplete.push_back(year);
  }
  return excess;
}

}  // namespace lexiscope::excess
