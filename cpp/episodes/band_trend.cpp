#include "episodes/band_trend.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace lexiscope::episodes {
namespace {

/// A change over three years has a third of the noise per year, and a step still spoils only three.
constexpr double kSlopeSpan = 3;
constexpr int kSlopesAround = 15;
constexpr int kSlopesBefore = 9;
constexpr int kSpreadYears = 40;
/// A crisis must not widen the spread that judges it, so the years from its jump on are left out.
constexpr double kSuspectYears = 4;
/// However wildly a table swings, a rise by a half is a crisis.
constexpr double kMostSpread = 0.1;
constexpr int kFewestSamples = 5;
constexpr double kDoubtfulYears = 4;
/// 3.5 standard deviations of a normal distribution, in medians of its absolute value.
constexpr double kOutlying = 3.5 * 1.4826;

}  // namespace

BandTrend::BandTrend(Band band, std::vector<IndexPoint> index, const Marks& marks)
    : band_(band), index_(std::move(index)) {
  const auto areOrdinary = [&](int first, int second) {
    return !marks[index_[first].year] && !marks[index_[second].year];
  };
  for (int from = 0, to = 1; to < std::ssize(index_);) {
    const double years = index_[to].time - index_[from].time;
    if (years < kSlopeSpan) {
      ++to;
      continue;
    }
    const double change = index_[to].level - index_[from].level;
    if (areOrdinary(from, to)) slopes_.push_back({index_[from].time + years / 2, change / years});
    ++from;
  }
  for (const IndexPoint& point : index_) {
    slopesAround_.push_back(medianOf(nearest(slopes_, point.time, kSlopesAround)));
  }
  for (int at = 1; at < std::ssize(index_); ++at) {
    const IndexPoint& point = index_[at];
    const std::optional<Line> line = lineBefore(at, marks);
    if (!line || !areOrdinary(at - 1, at) || point.year != index_[at - 1].year + 1) continue;
    strays_.push_back({point.time, std::abs(line->heightOf(point)), point.noise + line->noise});
  }
}

std::vector<BandTrend::Sample> BandTrend::nearest(const std::vector<Sample>& samples, double time,
                                                  int count) {
  auto first = samples.begin();
  auto end = samples.end();
  while (end - first > count) {
    if (time - first->time > (end - 1)->time - time) {
      ++first;
    } else {
      --end;
    }
  }
  return {first, end};
}

double BandTrend::medianOf(std::vector<Sample> samples) {
  if (samples.empty()) return 0;
  std::sort(samples.begin(), samples.end(), [](Sample a, Sample b) { return a.value < b.value; });
  return (samples[samples.size() / 2].value + samples[(samples.size() - 1) / 2].value) / 2;
}

std::optional<Line> BandTrend::lineBefore(int at, const Marks& marks) const {
  Line sum;
  int count = 0;
  for (int k = at - 1; k >= 0 && count < band_.baseYears; --k) {
    if (marks[index_[k].year]) continue;
    if (count++ == 0) sum.last = k;
    sum.time += index_[k].time;
    sum.level += index_[k].level;
    sum.noise += index_[k].noise;
  }
  if (count == 0) return {};
  return Line{sum.time / count, sum.level / count, slopeAround(at), sum.noise / (count * count),
              sum.last};
}

double BandTrend::slopeBefore(int at) const {
  std::vector<Sample> earlier = slopes_;
  std::erase_if(earlier, [&](Sample slope) { return slope.time >= index_[at].time; });
  if (std::ssize(earlier) < kFewestSamples) return 0;
  return medianOf(nearest(earlier, index_[at].time, kSlopesBefore));
}

double BandTrend::spreadAround(int at, const Line& line) const {
  std::vector<Sample> strays = strays_;
  std::erase_if(strays, [from = index_[at].time](Sample stray) {
    return stray.time >= from && stray.time < from + kSuspectYears;
  });
  if (std::ssize(strays) < kFewestSamples) return std::numeric_limits<double>::infinity();
  strays = nearest(strays, index_[at].time, kSpreadYears);
  // A median alone is so noisy that it would open many false episodes.
  const double bound = kOutlying * medianOf(strays);
  std::erase_if(strays, [bound](Sample stray) { return stray.value > bound; });
  double beyondNoise = 0;
  for (const Sample stray : strays) beyondNoise += stray.value * stray.value - stray.noise;
  // The fewer the years, the more room is left for a spread that is small by chance.
  const auto count = static_cast<double>(strays.size());
  beyondNoise *= (1 + kDoubtfulYears / count) / count;
  // A count that is high by chance must not shrink its own noise.
  const double noise = std::max(index_[at].noise, index_[line.last].noise) + line.noise;
  return std::sqrt(noise + std::clamp(beyondNoise, band_.leastSpread * band_.leastSpread,
                                      kMostSpread * kMostSpread));
}

}  // namespace lexiscope::episodes
