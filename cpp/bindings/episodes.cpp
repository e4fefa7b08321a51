#include "bindings/episodes.h"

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

void describe(Fields& field, episodes::Toll& toll) {
  field("years", toll.years);
  field("running", toll.running);
  field("deaths", toll.deaths);
  field("expectedDeaths", toll.expectedDeaths);
  field("expectedError", toll.expectedError);
  field("lifeExpectancyLost.mean", toll.meanLifeLost);
  field("lifeExpectancyLost.worst", toll.worstLifeLost);
  field("lifeExpectancyLost.worstYear", toll.worstYear);
  field("hardestHit.ages", toll.hardestAges);
  field("hardestHit.excessShare", toll.hardestExcess);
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

}  // namespace lexiscope::bindings
