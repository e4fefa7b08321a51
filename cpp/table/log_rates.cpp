#include "table/log_rates.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"

namespace lexiscope {
namespace {

void validateRates(const MortalityTable& table) {
  if (table.rates.size() == 0) throw InputError("The table has no cells. Widen the selection.");
  for (const Grid* grid : {&table.rates, &table.deaths, &table.exposures, &table.weights}) {
    if (grid->size() == 0) continue;
    if (grid->rows() != table.rates.rows() || grid->cols() != table.rates.cols()) {
      throw InputError("Rates, exposures and weights must cover the same ages and years.");
    }
    const auto bad = [](double value) { return value < 0 || std::isinf(value); };
    if (std::any_of(grid->data(), grid->data() + grid->size(), bad)) {
      throw InputError("Rates, exposures and weights must be finite and not negative.");
    }
  }
}

}  // namespace

double LogRates::weightOf(int age, int year) const {
  return !std::isnan(values(age, year)) && weights(age, year) > 0 ? weights(age, year) : 0;
}

LogRates logRatesOf(const MortalityTable& table) {
  validateRates(table);
  LogRates logs{table.ages.midpoints(), table.years.midpoints(), table.rates, table.weights};
  if (logs.weights.size() == 0) logs.weights.setOnes(table.rates.rows(), table.rates.cols());
  for (int cell = 0; cell < table.rates.size(); ++cell) {
    const double rate = table.rates(cell);
    const double exposure = table.exposures.size() > 0 ? table.exposures(cell) : kUnset;
    const double logRate = std::log(rate == 0 ? kDeathsForZero / exposure : rate);
    logs.values(cell) = std::isfinite(logRate) ? logRate : kUnset;
    if (rate == 0 && logs.weights(cell) > 0 && exposure != 0) ++logs.zeroCounts;
  }
  return logs;
}

}  // namespace lexiscope
