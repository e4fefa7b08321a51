#include "bindings/paths.h"

namespace lexiscope::bindings {

using namespace forecast;

void describe(Fields& field, PathTerm& term) {
  field("loadings", term.loadings);
  field("draws", term.draws, {"each-step", "once"});
  field("weights", term.weights);
  if (field.reading || !term.cohorts.empty()) field("cohorts", term.cohorts);
  if (field.reading || term.lead > 0) field("lead", term.lead);
}

void describe(Fields& field, PathSet& set) {
  field("centre", set.centre);
  field("terms", set.terms);
}

void describe(Fields& field, PathModel& model) {
  field("ages", model.ages.starts);
  field("ageWidths", model.ages.widths);
  field("years", model.years.starts);
  field("yearWidths", model.years.widths);
  field("seed", model.seed);
  field("sets", model.sets);
  if (!field.reading && model.episodes.empty()) return;
  field("episodes", model.episodes);
  field("episodeChance", model.episodeChance);
}

EMSCRIPTEN_BINDINGS(paths) {
  define("pathErrors", [](Fields& input) {
    Fields output;
    output.set("se", pathErrors(input.get<PathModel>("paths")));
    return output;
  });
  define("drawPaths", [](Fields& input) {
    const auto model = input.get<PathModel>("paths");
    const int first = input.get<int>("first");
    PathSampler sampler(model);
    std::vector<Grid> paths(std::max(0, input.get<int>("count")));
    for (int path = first; Grid & logRates : paths) logRates = sampler.draw(path++);
    Fields output;
    output.set("paths", std::move(paths));
    return output;
  });
}

}  // namespace lexiscope::bindings
