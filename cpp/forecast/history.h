// The past as the trend forecast reads it: which years count, and how much each age can say.
#pragma once

#include <vector>

#include "episodes/episodes.h"
#include "table/table.h"

namespace lexiscope::forecast {

/// What any model with a smooth surface gives. Grids are log rates over the table's own years.
struct FittedTable {
  /// Rates alone will do.
  MortalityTable table;
  Grid smooth;
  /// Read in the episodes' years only. If empty, their curves are taken from the table.
  Grid period = {};
  /// Empty if the model has no such part.
  Grid cohort = {};
  std::vector<episodes::Span> episodes = {};
};

/// Years and ages are indices into the table, and `ages` and `years` give their midpoints.
class History {
 public:
  /// Throws InputError if the table has too few ordinary years. `fit` must outlive it.
  explicit History(const FittedTable& fit);

  /// The years from the start of `first` to the end of `origin`.
  [[nodiscard]] double length() const;
  /// Weighted means over neighbouring ages, as a matrix. Infants stand apart.
  [[nodiscard]] Eigen::MatrixXd ageKernel(double deviation) const;
  /// The excess log rates of a year in an episode, and zero where they are not known.
  [[nodiscard]] Eigen::ArrayXd excessIn(int year) const;

  const FittedTable& fit;
  Eigen::ArrayXd ages;
  std::vector<double> years;
  /// Whether the first age is the first year of life alone.
  bool hasInfants = false;

  /// A year is ordinary if it lies in no episode, and most of its cells took part in the fit.
  std::vector<bool> ordinary;
  int first = 0;
  /// The last ordinary year, from which the forecast starts.
  int origin = 0;
  /// The last year with data, if it lies in an episode. Otherwise -1.
  int running = -1;

  /// Observed over `smooth + cohort` rates, less one. NaN where a cell took no part.
  Grid departures;
  /// The deaths expected in each cell. Without counts, as many as would give the rates' scatter.
  Grid deaths;
  /// Those of a cell in the last ordinary years, averaged over the nearest ages.
  Eigen::ArrayXd recentDeaths;
  /// From 0 to 1: an age with less than about a death a year says little about the trend.
  Eigen::ArrayXd reliability;

 private:
  void findOrdinaryYears();
  void countDeaths();
  [[nodiscard]] Eigen::ArrayXd deathsFromScatter() const;
};

}  // namespace lexiscope::forecast
