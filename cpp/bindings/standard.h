// The standard across the boundary: see web/data/standard/standard.ts.
#pragma once

#include "bindings/convert.h"
#include "forecast/standard.h"

namespace lexiscope::bindings {

inline void describe(Fields& field, forecast::Vintage& vintage) {
  field("year", vintage.year);
  field("logRates", vintage.logRates);
  field("recent", vintage.recent);
  field("longTerm", vintage.longTerm);
}

/// A list of vintages, as `standardOf` gives it.
inline void describe(Fields& field, forecast::Standard& standard) {
  describe(field, standard.vintages);
}

}  // namespace lexiscope::bindings
