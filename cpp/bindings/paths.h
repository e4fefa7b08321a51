// Sample paths across the boundary: see web/forecasts/paths.ts.
#pragma once

#include "bindings/convert.h"
#include "forecast/paths.h"

namespace lexiscope::bindings {

void describe(Fields& field, forecast::PathModel& model);

}  // namespace lexiscope::bindings
