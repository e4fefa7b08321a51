// The classical models and their forecast. See web/models/classical/fit.ts.
#include "models/classical/classical.h"

#include "bindings/episodes.h"
#include "bindings/paths.h"
#include "forecast/random_walk.h"

namespace lexiscope::bindings {

using namespace classical;

void describe(Fields& field, classical::Options& options) {
  field("kind", options.kind,
        {"lee-carter", "apc", "cbd", "m7", "plat", "renshaw-haberman", "hermite"});
  field("fewestCohortCells", options.fewestCohortCells);
  field("cohortTrend", options.cohortTrend, {"auto", "free", "zero"});
  field("bootstrap", options.bootstrap);
  field("seed", options.seed);
  if (field.reading) field("episodes", options.episodes);
}

void describe(Fields& field, Walk& walk) {
  field("origin", walk.origin);
  field("changes", walk.changes);
  field("span", walk.span);
  field("drift", walk.drift);
  field("covariance", walk.covariance);
}

void describe(Fields& field, CohortProcess& process) {
  field("origin", process.origin);
  field("drift", process.drift);
  field("driftError", process.driftError);
  field("persistence", process.persistence);
  field("noise", process.noise);
}

void describe(Fields& field, Terms& terms) {
  field("level", terms.level);
  field("loadings", terms.loadings);
  field("indices", terms.indices);
  field("trend", terms.trend);
  field("cohort", terms.cohort);
  field("walk", terms.walk);
  field("cohortProcess", terms.cohortProcess);
}

void describe(Fields& field, Results& results) {
  field("model", results.options);
  field("terms", results.terms);
  field("replicates", results.replicates);
  field("birthYears", results.birthYears);
  field("cohortCells", results.cohortCells);
  field("yearCells", results.yearCells);
  field("values.smooth", results.smooth);
  field("values.period", results.period);
  field("values.cohort", results.cohort);
  field("values.se", results.se);
  field("summary.observations", results.observations);
  field("summary.ed", results.freeParameters);
  field("summary.deviance", results.deviance);
  field("summary.converged", results.converged);
  field("findings", results.findings);
  field("warnings", results.warnings);
}

void describe(Fields& field, forecast::RandomWalkForecast& walk) {
  field("smooth", walk.smooth);
  field("cohort", walk.cohort);
  field.set("se", forecast::pathErrors(walk.paths));
  field("indices", walk.indices);
  field("indexErrors", walk.indexErrors);
  field("birthYears", walk.birthYears);
  field("cohortEffects", walk.cohortEffects);
  field("cohortErrors", walk.cohortErrors);
  field("agesNotObserved", walk.agesNotObserved);
  field("paths", walk.paths);
}

EMSCRIPTEN_BINDINGS(classical) {
  define("fitClassical", [](Fields& input) {
    return fitClassical(input.get<MortalityTable>("table"), input.get<classical::Options>("model"),
                        input.get<ProgressListener>("progress"));
  });
  define("forecastRandomWalk", [](Fields& input) {
    forecast::RandomWalkOptions options;
    input("jumpOff", options.jumpOff, {"fitted", "observed"});
    input("seed", options.seed);
    return forecast::forecastRandomWalk(
        input.get<MortalityTable>("table"), input.get<Terms>("terms"),
        input.get<std::vector<Terms>>("replicates"), input.get<Axis>("years"), options);
  });
}

}  // namespace lexiscope::bindings
