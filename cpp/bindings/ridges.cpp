#include "models/ridges/ridges.h"

#include "bindings/poisson.h"

namespace lexiscope::bindings {

using namespace poisson;

void describe(Fields& field, RidgeOptions& options) {
  field("periods", options.period.enabled);
  field("cohorts", options.cohort.enabled);
  describe(field, options.surface);
  field("dispersion", options.dispersion);
  readScreening(field, options.episodes, options.detectHeaping);
  if (options.period.enabled) {
    field("basis.period", options.period.basis);
    field("precisions.period", options.period.precisions);
  }
  if (options.cohort.enabled) {
    field("basis.cohort", options.cohort.basis);
    field("precisions.cohort", options.cohort.precisions);
  }
}

void describe(Fields& field, RidgeTests& tests) {
  field("lines", tests.lines);
  field("eds", tests.effectiveDimensions);
  field("pValues", tests.pValues);
  field("standsOut", tests.standsOut);
}

void describe(Fields& field, RidgeResults& results) {
  describe(field, results.fit);
  field("model", results.options);
  field("tests.periods", results.periodTests);
  field("tests.cohorts", results.cohortTests);
}

EMSCRIPTEN_BINDINGS(ridges) {
  define("fitRidges", [](Fields& input) {
    return fitRidges(input.get<MortalityTable>("table"), input.get<RidgeOptions>("model"),
                     requestOf(input));
  });
}

}  // namespace lexiscope::bindings
