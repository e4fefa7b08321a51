#include "bindings/convert.h"
#include "models/baselines/hyndman_ullah.h"
#include "models/baselines/thin_plate.h"

namespace lexiscope::bindings {

using namespace baselines;

void describe(Fields& field, LogRates& table) {
  field("ages", table.ages);
  field("years", table.years);
  field("values", table.values);
  field("weights", table.weights);
}

void describe(Fields& field, HyndmanUllahOptions& options) {
  field("segments", options.segments);
  field("monotoneFrom", options.monotoneFrom);
  field("lambdas", options.lambdas);
}

void describe(Fields& field, Fit& fit) {
  field("smooth", fit.smooth);
  field("lambdas", fit.lambdas);
  field("observations", fit.observations);
  field("ed", fit.effectiveDimension);
  field("warnings", fit.warnings);
}

void describe(Fields& field, HyndmanUllahResults& results) {
  describe(field, results.fit);
  field("segments", results.segments);
}

EMSCRIPTEN_BINDINGS(baselines) {
  define("fitThinPlate", [](Fields& input) {
    return fitThinPlate(input.get<LogRates>("table"), {input.get("model.lambda.surface", kUnset)},
                        input.get<ProgressListener>("progress"));
  });
  define("fitHyndmanUllah", [](Fields& input) {
    return fitHyndmanUllah(input.get<LogRates>("table"), input.get<HyndmanUllahOptions>("model"));
  });
}

}  // namespace lexiscope::bindings
