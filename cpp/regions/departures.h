// How each region's log rates depart from the whole's, by empirical Bayes.
//
//   deaths(x, t) ~ Poisson(exposure(x, t) whole's rate(x, t) exp(row(x, t)' b + c(x, t)))
//
// A region's terms b and its cells' own effects c are independent normals about zero. Their
// variances are common to all regions, and are estimated from them by Schall's (1991) iteration.
// With working values z, weights w = 1 / (1 / mean + var c) and s = w var c, the cells' effects
// drop out: b = (X'WX + prior precision)^-1 X'Wz, and c = s (z - Xb). So a step costs one small
// inverse for each region.
#pragma once

#include <array>
#include <vector>

#include "regions/counts.h"
#include "table/table.h"

namespace lexiscope::regions {

/// One imagined region with these standard deviations, in log rates, joins the real ones. It keeps
/// a handful of regions from showing a spread of zero, and matters little among dozens.
struct UsualSpread {
  double level = 0.08;
  /// A departure that is whole up to `fadesFrom` and gone at `fadesTo`, as most are.
  double fading = 0.1;
  double fadesFrom = 40;
  double fadesTo = 100;
  /// A broken line over age, with corners at `knots`.
  double curve = 0.04;
  std::array<double, 6> knots = {0, 20, 40, 60, 75, 95};
  double ageGroup = 0.02;
  /// A year, for the level and for the fading departure.
  double drift = 0.003;
  double period = 0.01;
  double cell = 0.02;
};
inline constexpr UsualSpread kUsualSpread;

/// The variance of a weighted sum of one region's log rates.
struct Doubt {
  /// Given the whole's rates.
  double own = 0;
  /// What the noise in the whole's rates adds.
  double whole = 0;
};

class Departures {
 public:
  /// `times` are the middles of the periods, in years. The counts must outlive it.
  Departures(const Axis& ages, const std::vector<double>& times, const Counts& whole,
             const std::vector<Counts>& regions, const ProgressListener& progress = {});

  /// By age, the log of the region's rates over the whole's.
  [[nodiscard]] Eigen::ArrayXd in(int region, int period) const;
  /// Of the sum of `weights` times the region's log rates in a period.
  [[nodiscard]] Doubt doubtIn(int region, int period, const Eigen::ArrayXd& weights) const;

  /// As `in`, without what belongs to that period alone.
  [[nodiscard]] Eigen::ArrayXd lasting(int region, int period) const;
  /// The variance of a sum of departures `years` later, about those that last. The region may
  /// drift as fast as the regions have, in either direction.
  [[nodiscard]] double varianceAhead(int region, int period, const Eigen::ArrayXd& weights,
                                     double years) const;

  [[nodiscard]] bool converged() const { return converged_; }

 private:
  struct Entry {
    int term = 0;
    double value = 0;
  };
  /// The last entry is the period's own.
  using Row = std::array<Entry, 8>;

  struct Region {
    /// By cell, with ages running fastest: row' b + c, and w.
    Eigen::ArrayXd departures;
    Eigen::ArrayXd weights;
    Eigen::VectorXd terms;
    Eigen::MatrixXd covariance;
  };

  /// For each variance, the sum of its squared effects and their effective number.
  struct Evidence {
    Eigen::ArrayXd squares;
    Eigen::ArrayXd dimensions;
  };

  void layOut(const Axis& ages, const std::vector<double>& times);
  /// One Newton step. Gives the largest change of a log rate.
  double step(const Counts& counts, Region& region, Evidence& evidence) const;
  [[nodiscard]] static double product(const Row& row, const Eigen::VectorXd& terms);
  [[nodiscard]] const Row& rowOf(int age, int period) const { return rows_[age + period * ages_]; }

  const Counts& whole_;
  int ages_;
  std::vector<Row> rows_;
  Eigen::ArrayXd fading_;
  /// For each term, which of the variances it has.
  std::vector<int> varianceOf_;
  Eigen::ArrayXd usualVariances_;
  Eigen::ArrayXd variances_;
  std::vector<Region> regions_;
  bool converged_ = false;
};

}  // namespace lexiscope::regions
