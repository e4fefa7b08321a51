// The Poisson models. web/models/poisson/core-types.ts mirrors these value objects.
#include "bindings/convert.h"
#include "models/pspline/pspline.h"
#include "models/ridges/ridges.h"

namespace lexiscope::poisson {
namespace {

using bindings::arrayField;
using bindings::enumField;
using bindings::guarded;
using emscripten::val;
using emscripten::value_object;

Request withProgress(Request request, const val& callback) {
  request.progress = bindings::progressListener(callback);
  return request;
}

val psplineJob(const Table& table, const PsplineOptions& options, const Request& request,
               const val& progress) {
  return guarded([&] { return fitPspline(table, options, withProgress(request, progress)); });
}

val ridgesJob(const Table& table, const RidgeOptions& options, const Request& request,
              const val& progress) {
  return guarded([&] { return fitRidges(table, options, withProgress(request, progress)); });
}

val profileJob(const Table& table, const PsplineOptions& options) {
  return guarded([&] { return profileCriterion(table, options); });
}

void bindInputs() {
  value_object<Axis> axis("PoissonAxis");
  arrayField<&Axis::starts>(axis, "starts");
  arrayField<&Axis::widths>(axis, "widths");

  value_object<Table> table("PoissonTable");
  table.field("ages", &Table::ages)
      .field("years", &Table::years)
      .field("cohortLayout", &Table::cohortLayout);
  arrayField<&Table::deaths>(table, "deaths");
  arrayField<&Table::exposures>(table, "exposures");
  arrayField<&Table::weights>(table, "weights");

  value_object<Contrasts> contrasts("Contrasts");
  arrayField<&Contrasts::ends>(contrasts, "ends");
  arrayField<&Contrasts::cells>(contrasts, "cells");
  arrayField<&Contrasts::weights>(contrasts, "weights");

  value_object<Request> request("PoissonRequest");
  request.field("forecast", &Request::forecast).field("contrasts", &Request::contrasts);
  arrayField<&Request::predictionAges>(request, "predictionAges");
  arrayField<&Request::predictionYears>(request, "predictionYears");
}

void bindOptions() {
  value_object<BasisOptions>("BasisOptions")
      .field("segments", &BasisOptions::segments)
      .field("from", &BasisOptions::from)
      .field("to", &BasisOptions::to)
      .field("degree", &BasisOptions::degree)
      .field("order", &BasisOptions::order);

  value_object<SurfaceOptions> surface("SurfaceOptions");
  surface.field("age", &SurfaceOptions::age)
      .field("year", &SurfaceOptions::year)
      .field("lambdaAge", &SurfaceOptions::lambdaAge)
      .field("lambdaYear", &SurfaceOptions::lambdaYear)
      .field("ageCohortGrid", &SurfaceOptions::ageCohortGrid);
  enumField<&SurfaceOptions::infant>(surface, "infant");
  enumField<&SurfaceOptions::anchorOldest>(surface, "anchorOldest");

  value_object<LineValues> lineValues("LineValues");
  arrayField<&LineValues::lines>(lineValues, "lines");
  arrayField<&LineValues::values>(lineValues, "values");

  value_object<ShockOptions> shocks("ShockOptions");
  shocks.field("basis", &ShockOptions::basis)
      .field("lambda", &ShockOptions::lambda)
      .field("alpha", &ShockOptions::alpha)
      .field("sizePasses", &ShockOptions::sizePasses)
      .field("sizes", &ShockOptions::sizes);
  enumField<&ShockOptions::shape>(shocks, "shape");

  value_object<PsplineOptions> pspline("PsplineOptions");
  pspline.field("surface", &PsplineOptions::surface)
      .field("shocks", &PsplineOptions::shocks)
      .field("targetEd", &PsplineOptions::targetEd)
      .field("gridSearch", &PsplineOptions::gridSearch)
      .field("overdispersion", &PsplineOptions::overdispersion)
      .field("sandwich", &PsplineOptions::sandwich);
  enumField<&PsplineOptions::criterion>(pspline, "criterion");

  value_object<CurveOptions>("CurveOptions")
      .field("enabled", &CurveOptions::enabled)
      .field("basis", &CurveOptions::basis)
      .field("precisions", &CurveOptions::precisions);

  value_object<RidgeOptions>("RidgeOptions")
      .field("surface", &RidgeOptions::surface)
      .field("period", &RidgeOptions::period)
      .field("cohort", &RidgeOptions::cohort)
      .field("dispersion", &RidgeOptions::dispersion);
}

void bindResults() {
  value_object<Component> component("Component");
  arrayField<&Component::values>(component, "values");
  arrayField<&Component::se>(component, "se");

  value_object<Fit> fit("PoissonFit");
  fit.field("smooth", &Fit::smooth)
      .field("period", &Fit::period)
      .field("cohort", &Fit::cohort)
      .field("prediction", &Fit::prediction)
      .field("observations", &Fit::observations)
      .field("effectiveDimension", &Fit::effectiveDimension)
      .field("deviance", &Fit::deviance)
      .field("aic", &Fit::aic)
      .field("bic", &Fit::bic)
      .field("dispersion", &Fit::dispersion)
      .field("converged", &Fit::converged);
  arrayField<&Fit::se>(fit, "se");
  arrayField<&Fit::contrastErrors>(fit, "contrastErrors");
  arrayField<&Fit::basis>(fit, "basis");
  arrayField<&Fit::coefficients>(fit, "coefficients");
  arrayField<&Fit::warnings>(fit, "warnings");

  value_object<PsplineResults>("PsplineResults")
      .field("fit", &PsplineResults::fit)
      .field("options", &PsplineResults::options);

  value_object<RidgeTests> tests("RidgeTests");
  arrayField<&RidgeTests::lines>(tests, "lines");
  arrayField<&RidgeTests::effectiveDimensions>(tests, "effectiveDimensions");
  arrayField<&RidgeTests::pValues>(tests, "pValues");
  arrayField<&RidgeTests::standsOut>(tests, "standsOut");

  value_object<RidgeResults>("RidgeResults")
      .field("fit", &RidgeResults::fit)
      .field("options", &RidgeResults::options)
      .field("periodTests", &RidgeResults::periodTests)
      .field("cohortTests", &RidgeResults::cohortTests);

  value_object<CriterionProfile> profile("CriterionProfile");
  arrayField<&CriterionProfile::lambdas>(profile, "lambdas");
  arrayField<&CriterionProfile::values>(profile, "values");
  arrayField<&CriterionProfile::effectiveDimensions>(profile, "effectiveDimensions");
}

}  // namespace

EMSCRIPTEN_BINDINGS(poisson) {
  bindInputs();
  bindOptions();
  bindResults();
  emscripten::function("fitPspline", &psplineJob);
  emscripten::function("fitRidges", &ridgesJob);
  emscripten::function("profileCriterion", &profileJob);
}

}  // namespace lexiscope::poisson
