// A released path, with the released names: a table of rates alone, and the functions that take it.
//
//   const median::Results results = median::fit({.rates = rates}, options);
#pragma once

#include "models/respect/respect.h"

namespace lexiscope::median {

/// The fields of MortalityTable that these models read, in their released order.
struct Table {
  Grid rates;
  Grid exposures;
  Grid weights;
  bool cohortLayout = false;

  [[nodiscard]] MortalityTable whole() const {
    const auto indices = [](auto count) { return Axis::singles(0, static_cast<int>(count)); };
    return {
        indices(rates.rows()), indices(rates.cols()), cohortLayout, {}, exposures, weights, rates};
  }
};

inline Observations observe(const Table& table, bool weighted) {
  return observationsOf(table.whole(), weighted);
}

inline Plan plan(const Table& table, const Options& options) {
  Plan settled = planRespect(table.whole(), options);
  // Its callers score every candidate on every fold.
  settled.space.probeFolds = kFolds;
  return settled;
}

inline Results fit(const Table& table, const Options& options = {},
                   const ProgressListener& listener = {}) {
  return fitRespect(table.whole(), options, listener);
}

}  // namespace lexiscope::median
