// The cells that take part in a fit, and the terms that they can support.
//
// The likelihood has no maximum if a term rests on no deaths: it would go to minus infinity. Such
// ages, years and cohorts are set aside, and their terms are filled in afterwards.
#pragma once

#include <vector>

#include "models/classical/family.h"
#include "table/table.h"

namespace lexiscope::classical {

struct Design {
  /// A cohort needs `fewestCohortCells`, or half as many as the longest has, if that is less.
  Design(const MortalityTable& table, Form modelForm, int fewestCohortCells);

  /// To be called again if `deaths` are changed.
  void dropBarrenLines();

  [[nodiscard]] int ages() const { return static_cast<int>(deaths.rows()); }
  [[nodiscard]] int years() const { return static_cast<int>(deaths.cols()); }
  [[nodiscard]] int indices() const { return static_cast<int>(form.loadings.cols()); }
  [[nodiscard]] int cohorts() const { return static_cast<int>(cohortCells.size()); }
  [[nodiscard]] int yearsInUse() const;
  [[nodiscard]] int cohortOf(int age, int year) const { return yearSteps[year] + ageSteps[age]; }
  [[nodiscard]] bool uses(int age, int year) const { return exposures(age, year) > 0; }

  Form form;
  /// Both are multiplied by the weights, and so are zero in the cells that take no part.
  Grid deaths;
  Grid exposures;
  std::vector<int> yearSteps;
  std::vector<int> ageSteps;
  /// See CohortLattice.
  int strands = 1;
  /// The number of cells in use. There are no cohorts if the form has no such term.
  std::vector<int> ageCells;
  std::vector<int> yearCells;
  std::vector<int> cohortCells;
  /// For each age, the first of the ages with which it shares an estimated loading.
  std::vector<int> loadingOwner;
  /// Cells set aside for want of deaths in their age, year or cohort.
  int barrenCells = 0;

 private:
  void countCells();
  void dropShortCohorts(int fewestCells);
  bool dropBarrenOnce();
  void shareLoadings(const MortalityTable& table);
};

}  // namespace lexiscope::classical
