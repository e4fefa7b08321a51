// The steps of an L1 fit, one by one, so that the engine can spread them over its workers.
#include <optional>

#include "bindings/convert.h"
#include "models/respect/cross_validation.h"
#include "models/respect/respect.h"
#include "solvers/l1/memory.h"

namespace lexiscope::bindings {
namespace {

using median::LineChoice;
using median::Penalties;
using median::Ridges;
using median::Table;

/// An analysis larger than this is not kept for the next fit, which may need the room.
constexpr double kLargestKeptBytes = 128e6;

template <typename Item>
val listToJs(const std::vector<Item>& items) {
  val list = val::array();
  for (const Item& item : items) list.call<void>("push", item);
  return list;
}

LineChoice choiceFromJs(const val& choice) {
  if (choice.isString()) {
    return {choice.as<std::string>() == "all" ? LineChoice::Rule::All : LineChoice::Rule::Screen,
            {}};
  }
  LineChoice list{LineChoice::Rule::List, {}};
  fromJs(choice, list.lines);
  return list;
}

val plan(const Table& table, bool weighted, const Penalties& given, const val& periods,
         const val& cohorts) {
  return guarded([&] {
    median::Options options;
    options.penalties = given;
    options.periods = choiceFromJs(periods);
    options.cohorts = choiceFromJs(cohorts);
    options.weighted = weighted;
    const median::Plan plan = median::plan(table, options);
    val out = val::object();
    out.set("logRates", toJs(plan.observations.logRates));
    out.set("used", plan.observations.used);
    out.set("zeroCounts", plan.observations.zeroCounts);
    out.set("canTune", median::canCrossValidate(plan.observations));
    out.set("ridges", plan.ridges);
    out.set("space", plan.space);
    out.set("screenedPeriods", listToJs(plan.screenedPeriods));
    out.set("screenedCohorts", listToJs(plan.screenedCohorts));
    return out;
  });
}

val searchStep(const median::SearchSpace& space, const val& errorsSoFar) {
  return guarded([&] {
    std::vector<double> errors;
    fromJs(errorsSoFar, errors);
    const median::SearchStep step = median::resumeSearch(space, errors);
    val out = val::object();
    out.set("best", step.state.best);
    out.set("error", step.state.error);
    out.set("fraction", step.state.fraction);
    out.set("candidates", listToJs(step.candidates));
    out.set("trials", static_cast<int>(step.candidates.size()) * median::kFolds);
    return out;
  });
}

val trialErrors(const Table& table, bool weighted, const Ridges& ridges, const val& candidates,
                int first, int count) {
  return guarded([&] {
    return toJs(median::trialErrors(median::observe(table, weighted), ridges,
                                    emscripten::vecFromJSArray<Penalties>(candidates), first,
                                    count));
  });
}

/// Sliders and the folds of a comparison fit one pattern many times, so the last analysis is kept.
median::AnchoredFit decompose(const median::Observations& observations, const Ridges& ridges,
                              const Penalties& penalties, bool anchorOldest) {
  static std::optional<median::ExactFitter> fitter;
  if (!fitter || !fitter->suits(observations.shape, ridges))
    fitter.emplace(observations.shape, ridges);
  median::AnchoredFit parts = anchorOldest
                                  ? median::fitWithAnchors(*fitter, observations, penalties)
                                  : median::AnchoredFit{fitter->fit(observations, penalties)};
  if (median::bytesNeeded(observations.shape, ridges) > kLargestKeptBytes) fitter.reset();
  return parts;
}

val fitExactly(const Table& table, bool weighted, const Ridges& ridges, const Penalties& penalties,
               bool anchorOldest) {
  return guarded([&] {
    const median::AnchoredFit parts =
        decompose(median::observe(table, weighted), ridges, penalties, anchorOldest);
    val out = val::object();
    out.set("smooth", toJs(parts.smooth));
    out.set("period", toJs(parts.period));
    out.set("cohort", toJs(parts.cohort));
    out.set("anchoredCells", parts.anchoredCells);
    out.set("objective", parts.summary.objective);
    out.set("dualityGap", parts.summary.dualityGap);
    out.set("converged", parts.summary.converged);
    return out;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(median) {
  using emscripten::value_object;
  value_object<Table> table("L1Table");
  arrayField<&Table::rates>(table, "rates");
  arrayField<&Table::exposures>(table, "exposures");
  arrayField<&Table::weights>(table, "weights");
  table.field("cohortLayout", &Table::cohortLayout);

  value_object<Ridges> ridges("L1Ridges");
  arrayField<&Ridges::periods>(ridges, "periods");
  arrayField<&Ridges::cohorts>(ridges, "cohorts");

  value_object<Penalties> penalties("L1Penalties");
  for (const median::Parameter& parameter : median::kParameters) {
    penalties.field(parameter.name, parameter.value);
  }

  value_object<median::SearchSpace>("L1SearchSpace")
      .field("given", &median::SearchSpace::given)
      .field("hasPeriods", &median::SearchSpace::hasPeriods)
      .field("hasCohorts", &median::SearchSpace::hasCohorts)
      .field("hasLargeShock", &median::SearchSpace::hasLargeShock)
      .field("cohortLayout", &median::SearchSpace::cohortLayout);

  value_object<median::ScreenedLine>("L1ScreenedLine")
      .field("line", &median::ScreenedLine::line)
      .field("meanP", &median::ScreenedLine::meanP)
      .field("serialP", &median::ScreenedLine::serialP)
      .field("selected", &median::ScreenedLine::selected);

  emscripten::function("planL1", &plan);
  emscripten::function("searchL1", &searchStep);
  emscripten::function("scoreL1", &trialErrors);
  emscripten::function("solveL1", &fitExactly);
}

}  // namespace lexiscope::bindings
