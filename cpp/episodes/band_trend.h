// How a band's index moves in ordinary years: the line that it follows, and how far it strays.
#pragma once

#include <optional>
#include <vector>

#include "episodes/band_index.h"

namespace lexiscope::episodes {

/// For each year of the calendar, whether it lies in an episode.
using Marks = std::vector<bool>;

struct Band {
  Span ages;
  /// A line starts from the mean of this many years.
  int baseYears = 1;
  /// The least that an ordinary year is taken to stray, beyond Poisson noise.
  double leastSpread = 0;
};

/// Where the index was heading.
struct Line {
  double time = 0;
  double level = 0;
  double slope = 0;
  /// The Poisson variance of `level`.
  double noise = 0;
  /// The index's last point before the line leaves it.
  int last = 0;

  [[nodiscard]] double heightOf(const IndexPoint& point) const {
    return point.level - level - slope * (point.time - time);
  }
};

class BandTrend {
 public:
  /// Learns slopes and spreads from the years that `marks` leaves ordinary.
  BandTrend(Band band, std::vector<IndexPoint> index, const Marks& marks);

  [[nodiscard]] const Band& band() const { return band_; }
  [[nodiscard]] const std::vector<IndexPoint>& index() const { return index_; }
  /// The line from the last ordinary years before point `at`, if there are any.
  [[nodiscard]] std::optional<Line> lineBefore(int at, const Marks& marks) const;
  /// The median yearly change around point `at`.
  [[nodiscard]] double slopeAround(int at) const { return slopesAround_[at]; }
  /// The same from earlier years alone; zero if they are too few.
  [[nodiscard]] double slopeBefore(int at) const;
  /// The standard deviation of an ordinary year around its line, near point `at`. Infinite if too
  /// few years show it.
  [[nodiscard]] double spreadAround(int at, const Line& line) const;

 private:
  struct Sample {
    double time = 0;
    double value = 0;
    double noise = 0;
  };

  static std::vector<Sample> nearest(const std::vector<Sample>& samples, double time, int count);
  static double medianOf(std::vector<Sample> samples);

  Band band_;
  std::vector<IndexPoint> index_;
  std::vector<Sample> slopes_;
  std::vector<double> slopesAround_;
  /// The sizes of the ordinary years' heights over their lines.
  std::vector<Sample> strays_;
};

}  // namespace lexiscope::episodes
