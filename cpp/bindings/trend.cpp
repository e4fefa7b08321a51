#include "forecast/trend.h"

#include "bindings/paths.h"

namespace lexiscope::bindings {

using namespace forecast;

void describe(Fields& field, YearSpan& span) {
  field("0", span.from);
  field("1", span.to);
}

void describe(Fields& field, Member& member) {
  field("table", member.fit.table);
  field("smooth", member.fit.smooth);
  field("period", member.fit.period);
  field("cohort", member.fit.cohort);
  field("episodes", member.fit.episodes);
  field("years", member.years);
}

void describe(Fields& field, TrendOptions& options) {
  field("lookBack", options.lookBack);
  field("longTermRate", options.longTermRate);
  field("convergenceYears", options.convergenceYears);
  field("persistence.share", options.persistentShare);
  field("persistence.years", options.persistentYears);
  field("futureEpisodes", options.futureEpisodes);
  field("seed", options.seed);
}

void describe(Fields& field, TrendForecast& forecast) {
  field("grids.smooth", forecast.smooth);
  field("grids.period", forecast.period);
  field("grids.cohort", forecast.cohort);
  field("grids.se", forecast.se);
  field("grids.smoothSe", forecast.smoothSe);
  field("paths", forecast.paths);
  field("trend.origin", forecast.origin);
  field("trend.longTermRate", forecast.longTermRate);
  field("trend.convergenceYears", forecast.convergenceYears);
  field("warnings", forecast.warnings);
}

EMSCRIPTEN_BINDINGS(trend) {
  // A population alone is a group of one.
  define("forecastTrends", [](Fields& input) {
    Fields output;
    output.set("forecasts", forecastSharedTrend(input.get<std::vector<Member>>("members"),
                                                input.get<TrendOptions>("options")));
    return output;
  });
}

}  // namespace lexiscope::bindings
