#include "models/respect/respect.h"

#include <algorithm>
#include <utility>

#include "models/respect/cross_validation.h"
#include "models/respect/shocks.h"
#include "solvers/l1/memory.h"

namespace lexiscope::median {
namespace {

using Rule = LineChoice::Rule;

/// The lines that the choice leaves open: for screening, all that it might select.
std::vector<int> eligibleLines(const Shape& shape, RidgeKind kind, const LineChoice& choice) {
  std::vector<int> lines = choice.rule == Rule::List ? choice.lines : linesOf(shape, kind);
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  std::erase_if(lines, [&](int line) { return !canHaveRidge(shape, kind, line); });
  return lines;
}

std::vector<int> selectedLines(const std::vector<ScreenedLine>& screened) {
  std::vector<int> lines;
  for (const ScreenedLine& line : screened) {
    if (line.selected) lines.push_back(line.line);
  }
  return lines;
}

}  // namespace

Options Options::withoutRidges() {
  Options options;
  options.periods.rule = options.cohorts.rule = Rule::List;
  return options;
}

Plan planRespect(const MortalityTable& table, const Options& options) {
  validate(options.penalties);
  Plan settled;
  settled.observations = observationsOf(table, options.weighted);
  const Shape& shape = settled.observations.shape;
  settled.ridges = {eligibleLines(shape, RidgeKind::Period, options.periods),
                    eligibleLines(shape, RidgeKind::Cohort, options.cohorts)};
  requireMemory(shape, settled.ridges, options.memoryLimit);
  if (options.periods.rule == Rule::Screen) {
    settled.screenedPeriods = screen(settled.observations, RidgeKind::Period);
    settled.ridges.periods = selectedLines(settled.screenedPeriods);
  }
  if (options.cohorts.rule == Rule::Screen) {
    settled.screenedCohorts = screen(settled.observations, RidgeKind::Cohort);
    settled.ridges.cohorts = selectedLines(settled.screenedCohorts);
  }
  settled.space = {options.penalties,
                   !settled.ridges.periods.empty(),
                   !settled.ridges.cohorts.empty(),
                   hasLargeShock(settled.observations, settled.ridges),
                   shape.cohortLayout,
                   probeFoldsFor(settled.observations)};
  return settled;
}

Results fitRespect(const MortalityTable& table, const Options& options,
                   const ProgressListener& listener) {
  Plan settled = planRespect(table, options);
  const Observations& observations = settled.observations;
  const auto score = [&](const std::vector<Penalties>& candidates,
                         const SearchState& state) -> std::optional<std::vector<double>> {
    if (!canCrossValidate(observations)) return {};
    if (listener) listener("Tuning", state.fraction, state.error);
    const int trials = static_cast<int>(candidates.size()) * state.folds.count;
    return trialErrors(observations, settled.ridges, candidates, 0, trials, state.folds);
  };
  const SearchState tuned = search(settled.space, score);
  ExactFitter fitter(observations.shape, settled.ridges);
  AnchoredFit parts = options.anchorOldest
                          ? fitWithAnchors(fitter, observations, tuned.best, options.solver)
                          : AnchoredFit{fitter.fit(observations, tuned.best, options.solver)};
  return {std::move(settled), std::move(parts), tuned.best, tuned.error};
}

}  // namespace lexiscope::median
