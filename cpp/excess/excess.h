// Excess deaths: the deaths of some years, less those expected from the years before them.
//
// A baseline is fitted to all ages of one sex, and only then summed. So the excess of ages, years
// and sexes adds up, and none of it depends on what else was asked for.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "episodes/episodes.h"
#include "life/passage.h"
#include "table/table.h"

namespace lexiscope::excess {

using episodes::Span;

enum class Baseline : std::uint8_t {
  /// Exposures times the rates of the trend forecast.
  kForecast,
  /// A straight line through the yearly deaths (Karlinsky and Kobak 2021).
  kLine,
  /// Exposures times rates by age on their log-linear trend.
  kRates,
  /// The mean of the yearly deaths.
  kMean,
};

/// One sex, with all the ages and years that are known. A cell of weight zero informs no baseline,
/// but its deaths are counted.
struct Part {
  MortalityTable table;
  life::Sex sex = life::Sex::kTotal;
};

struct Options {
  /// The calendar years to count, widened to the groups of years that they touch.
  Span years;
  /// The ages to count, likewise.
  Span ages{0, std::numeric_limits<double>::infinity()};
  bool lastAgeIsOpen = false;
  /// The first age of each group to report, ascending.
  std::vector<double> groups = {};
  Baseline baseline = Baseline::kForecast;
  /// How many years the baseline looks back.
  double window = 30;
  /// Years that the forecast does not learn from. The plain baselines take their years as they are.
  std::vector<Span> episodes = {};
  /// Whether later years may stand in, where too few go before for a forecast.
  bool mayLookAhead = false;
};

/// A row for each group and then one for all the ages. A column for each year, and then one for the
/// sum up to each year.
struct Sums {
  Grid deaths;
  Grid exposures;
  Grid expected;
  /// The 95% interval of the deaths that would have come, chance included.
  Grid lower;
  Grid upper;
};

/// The run of ages around the largest relative excess.
struct HardestHit {
  Span ages;
  /// Their deaths over those expected, less one.
  double excess = 0;
};

struct Count {
  Sums sums;
  /// By year, over the counted ages: period life expectancy at the observed and the expected rates.
  std::vector<double> observedLife;
  std::vector<double> expectedLife;
  HardestHit hardestHit;
  /// At the counted ages, in each year of the calendar. NaN where there are no data, and where the
  /// baseline does not reach.
  std::vector<double> yearlyDeaths;
  std::vector<double> yearlyExpected;
};

struct Excess {
  /// As asked, but for `kRates` where too few years go before for a forecast.
  Baseline baseline = Baseline::kForecast;
  /// The tables' calendar years.
  Axis calendar;
  /// Indices into the calendar: the years that the baseline learned from, the years counted, and
  /// those of them in which some counted age has no data.
  std::vector<int> learned;
  std::vector<int> counted;
  std::vector<int> incomplete;
  Count count;
};

/// Of the parts together, which share their ages and years. Throws InputError if too few years go
/// before.
Excess countExcess(std::vector<Part> parts, const Options& options);

}  // namespace lexiscope::excess
