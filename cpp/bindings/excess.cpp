#include "excess/excess.h"

#include "bindings/episodes.h"

namespace lexiscope::bindings {

using namespace excess;

void describe(Fields& field, Part& part) {
  field("table", part.table);
  field("sex", part.sex, {"total", "female", "male"});
}

void describe(Fields& field, Options& options) {
  field("years", options.years);
  field("ages", options.ages);
  field("lastAgeIsOpen", options.lastAgeIsOpen);
  field("groups", options.groups);
  field("baseline", options.baseline, {"forecast", "line", "rates", "mean"});
  field("window", options.window);
  field("episodes", options.episodes);
  field("mayLookAhead", options.mayLookAhead);
}

void describe(Fields& field, Count& count) {
  field("sums.deaths", count.sums.deaths);
  field("sums.exposures", count.sums.exposures);
  field("sums.expected", count.sums.expected);
  field("sums.lower", count.sums.lower);
  field("sums.upper", count.sums.upper);
  field("observedLife", count.observedLife);
  field("expectedLife", count.expectedLife);
  field("hardestHit.ages", count.hardestHit.ages);
  field("hardestHit.excessShare", count.hardestHit.excess);
  field("yearlyDeaths", count.yearlyDeaths);
  field("yearlyExpected", count.yearlyExpected);
}

void describe(Fields& field, Excess& excess) {
  field("baseline", excess.baseline, {"forecast", "line", "rates", "mean"});
  field("calendar", excess.calendar);
  field("learned", excess.learned);
  field("counted", excess.counted);
  field("incomplete", excess.incomplete);
  field("count", excess.count);
}

EMSCRIPTEN_BINDINGS(excess) {
  define("countExcess", [](Fields& input) {
    return countExcess(input.get<std::vector<Part>>("parts"), input.get<Options>("options"));
  });
}

}  // namespace lexiscope::bindings
