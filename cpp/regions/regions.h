// The figures of many regions in one period, each leaning on the whole as departures.h describes.
#pragma once

#include <vector>

#include "regions/counts.h"
#include "regions/measures.h"

namespace lexiscope::regions {

struct Options {
  /// The last group is open.
  Axis ages;
  life::Sex sex = life::Sex::kTotal;
  /// The middle of each period, in years, and the number of the one that is asked for.
  std::vector<double> times;
  int period = 0;
  /// The numbers of the groups at whose start life expectancy is wanted.
  std::vector<int> expectancyFrom;
  /// By age, the standard population. They add up to one.
  std::vector<double> shares;
  /// The intervals' reach, in standard errors.
  double z = 1.96;
  /// The whole's forecast rates, ages by years, and how long after the period each year is.
  Grid futureRates;
  std::vector<double> yearsAhead;
};

struct Figures {
  /// One for each of `expectancyFrom`.
  std::vector<Estimate> expectancies;
  /// Actual over expected deaths.
  Estimate ratio;
  /// Standardised for age.
  Estimate rate;
};

struct RegionFigures {
  Figures smoothed;
  Figures direct;
  double deaths = 0;
  /// At the whole's rates.
  double expected = 0;
  /// `expectancyFrom` by future years: the region's life expectancy less the whole's, and the
  /// standard error of that.
  Grid futureGaps;
  Grid futureErrors;
};

struct Regions {
  /// Direct estimates.
  Figures whole;
  std::vector<RegionFigures> regions;
  bool converged = false;
};

/// In the period, the whole must have people in every group, and deaths in the open one.
Regions estimateRegions(const Counts& whole, const std::vector<Counts>& regions,
                        const Options& options, const ProgressListener& progress = {});

}  // namespace lexiscope::regions
