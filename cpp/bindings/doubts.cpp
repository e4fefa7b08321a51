#include "table/doubts.h"

#include "bindings/convert.h"

namespace lexiscope::bindings {

EMSCRIPTEN_BINDINGS(doubts) {
  define("doubtData", [](Fields& input) {
    Fields output;
    output.set("warnings", doubts::doubtsAbout(input.get<MortalityTable>("table"),
                                               input.get<std::vector<double>>("fitted")));
    return output;
  });
}

}  // namespace lexiscope::bindings
