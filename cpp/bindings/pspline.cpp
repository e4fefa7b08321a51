#include "models/pspline/pspline.h"

#include "bindings/poisson.h"

namespace lexiscope::bindings {

using namespace poisson;

void describe(Fields& field, ShockOptions& shocks) {
  if (field.reading) shocks.shape = ShockShape::kAge;
  field("shape", shocks.shape, {"none", "mean", "age"});
  if (shocks.shape == ShockShape::kAge) {
    field("basis.shock", shocks.basis);
  } else {
    field.ignore("basis.shock");
  }
  field("lambda.shock", shocks.lambda);
  field("scaling", shocks.alpha);
  if (field.reading || shocks.sizePasses > 0) field("sizePasses", shocks.sizePasses);
  field("sizes", shocks.sizes);
}

void describe(Fields& field, PsplineOptions& options) {
  bool hasShocks = options.shocks.shape != ShockShape::kNone;
  field("kind", hasShocks, {"pspline", "shocks"});
  describe(field, options.surface);
  field("criterion", options.criterion, {"bic", "aic", "reml"});
  field("targetEd", options.targetEd);
  field("search", options.gridSearch, {"continuous", "grid"});
  field("overdispersion", options.overdispersion);
  field("covariance", options.sandwich, {"bayesian", "sandwich"});
  field("grid", options.surface.ageCohortGrid, {"age-period", "age-cohort"});
  readScreening(field, options.episodes, options.detectHeaping);
  if (hasShocks) describe(field, options.shocks);
}

void describe(Fields& field, PsplineResults& results) {
  describe(field, results.fit);
  field("model", results.options);
}

void describe(Fields& field, CriterionProfile& profile) {
  field("lambdas", profile.lambdas);
  field("values", profile.values);
  field("eds", profile.effectiveDimensions);
}

EMSCRIPTEN_BINDINGS(pspline) {
  define("fitPspline", [](Fields& input) {
    return fitPsplineModel(input.get<MortalityTable>("table"), input.get<PsplineOptions>("model"),
                           requestOf(input));
  });
  define("profileCriterion", [](Fields& input) {
    return profileCriterion(input.get<MortalityTable>("table"), input.get<PsplineOptions>("model"));
  });
}

}  // namespace lexiscope::bindings
