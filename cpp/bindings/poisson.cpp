#include "bindings/poisson.h"

#include <cmath>

namespace lexiscope::bindings {

using namespace poisson;

void describe(Fields& field, Choice& choice) {
  if (field.reading) {
    choice = field.object.isTrue() ? Choice::kOn : Choice::kOff;
  } else if (choice != Choice::kAutomatic) {
    field.object = val(choice == Choice::kOn);
  }
}

void describe(Fields& field, LineValues& byLine) { field.byYear(byLine.lines, byLine.values); }

void describe(Fields& field, BasisOptions& basis) {
  if (!field.reading && (basis.segments == 0 || std::isnan(basis.from))) return;
  field("segments", basis.segments);
  const auto range = field.get<std::vector<double>>("range", {basis.from, basis.to});
  basis.from = range.at(0);
  basis.to = range.at(1);
}

void describe(Fields& field, SurfaceOptions& surface) {
  // An axis of one point has neither a basis nor a lambda.
  if (field.reading || !std::isnan(surface.lambdaAge)) {
    field("basis.age", surface.age);
    field("basis.age.degree", surface.age.degree);
    field("basis.age.order", surface.age.order);
  }
  if (field.reading || !std::isnan(surface.lambdaYear)) {
    field("basis.year", surface.year);
    field("basis.year.degree", surface.year.degree);
    field("basis.year.order", surface.year.order);
  }
  field("lambda.age", surface.lambdaAge);
  field("lambda.year", surface.lambdaYear);
  field("infant", surface.infant);
  field("anchorOldest", surface.anchorOldest);
}

void describe(Fields& field, Fit& fit) {
  field("values.smooth", fit.smooth.values);
  field("values.period", fit.period.values);
  field("values.cohort", fit.cohort.values);
  field("values.se", fit.se);
  field("componentSe.smooth", fit.smooth.se);
  field("componentSe.period", fit.period.se);
  field("componentSe.cohort", fit.cohort.se);
  field("prediction.smooth", fit.prediction.values);
  field("prediction.se", fit.prediction.se);
  field("contrastErrors", fit.contrastErrors);
  field("basis", fit.basis);
  field("coefficients", fit.coefficients);
  field("summary.observations", fit.observations);
  field("summary.converged", fit.converged);
  field("summary.ed", fit.effectiveDimension);
  field("summary.deviance", fit.deviance);
  field("summary.aic", fit.aic);
  field("summary.bic", fit.bic);
  field("summary.dispersion", fit.dispersion);
  field("warnings", fit.warnings);
  field("findings", fit.findings);
}

void readScreening(Fields& field, episodes::Options& options, bool& detectHeaping) {
  if (!field.reading) return;
  field("episodes", options);
  field("heaping", detectHeaping, {"none", "detect"});
}

Request requestOf(Fields& input) {
  Request request;
  input("request.forecast", request.forecast);
  input("request.predictionAges", request.predictionAges);
  input("request.predictionYears", request.predictionYears);
  input("request.contrasts.ends", request.contrasts.ends);
  input("request.contrasts.cells", request.contrasts.cells);
  input("request.contrasts.weights", request.contrasts.weights);
  input("progress", request.progress);
  return request;
}

}  // namespace lexiscope::bindings
