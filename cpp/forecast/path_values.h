// Life expectancies, annuities and survival along each sample path of a forecast.
//
// Paths are drawn and used one at a time, so memory does not grow with their number times their
// cells. The caller says which cells make each life table, so periods and cohorts are alike here.
#pragma once

#include <cstdint>
#include <vector>

#include "forecast/paths.h"
#include "life/passage.h"

namespace lexiscope::life {

enum class Measure : std::uint8_t {
  kExpectancy,
  /// An annuity-due of 1 a year.
  kAnnuity,
  /// The share alive at the start of each interval, so one value for each.
  kSurvival,
};

/// What follows a table's last cell.
enum class Ending : std::uint8_t {
  kNothing,
  /// That cell is itself the open group.
  kLastIsOpen,
  /// An open group, entered at a hazard of `openRatio` times that cell's rate.
  kOpenGroup,
  kKannisto,
};

/// One life table, and what is asked of it. Ages are indices.
struct Question {
  Measure measure = Measure::kExpectancy;
  /// The age of the first of `years`. It is below `from` where the closing curve needs that.
  int first = 0;
  /// For each age in turn, its column among the past's years and then the forecast's.
  std::vector<int> years;
  /// The age at which the table starts.
  int from = 0;
  Ending ending = Ending::kNothing;
  double openRatio = 1;
  /// The first age that gives the curve's slope.
  int curveFrom = 0;
  double interest = 0;
};

struct Questions {
  /// Log rates before the forecast, which all paths share. A cohort may begin there.
  Grid past;
  Sex sex = Sex::kTotal;
  std::vector<Question> list;

  /// Throws InputError unless every table lies within the past and the paths.
  void validate(const forecast::PathModel& model) const;
};

/// A row for each of the first `count` paths, and a column for each value, in the questions' order.
Grid pathValues(const forecast::PathModel& model, const Questions& questions, int count);

/// A row for each probability, by linear interpolation between order statistics (R's default).
Grid columnQuantiles(Grid values, const std::vector<double>& probabilities);

}  // namespace lexiscope::life
