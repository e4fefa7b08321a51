#include "bindings/convert.h"
#include "models/baselines/hyndman_ullah.h"
#include "models/baselines/thin_plate.h"

namespace lexiscope::bindings {

using namespace baselines;

void describe(Fields& field, HyndmanUllahOptions& options) {
  field("segments", options.segments);
  field("monotoneFrom", options.monotoneFrom);
  field("lambdas", options.lambdas);
}

void describe(Fields& field, Fit& fit) {
  field("smooth", fit.smooth);
  field("observed", fit.observed.values);
  field("zeroCounts", fit.observed.zeroCounts);
  field("lambdas", fit.lambdas);
  field("observations", fit.observations);
  field("ed", fit.effectiveDimension);
  field("warnings", fit.warnings);
}

EMSCRIPTEN_BINDINGS(baselines) {
  define("fitThinPlate", [](Fields& input) {
    return fitThinPlate(input.get<MortalityTable>("table"),
                        {input.get("model.lambda.surface", kUnset)},
                        input.get<ProgressListener>("progress"));
  });
  define("fitHyndmanUllah", [](Fields& input) {
    auto options = input.get<HyndmanUllahOptions>("model");
    auto [fit, segments] = fitHyndmanUllah(input.get<MortalityTable>("table"), options);
    Fields output;
    describe(output, fit);
    output("model.segments", segments);
    output("model.monotoneFrom", options.monotoneFrom);
    return output;
  });
}

}  // namespace lexiscope::bindings
