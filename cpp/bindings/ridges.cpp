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
  const auto ridge = [&field](auto& kind, const char* basis, const char* precisions) {
    if (kind.enabled) {
      field(basis, kind.basis);
      field(precisions, kind.precisions);
    } else {
      field.ignore(basis);
      field.ignore(precisions);
    }
  };
  ridge(options.period, "basis.period", "precisions.period");
  ridge(options.cohort, "basis.cohort", "precisions.cohort");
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
    return fitRidgeModel(input.get<MortalityTable>("table"), input.get<RidgeOptions>("model"),
                         requestOf(input));
  });
}

}  // namespace lexiscope::bindings
