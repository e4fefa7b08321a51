// The comparison methods. web/models/baselines/tasks.ts mirrors these value objects.
#include "bindings/convert.h"
#include "models/baselines/hyndman_ullah.h"
#include "models/baselines/thin_plate.h"

namespace lexiscope::baselines {
namespace {

using bindings::arrayField;
using bindings::guarded;
using emscripten::val;
using emscripten::value_object;

val thinPlateJob(const LogRates& table, const ThinPlateOptions& options, const val& progress) {
  return guarded(
      [&] { return fitThinPlate(table, options, bindings::progressListener(progress)); });
}

val hyndmanUllahJob(const LogRates& table, const HyndmanUllahOptions& options) {
  return guarded([&] { return fitHyndmanUllah(table, options); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(baselines) {
  value_object<LogRates> table("LogRates");
  arrayField<&LogRates::ages>(table, "ages");
  arrayField<&LogRates::years>(table, "years");
  arrayField<&LogRates::values>(table, "values");
  arrayField<&LogRates::weights>(table, "weights");

  value_object<ThinPlateOptions>("ThinPlateOptions").field("lambda", &ThinPlateOptions::lambda);

  value_object<HyndmanUllahOptions> options("HyndmanUllahOptions");
  options.field("segments", &HyndmanUllahOptions::segments)
      .field("monotoneFrom", &HyndmanUllahOptions::monotoneFrom);
  arrayField<&HyndmanUllahOptions::lambdas>(options, "lambdas");

  value_object<Fit> fit("BaselineFit");
  fit.field("observations", &Fit::observations)
      .field("effectiveDimension", &Fit::effectiveDimension);
  arrayField<&Fit::smooth>(fit, "smooth");
  arrayField<&Fit::lambdas>(fit, "lambdas");
  arrayField<&Fit::warnings>(fit, "warnings");

  value_object<HyndmanUllahResults>("HyndmanUllahResults")
      .field("fit", &HyndmanUllahResults::fit)
      .field("segments", &HyndmanUllahResults::segments);

  emscripten::function("fitThinPlate", &thinPlateJob);
  emscripten::function("fitHyndmanUllah", &hyndmanUllahJob);
}

}  // namespace lexiscope::baselines
