#include "regions/regions.h"

#include "bindings/convert.h"

namespace lexiscope::bindings {

using namespace regions;

void describe(Fields& field, Counts& counts) {
  field("deaths", counts.deaths);
  field("exposures", counts.exposures);
}

void describe(Fields& field, Options& options) {
  field("ages", options.ages);
  field("sex", options.sex, {"total", "female", "male"});
  field("times", options.times);
  field("period", options.period);
  field("expectancyFrom", options.expectancyFrom);
  field("shares", options.shares);
  field("z", options.z);
  field("futureRates", options.futureRates);
  field("yearsAhead", options.yearsAhead);
}

void describe(Fields& field, Estimate& estimate) {
  field("value", estimate.value);
  field("lower", estimate.lower);
  field("upper", estimate.upper);
}

void describe(Fields& field, Figures& figures) {
  field("expectancies", figures.expectancies);
  field("ratio", figures.ratio);
  field("rate", figures.rate);
}

void describe(Fields& field, RegionFigures& figures) {
  field("smoothed", figures.smoothed);
  field("direct", figures.direct);
  field("deaths", figures.deaths);
  field("expected", figures.expected);
  field("futureGaps", figures.futureGaps);
  field("futureErrors", figures.futureErrors);
}

void describe(Fields& field, Regions& all) {
  field("whole", all.whole);
  field("regions", all.regions);
  field("converged", all.converged);
}

EMSCRIPTEN_BINDINGS(regions) {
  define("estimateRegions", [](Fields& input) {
    return estimateRegions(input.get<Counts>("whole"), input.get<std::vector<Counts>>("regions"),
                           input.get<Options>("options"), input.get<ProgressListener>("progress"));
  });
}

}  // namespace lexiscope::bindings
