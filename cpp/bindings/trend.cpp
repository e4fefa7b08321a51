#include "forecast/trend.h"

#include "bindings/episodes.h"
#include "bindings/paths.h"
#include "bindings/standard.h"

namespace lexiscope::bindings {

using namespace forecast;

void describe(Fields& field, FittedTable& fit) {
  field("table", fit.table);
  field("smooth", fit.smooth);
  field("period", fit.period);
  field("cohort", fit.cohort);
  field("episodes", fit.episodes);
}

void describe(Fields& field, SharedTrend& shared) {
  field("recent", shared.recent);
  field("longTerm", shared.longTerm);
}

void describe(Fields& field, TrendOptions& options) {
  field("lookBack", options.lookBack);
  field("longTermRate", options.longTermRate);
  field("convergenceYears", options.convergenceYears);
  field("persistence.share", options.persistentShare);
  field("persistence.years", options.persistentYears);
  field("futureEpisodes", options.futureEpisodes);
  field("seed", options.seed);
  field("sharedTrend", options.shared);
  field("standard", options.standard);
  field("lastAgeIsOpen", options.lastAgeIsOpen);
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
  field("standing.ratio", forecast.standing.ratio);
  field("standing.ownPace", forecast.standing.ownPace);
  field("standing.standardPace", forecast.standing.standardPace);
  field("standing.logRates", forecast.standing.logRates);
  field("warnings", forecast.warnings);
}

EMSCRIPTEN_BINDINGS(trend) {
  define("forecastTrend", [](Fields& input) {
    return forecastTrend(input.get<FittedTable>("fit"), input.get<Axis>("years"),
                         input.get<TrendOptions>("options"));
  });
  define("sharedTrend", [](Fields& input) {
    return sharedTrendOf(input.get<std::vector<FittedTable>>("fits"),
                         input.get<TrendOptions>("options"));
  });
}

}  // namespace lexiscope::bindings
