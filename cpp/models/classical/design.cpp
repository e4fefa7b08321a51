#include "models/classical/design.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "models/classical/classical_rule.h"
#include "models/classical/cohorts.h"

namespace lexiscope::classical {
namespace {

/// A weighted sum of squares about the mean.
struct Spread {
  double weight = 0;
  double first = 0;
  double second = 0;

  void add(double value, double itsWeight) {
    weight += itsWeight;
    first += itsWeight * value;
    second += itsWeight * value * value;
  }
  [[nodiscard]] double squares() const { return second - first * first / weight; }
};

}  // namespace

Design::Design(const MortalityTable& table, Form modelForm, int fewestCohortCells)
    : form(std::move(modelForm)),
      deaths(table.deaths.rows(), table.deaths.cols()),
      exposures(deaths.rows(), deaths.cols()) {
  for (int year = 0; year < years(); ++year) {
    for (int age = 0; age < ages(); ++age) {
      const double weight = table.weightOf(age, year);
      deaths(age, year) = weight > 0 ? weight * table.deaths(age, year) : 0;
      exposures(age, year) = weight > 0 ? weight * table.exposures(age, year) : 0;
    }
  }
  const CohortLattice lattice(table.ages, table.years);
  strands = lattice.strands();
  ageSteps = lattice.stepsBelowOldest();
  for (const double start : table.years.starts) yearSteps.push_back(lattice.stepsTo(start));
  if (form.hasCohort) {
    cohortCells.resize(lattice.size());
    dropShortCohorts(fewestCohortCells);
  }
  dropBarrenLines();
  if (form.freeLoading) shareLoadings(table);
}

void Design::dropBarrenLines() {
  while (dropBarrenOnce()) {
  }
  countCells();
}

int Design::yearsInUse() const {
  return years() - static_cast<int>(std::count(yearCells.begin(), yearCells.end(), 0));
}

void Design::countCells() {
  ageCells.assign(ages(), 0);
  yearCells.assign(years(), 0);
  cohortCells.assign(cohorts(), 0);
  for (int year = 0; year < years(); ++year) {
    for (int age = 0; age < ages(); ++age) {
      if (!uses(age, year)) continue;
      ++ageCells[age];
      ++yearCells[year];
      if (form.hasCohort) ++cohortCells[cohortOf(age, year)];
    }
  }
}

void Design::dropShortCohorts(int fewestCells) {
  countCells();
  const int longest = *std::max_element(cohortCells.begin(), cohortCells.end());
  const int needed = std::min(fewestCells, longest / 2);
  for (int year = 0; year < years(); ++year) {
    for (int age = 0; age < ages(); ++age) {
      if (cohortCells[cohortOf(age, year)] < needed) deaths(age, year) = exposures(age, year) = 0;
    }
  }
}

/// A year needs deaths at as many ages as it has indices. True if any cell was dropped.
bool Design::dropBarrenOnce() {
  std::vector<int> byAge(ages());
  std::vector<int> byYear(years());
  std::vector<int> byCohort(cohorts());
  for (int year = 0; year < years(); ++year) {
    for (int age = 0; age < ages(); ++age) {
      if (deaths(age, year) == 0) continue;
      ++byAge[age];
      ++byYear[year];
      if (form.hasCohort) ++byCohort[cohortOf(age, year)];
    }
  }
  const int before = barrenCells;
  for (int year = 0; year < years(); ++year) {
    for (int age = 0; age < ages(); ++age) {
      const bool barren = byYear[year] < indices() || (form.hasLevel && byAge[age] == 0) ||
                          (form.hasCohort && byCohort[cohortOf(age, year)] == 0);
      if (!barren || !uses(age, year)) continue;
      deaths(age, year) = exposures(age, year) = 0;
      ++barrenCells;
    }
  }
  return barrenCells > before;
}

/// The thinnest group of ages joins its thinner neighbour, until every group has enough deaths.
void Design::shareLoadings(const MortalityTable& table) {
  Spread all;
  for (int year = 0; year < years(); ++year) all.add(year, yearCells[year] > 0 ? 1 : 0);
  std::vector<int> firstAges;
  std::vector<double> totals;
  for (int age = 0; age < ages(); ++age) {
    if (ageCells[age] == 0) continue;
    firstAges.push_back(age);
    Spread own;
    for (int year = 0; year < years(); ++year) {
      if (uses(age, year)) own.add(year, table.deaths(age, year));
    }
    totals.push_back(own.squares() * all.weight / all.squares());
  }
  while (totals.size() > 1) {
    const int last = static_cast<int>(totals.size()) - 1;
    const int thinnest = std::min_element(totals.begin(), totals.end()) - totals.begin();
    if (totals[thinnest] >= kClassical.deathsForLoading) break;
    const bool joinsYounger =
        thinnest == last || (thinnest > 0 && totals[thinnest - 1] < totals[thinnest + 1]);
    const int older = joinsYounger ? thinnest : thinnest + 1;
    totals[older - 1] += totals[older];
    totals.erase(totals.begin() + older);
    firstAges.erase(firstAges.begin() + older);
  }
  loadingOwner.resize(ages());
  std::iota(loadingOwner.begin(), loadingOwner.end(), 0);
  for (int age = 0; age < ages(); ++age) {
    if (ageCells[age] == 0) continue;
    loadingOwner[age] = *(std::upper_bound(firstAges.begin(), firstAges.end(), age) - 1);
  }
}

}  // namespace lexiscope::classical
