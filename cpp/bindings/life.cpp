#include "bindings/paths.h"
#include "forecast/path_values.h"

namespace lexiscope::bindings {

using namespace life;

void describe(Fields& field, Question& question) {
  field("measure", question.measure, {"expectancy", "annuity", "survival"});
  field("first", question.first);
  field("years", question.years);
  field("from", question.from);
  field("ending", question.ending, {"nothing", "last-is-open", "open-group", "kannisto"});
  field("openRatio", question.openRatio);
  field("curveFrom", question.curveFrom);
  field("interest", question.interest);
}

EMSCRIPTEN_BINDINGS(life) {
  define("lifeQuantiles", [](Fields& input) {
    Questions questions;
    input("past", questions.past);
    input("sex", questions.sex, {"total", "female", "male"});
    input("questions", questions.list);
    Grid values =
        pathValues(input.get<forecast::PathModel>("paths"), questions, input.get<int>("count"));
    Fields output;
    output.set("quantiles",
               columnQuantiles(std::move(values), input.get<std::vector<double>>("probabilities")));
    return output;
  });
}

}  // namespace lexiscope::bindings
