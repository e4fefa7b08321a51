// Fits one table natively, for the test that compares the native build with the wasm build.
//
// Standard input: the model's name, the first age and year, the numbers of ages and years, then the
// deaths and the exposures, age by age. Standard output: the criterion, then the fitted log rates.
#include <iomanip>
#include <iostream>
#include <string>

#include "models/respect/respect.h"
#include "poisson/pspline.h"
#include "poisson/ridges.h"

namespace {

using lexiscope::Axis;
using lexiscope::Grid;
using lexiscope::MortalityTable;
namespace median = lexiscope::median;
namespace poisson = lexiscope::poisson;

template <typename Value>
Value next() {
  Value value{};
  std::cin >> value;
  return value;
}

Grid readGrid(int ages, int years) {
  Grid grid(ages, years);
  for (double& value : grid.reshaped<Eigen::RowMajor>()) value = next<double>();
  return grid;
}

MortalityTable readTable() {
  const auto firstAge = next<double>();
  const auto firstYear = next<double>();
  const auto ages = next<int>();
  const auto years = next<int>();
  MortalityTable table;
  table.ages = Axis::singles(firstAge, ages);
  table.years = Axis::singles(firstYear, years);
  table.deaths = readGrid(ages, years);
  table.exposures = readGrid(ages, years);
  table.rates = table.deaths / table.exposures;
  return table;
}

void print(double criterion, Grid fitted, const Grid& period, const Grid& cohort) {
  if (period.size() > 0) fitted += period;
  if (cohort.size() > 0) fitted += cohort;
  std::cout << std::setprecision(17) << criterion << '\n' << fitted << '\n';
}

void print(const poisson::Fit& fit) {
  print(fit.bic, fit.smooth.values, fit.period.values, fit.cohort.values);
}

void printRespect(const MortalityTable& table) {
  median::Options options;
  options.penalties = {0.31, 0.43, 0.53, 4.1, 4.3, 0.047, 0.059};
  const median::Results fit = median::fitRespect(table, options);
  print(fit.summary.objective, fit.smooth, fit.period, fit.cohort);
}

}  // namespace

int main() {
  const auto model = next<std::string>();
  const MortalityTable table = readTable();
  if (model == "respect") {
    printRespect(table);
  } else if (model == "ridges") {
    print(poisson::fitRidges(table).fit);
  } else {
    poisson::PsplineOptions options;
    if (model == "shocks") {
      options.surface.lambdaAge = 10;
      options.surface.lambdaYear = 300;
      options.shocks.shape = poisson::ShockShape::kAge;
      options.shocks.lambda = 20;
      options.shocks.alpha = 1;
    }
    print(poisson::fitPspline(table, options).fit);
  }
}
