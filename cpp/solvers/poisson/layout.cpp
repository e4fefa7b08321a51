#include "solvers/poisson/layout.h"

#include "common/errors.h"

namespace lexiscope::poisson {
namespace {

bool isSingle(const Axis& axis) {
  return axis.starts.back() + axis.widths.back() - axis.starts.front() == axis.size();
}

}  // namespace

Layout::Layout(const MortalityTable& table, const Axis& forecast, bool ageCohortGrid)
    : ages(table.ages),
      columns(table.years),
      columnsAreCohorts(table.cohortLayout || ageCohortGrid),
      skewed(ageCohortGrid && !table.cohortLayout),
      years(table.years.size() + forecast.size()),
      firstForecastCell(table.ages.size() * table.years.size()) {
  columns.starts.insert(columns.starts.end(), forecast.starts.begin(), forecast.starts.end());
  columns.widths.insert(columns.widths.end(), forecast.widths.begin(), forecast.widths.end());
  const int rows = ages.size();
  if (skewed) {
    if (!isSingle(ages) || !isSingle(columns) || rows == 1 || table.years.size() == 1) {
      throw InputError(
          "The age-cohort grid needs single ages and single years, and more than one of each. "
          "Use 1x1 files, or the age-period grid.");
    }
    columns = Axis::singles(columns.starts.front() - ages.starts.back(), years + rows - 1);
  }
  deaths = exposures = weights = Grid::Zero(rows, columns.size());
  tableCell.assign(deaths.size(), kOutside);
  for (int year = 0; year < years; ++year) {
    for (int age = 0; age < rows; ++age) {
      const int column = skewed ? year + rows - 1 - age : year;
      tableCell[age + rows * column] = age + rows * year;
      const double weight = year < table.years.size() ? table.weightOf(age, year) : 0;
      if (weight == 0) continue;
      weights(age, column) = weight;
      deaths(age, column) = table.deaths(age, year);
      exposures(age, column) = table.exposures(age, year);
      ++observations;
    }
  }
}

Grid Layout::toTable(const Grid& grid) const {
  Grid arranged(ages.size(), years);
  for (int cell = 0; cell < grid.size(); ++cell) {
    if (tableCell[cell] != kOutside) arranged(tableCell[cell]) = grid(cell);
  }
  return arranged;
}

}  // namespace lexiscope::poisson
