#include "regions/regions.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "regions/departures.h"

namespace lexiscope::regions {
namespace {

using Eigen::ArrayXd;

void check(const Counts& whole, const std::vector<Counts>& regions, const Options& options) {
  const int ages = options.ages.size();
  const int periods = static_cast<int>(options.times.size());
  const auto isSound = [&](const Grid& grid) {
    return grid.rows() == ages && grid.cols() == periods && grid.allFinite() && (grid >= 0).all();
  };
  const auto areSound = [&](const Counts& one) {
    return isSound(one.deaths) && isSound(one.exposures);
  };
  const auto isGroup = [ages](int group) { return group >= 0 && group < ages; };
  const auto future = static_cast<Eigen::Index>(options.yearsAhead.size());
  if (ages == 0 || options.period < 0 || options.period >= periods || !areSound(whole) ||
      !std::all_of(regions.begin(), regions.end(), areSound) ||
      !std::all_of(options.expectancyFrom.begin(), options.expectancyFrom.end(), isGroup) ||
      static_cast<int>(options.shares.size()) != ages ||
      options.futureRates.size() != ages * future) {
    throw InputError("The regions need counts of zero or more, all for the same ages and periods.");
  }
  for (int age = 0; age < ages; ++age) {
    if (whole.exposures(age, options.period) > 0) continue;
    throw InputError("In these years the whole has nobody in the group from age " +
                     show(options.ages.starts[age]) + ". Choose other years, or pool more.");
  }
  if (!(whole.deaths(ages - 1, options.period) > 0) && !options.expectancyFrom.empty()) {
    throw InputError(
        "In these years the whole has no deaths in its oldest group, so its life table has no end. "
        "Pool more years, or name a nation as the whole.");
  }
}

ArrayXd sharesOf(const Options& options) {
  return Eigen::Map<const ArrayXd>(options.shares.data(), options.ages.size());
}

Figures directFigures(const Counts& counts, const ArrayXd& wholeRates, const Options& options) {
  const ArrayXd deaths = counts.deaths.col(options.period);
  const ArrayXd exposures = counts.exposures.col(options.period);
  Figures figures{{},
                  directRatio(deaths.sum(), (exposures * wholeRates).sum(), options.z),
                  directRate(deaths, exposures, sharesOf(options), options.z)};
  for (const int from : options.expectancyFrom) {
    figures.expectancies.push_back(
        directExpectancy(options.ages, deaths, exposures, options.sex, from, options.z));
  }
  return figures;
}

/// Intervals by the delta method; those of sums of rates are on the log scale.
Figures smoothedFigures(const Departures& departures, int region, const ArrayXd& exposures,
                        const ArrayXd& wholeRates, const Options& options) {
  const ArrayXd rates = wholeRates * departures.in(region, options.period).exp();
  const auto reachOf = [&](const ArrayXd& gradient, bool isRatio) {
    const Doubt doubt = departures.doubtIn(region, options.period, gradient);
    // Expected deaths are taken as known, as in the direct ratio.
    return options.z * std::sqrt(doubt.own + (isRatio ? 0 : doubt.whole));
  };
  const auto sumOf = [&](const ArrayXd& parts, bool isRatio) -> Estimate {
    const double sum = parts.sum();
    const double factor = std::exp(reachOf(parts / sum, isRatio));
    return {sum, sum / factor, sum * factor};
  };
  Figures figures{{},
                  sumOf(exposures * rates / (exposures * wholeRates).sum(), true),
                  sumOf(sharesOf(options) * rates, false)};
  for (const int from : options.expectancyFrom) {
    const Expectancy expectancy = expectancyOf(options.ages, rates, options.sex, from);
    const double reach = reachOf(expectancy.gradient, false);
    figures.expectancies.push_back(
        {expectancy.value, std::max(0.0, expectancy.value - reach), expectancy.value + reach});
  }
  return figures;
}

void addFuture(const Departures& departures, int region, const Options& options,
               RegionFigures& figures) {
  const int measures = static_cast<int>(options.expectancyFrom.size());
  const int years = static_cast<int>(options.yearsAhead.size());
  const ArrayXd ratios = departures.lasting(region, options.period).exp();
  figures.futureGaps.resize(measures, years);
  figures.futureErrors.resize(measures, years);
  for (int year = 0; year < years; ++year) {
    const ArrayXd rates = options.futureRates.col(year);
    for (int k = 0; k < measures; ++k) {
      const int from = options.expectancyFrom[k];
      const Expectancy own = expectancyOf(options.ages, rates * ratios, options.sex, from);
      figures.futureGaps(k, year) =
          own.value - expectancyOf(options.ages, rates, options.sex, from).value;
      figures.futureErrors(k, year) = std::sqrt(
          departures.varianceAhead(region, options.period, own.gradient, options.yearsAhead[year]));
    }
  }
}

}  // namespace

Regions estimateRegions(const Counts& whole, const std::vector<Counts>& regions,
                        const Options& options, const ProgressListener& progress) {
  check(whole, regions, options);
  const ArrayXd rates = whole.deaths.col(options.period) / whole.exposures.col(options.period);
  const Departures departures(options.ages, options.times, whole, regions, progress);
  Regions result{directFigures(whole, rates, options), {}, departures.converged()};
  for (int region = 0; region < static_cast<int>(regions.size()); ++region) {
    const Counts& counts = regions[region];
    const ArrayXd exposures = counts.exposures.col(options.period);
    RegionFigures& figures = result.regions.emplace_back();
    figures.smoothed = smoothedFigures(departures, region, exposures, rates, options);
    figures.direct = directFigures(counts, rates, options);
    figures.deaths = counts.deaths.col(options.period).sum();
    figures.expected = (exposures * rates).sum();
    addFuture(departures, region, options, figures);
  }
  return result;
}

}  // namespace lexiscope::regions
