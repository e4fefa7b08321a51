#include "bindings/standard.h"
#include "single/single_ages.h"

namespace lexiscope::bindings {

EMSCRIPTEN_BINDINGS(single) {
  define("splitAges", [](Fields& input) {
    single::GroupedFit fit;
    input("ages", fit.ages);
    input("lastAgeIsOpen", fit.lastAgeIsOpen);
    input("logRates", fit.logRates);
    input("se", fit.se);
    input("exposures", fit.exposures);
    input("open.rates", fit.open.rates);
    input("open.exposures", fit.open.exposures);
    input("open.weights", fit.open.weights);
    input("open.lastOrdinary", fit.open.lastOrdinary);
    input("standardYears", fit.standardYears);
    input("standard", fit.standard);
    input("standardSuits", fit.standardSuits);
    single::SingleAges split = singleAgesOf(fit);
    Fields output;
    output("fitted", split.logRates);
    output("se", split.se);
    output("exposures", split.exposures);
    output("response", split.response);
    return output;
  });
}

}  // namespace lexiscope::bindings
