#include "bindings/episodes.h"

#include "episodes/detection.h"

namespace lexiscope::bindings {

void describe(Fields& field, episodes::Span& span) {
  if (!field.reading) field.object = val::array();
  field("0", span.from);
  field("1", span.to);
}

void describe(Fields& field, episodes::Options& options) {
  if (!field.reading) return;
  if (field.object.isString()) {
    options.detect = field.object.as<std::string>() == "detect";
  } else {
    describe(field, options.listed);
  }
}

/// The engine counts the tolls, on the whole population.
void describe(Fields& field, episodes::Toll& toll) {
  field("years", toll.years);
  field("running", toll.running);
}

void describe(Fields& field, episodes::Heaping& heaping) {
  field("years", heaping.years);
  field("ages", heaping.ages);
  field("excessShare", heaping.excess);
}

void describe(Fields& field, episodes::Findings& findings) {
  field("episodes", findings.episodes);
  field("tooShort", findings.tooShort);
  field("heaping", findings.heaping);
}

EMSCRIPTEN_BINDINGS(episodes) {
  define("findEpisodes", [](Fields& input) {
    const auto [found, choice] = episodes::detectFor(input.get<MortalityTable>("table"),
                                                     input.get<MortalityTable>("population"),
                                                     input.get<bool>("lastAgeIsOpen"));
    Fields output;
    output.set("found", found);
    output.set("spans", choice.spans);
    output.set("tooShort", choice.tooShort);
    output.set("warnings", choice.warnings);
    return output;
  });
}

}  // namespace lexiscope::bindings
