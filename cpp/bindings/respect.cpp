// The steps of an L1 fit, one by one, so that the engine can spread them over its workers.
#include "models/respect/respect.h"

#include <optional>

#include "bindings/convert.h"
#include "models/respect/cross_validation.h"
#include "solvers/l1/memory.h"

namespace lexiscope::bindings {

using namespace median;

/// A list of lines, "all" or "screen".
void describe(Fields& field, LineChoice& choice) {
  if (field.object.isString()) {
    if (field.object.as<std::string>() == "all") choice.rule = LineChoice::Rule::All;
    return;
  }
  choice.rule = LineChoice::Rule::List;
  describe(field, choice.lines);
}

void describe(Fields& field, Penalties& penalties) {
  for (const Parameter& parameter : kParameters) field(parameter.name, penalties.*parameter.value);
}

void describe(Fields& field, Options& options) {
  describe(field, options.penalties);
  field("periods", options.periods);
  field("cohorts", options.cohorts);
  field("weighted", options.weighted);
  field("anchorOldest", options.anchorOldest);
}

void describe(Fields& field, Ridges& ridges) {
  field("periods", ridges.periods);
  field("cohorts", ridges.cohorts);
}

void describe(Fields& field, SearchSpace& space) {
  field("given", space.given);
  field("hasPeriods", space.hasPeriods);
  field("hasCohorts", space.hasCohorts);
  field("hasLargeShock", space.hasLargeShock);
  field("cohortLayout", space.cohortLayout);
  field("probeFolds", space.probeFolds);
}

void describe(Fields& field, Folds& folds) {
  field("first", folds.first);
  field("count", folds.count);
}

void describe(Fields& field, ScreenedLine& line) {
  field("line", line.line);
  field("meanP", line.meanP);
  field("serialP", line.serialP);
  field("selected", line.selected);
}

void describe(Fields& field, Plan& plan) {
  field("logRates", plan.observations.logRates);
  field("used", plan.observations.used);
  field("zeroCounts", plan.observations.zeroCounts);
  field.set("canTune", canCrossValidate(plan.observations));
  field("ridges", plan.ridges);
  field("space", plan.space);
  field("screened.periods", plan.screenedPeriods);
  field("screened.cohorts", plan.screenedCohorts);
}

void describe(Fields& field, SearchStep& step) {
  field("best", step.state.best);
  field("error", step.state.error);
  field("fraction", step.state.fraction);
  field("candidates", step.candidates);
  field("folds", step.state.folds);
  field.set("trials", static_cast<int>(step.candidates.size()) * step.state.folds.count);
}

void describe(Fields& field, AnchoredFit& fit) {
  field("smooth", fit.smooth);
  field("period", fit.period);
  field("cohort", fit.cohort);
  field("anchoredCells", fit.anchoredCells);
  field("objective", fit.summary.objective);
  field("dualityGap", fit.summary.dualityGap);
  field("converged", fit.summary.converged);
}

namespace {

/// An analysis larger than this is not kept for the next fit, which may need the room.
constexpr double kLargestKeptBytes = 128e6;

Observations observationsIn(Fields& input) {
  return observationsOf(input.get<MortalityTable>("table"), input.get<Options>("model").weighted);
}

/// Sliders and the folds of a comparison fit one pattern many times, so the last analysis is kept.
AnchoredFit solve(Fields& input) {
  static std::optional<ExactFitter> fitter;
  const Observations observations = observationsIn(input);
  const auto ridges = input.get<Ridges>("ridges");
  const auto penalties = input.get<Penalties>("penalties");
  if (!fitter || !fitter->suits(observations.shape, ridges))
    fitter.emplace(observations.shape, ridges);
  AnchoredFit parts = input.get<Options>("model").anchorOldest
                          ? fitWithAnchors(*fitter, observations, penalties)
                          : AnchoredFit{fitter->fit(observations, penalties)};
  if (bytesNeeded(observations.shape, ridges) > kLargestKeptBytes) fitter.reset();
  return parts;
}

}  // namespace

EMSCRIPTEN_BINDINGS(respect) {
  define("planL1", [](Fields& input) {
    return planRespect(input.get<MortalityTable>("table"), input.get<Options>("model"));
  });
  define("searchL1", [](Fields& input) {
    return resumeSearch(input.get<SearchSpace>("space"), input.get<std::vector<double>>("errors"));
  });
  define("scoreL1", [](Fields& input) {
    Fields output;
    output.set("errors",
               trialErrors(observationsIn(input), input.get<Ridges>("ridges"),
                           input.get<std::vector<Penalties>>("candidates"), input.get<int>("first"),
                           input.get<int>("count"), input.get<Folds>("folds")));
    return output;
  });
  define("solveL1", [](Fields& input) { return solve(input); });
}

}  // namespace lexiscope::bindings
