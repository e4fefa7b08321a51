#include <utility>

#include "excess/toll.h"
#include "poisson/pspline.h"
#include "poisson/ridges.h"

namespace lexiscope::poisson {

PsplineResults fitPspline(const MortalityTable& table, PsplineOptions options,
                          const Request& request) {
  PsplineResults results = fitPsplineModel(table, std::move(options), request);
  excess::countTolls(table, results.fit.findings.episodes);
  return results;
}

RidgeResults fitRidges(const MortalityTable& table, RidgeOptions options, const Request& request) {
  RidgeResults results = fitRidgeModel(table, std::move(options), request);
  excess::countTolls(table, results.fit.findings.episodes);
  return results;
}

}  // namespace lexiscope::poisson
