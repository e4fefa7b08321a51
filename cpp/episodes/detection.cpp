#include "episodes/detection.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "episodes/band_trend.h"
#include "episodes/calendar.h"

namespace lexiscope::episodes {
namespace {

/// Mortality of the young wanders, with drugs, traffic and AIDS, so last year is the best guess and
/// a crisis must be large. That of the old swings with each winter around a steady line.
constexpr std::array<Band, 5> kBands{{{{0, 14}, 1, 0.04},
                                      {{15, 39}, 1, 0.04},
                                      {{40, 64}, 2, 0.013},
                                      {{65, 200}, 3, 0.013},
                                      {{40, 200}, 3, 0.013}}};

// In spreads.
constexpr double kJump = 2.75;
constexpr double kCrisis = 4;
/// The last few years are few tests, and a crisis that is missed there bends the whole forecast.
constexpr double kRecentCrisis = 3.3;
constexpr double kRaised = 1.5;
/// Each year away from its base adds this share to a line's variance.
constexpr double kDoubtPerYear = 1.0 / 3;
/// A trend is taken to slow by this much a year at most, or else to stop.
constexpr double kSlowing = 0.0225;
/// The log of 1.5. No trend moves by a half in a year, or steps up by a half and stays there.
constexpr double kBeyondAnyTrend = 0.405;

// In years.
constexpr double kYearsToFade = 3;
constexpr double kYearsToBuild = 5;
constexpr double kYearsToReturn = 10;
constexpr double kYearsRunning = 5;

/// The years from a jump on, measured against the line that it left.
class Rise {
 public:
  Rise(const BandTrend& trend, int at, const Line& line)
      : index_(trend.index()),
        at_(at),
        line_(line),
        spread_(trend.spreadAround(at, line)),
        leastSpread_(trend.band().leastSpread) {
    // Progress often quickens after a war. Against that slope, the peace would still look raised.
    Line gentler = line;
    gentler.slope = std::max(line.slope, trend.slopeBefore(at));
    for (int k = at; k < std::ssize(index_) && yearsTo(k) <= kYearsToReturn; ++k) {
      heights_.push_back((k == at ? line : gentler).heightOf(index_[k]));
    }
  }

  /// How many points of the index the episode holds: none if the rise is noise or trend. A jump
  /// that leads into a known crisis need not be one itself.
  [[nodiscard]] int length(bool meetsCrisis) const {
    const double jump = heights_[0] - line_.heightOf(index_[at_ - 1]);
    if (jump < kJump * spread_ || heights_[0] < kJump * doubtAt(0)) return 0;
    const double size = std::max(jump / spread_, heights_[0] / doubtAt(0));
    const bool likely = meetsCrisis || (mayStillRun() && size >= kRecentCrisis);
    const bool sudden = size >= kCrisis || (likely && heights_[0] >= kCrisis * leastSpread_);
    if (mayStillRun()) {
      const int length = lengthAbove(0);
      return sudden || (peakOf(length) > kBeyondAnyTrend && buildsToCrisis(length)) ? length : 0;
    }
    const double floor = lowestLater();
    const int length = lengthAbove(std::max(floor, 0.0));
    const bool returns = floor < peakOf(length) / 2 && fallsAbruptly(length);
    return returns && (sudden || buildsToCrisis(length)) ? length : 0;
  }

 private:
  [[nodiscard]] int count() const { return static_cast<int>(heights_.size()); }
  [[nodiscard]] double yearsTo(int point) const { return index_[point].time - index_[at_].time; }

  [[nodiscard]] double doubtAt(int step) const {
    const int skipped = index_[at_ + step].year - index_[line_.last].year - 1;
    return spread_ * std::sqrt(1 + kDoubtPerYear * skipped);
  }

  [[nodiscard]] double peakOf(int length) const {
    return *std::max_element(heights_.begin(), heights_.begin() + length);
  }

  /// Whether the data end too soon to ask for a return.
  [[nodiscard]] bool mayStillRun() const {
    const double yearsLeft = yearsTo(static_cast<int>(index_.size()) - 1);
    return yearsLeft < kYearsRunning ||
           (yearsLeft < kYearsToReturn && heights_.back() > kBeyondAnyTrend);
  }

  /// The level that the index comes back to. Means of two years keep one low year from passing.
  [[nodiscard]] double lowestLater() const {
    double lowest = heights_[count() == 2 ? 1 : 0];
    for (int step = 2; step < count(); ++step) {
      lowest = std::min(lowest, (heights_[step - 1] + heights_[step]) / 2);
    }
    return lowest;
  }

  /// It ends when noise explains what is left, or a slower trend does. That takes an abrupt fall,
  /// or half of the rise gone after some years.
  [[nodiscard]] int lengthAbove(double floor) const {
    int length = 1;
    for (int step = 1; step < count(); ++step) {
      const double left = heights_[step] - floor;
      const double slowed =
          std::max(kSlowing, -line_.slope) * (index_[at_ + step].time - line_.time);
      const double fall = heights_[step - 1] - heights_[step];
      if (step == length && left < slowed &&
          fall >= std::max(kCrisis * spread_, peakOf(step) / 3)) {
        break;
      }
      const double faded =
          yearsTo(at_ + step) < kYearsToFade ? 0 : std::min(peakOf(step) / 2, slowed);
      const double raised = std::max(kRaised * doubtAt(step), faded);
      if (left < raised / 2) break;
      // After a lull only a crisis keeps the episode going.
      if (left >= (step == length ? raised : kCrisis * doubtAt(step))) length = step + 1;
    }
    return length;
  }

  /// A step that quicker progress wears away over a decade is still a step.
  [[nodiscard]] bool fallsAbruptly(int length) const {
    const double needed = std::min(peakOf(length) / 2, kCrisis * spread_);
    for (int from = 0; from < count(); ++from) {
      if (from >= length && heights_[from] < peakOf(length) / 2) continue;
      for (int to = from + 1; to < std::min(from + 3, count()); ++to) {
        if (heights_[from] - heights_[to] >= needed) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool buildsToCrisis(int length) const {
    for (int step = 1; step < length && yearsTo(at_ + step) < kYearsToBuild; ++step) {
      if (heights_[step] >= kCrisis * doubtAt(step)) return true;
    }
    return false;
  }

  const std::vector<IndexPoint>& index_;
  int at_;
  Line line_;
  double spread_;
  double leastSpread_;
  std::vector<double> heights_;
};

/// A table that opens in a crisis shows no jump, only the fall from it.
int openingLength(const BandTrend& trend) {
  const std::vector<IndexPoint>& index = trend.index();
  int length = 0;
  for (int end = 1; end < std::ssize(index) && index[end].time - index[0].time < kYearsToReturn;
       ++end) {
    const Line after{index[end].time, index[end].level, trend.slopeAround(end), index[end].noise,
                     end};
    const double least = std::max(kBeyondAnyTrend, kCrisis * trend.spreadAround(end, after));
    const auto isHigh = [&](const IndexPoint& point) { return after.heightOf(point) > least; };
    if (std::all_of(index.begin(), index.begin() + end, isHigh)) length = end;
  }
  return length;
}

/// Whether a jump only makes up for a dip, such as a year of incomplete registration.
bool isRebound(const std::vector<IndexPoint>& index, int at, const Line& line, const Marks& marks) {
  const double height = line.heightOf(index[at]);
  const double jump = height - line.heightOf(index[line.last]);
  for (int before = std::max(0, line.last - 2); before < line.last; ++before) {
    if (!marks[index[before].year] && height - line.heightOf(index[before]) < jump / 4) return true;
  }
  return false;
}

void mark(const BandTrend& trend, int first, int length, Marks& marks) {
  if (length == 0) return;
  const std::vector<IndexPoint>& index = trend.index();
  std::fill(marks.begin() + index[first].year, marks.begin() + index[first + length - 1].year + 1,
            true);
}

/// In order of time, because no line may start from a year that is in an episode.
Marks sweep(const std::vector<BandTrend>& trends, const std::vector<CalendarYear>& calendar,
            const Marks& known) {
  Marks marks(calendar.size());
  for (const BandTrend& trend : trends) mark(trend, 0, openingLength(trend), marks);
  std::vector<int> points(trends.size());
  for (int year = 0; year < std::ssize(calendar); ++year) {
    for (size_t band = 0; band < trends.size(); ++band) {
      const BandTrend& trend = trends[band];
      if (points[band] == std::ssize(trend.index()) || trend.index()[points[band]].year != year) {
        continue;
      }
      const int at = points[band]++;
      const std::optional<Line> line = trend.lineBefore(at, marks);
      if (!line || line->heightOf(trend.index()[at]) < kJump * trend.band().leastSpread) continue;
      if (isRebound(trend.index(), at, *line, marks)) continue;
      const bool meetsCrisis = known[year] || (year + 1 < std::ssize(known) && known[year + 1]);
      mark(trend, at, Rise(trend, at, *line).length(meetsCrisis), marks);
    }
  }
  // A lone year between two crises is a lull, and no witness to the trend.
  for (size_t year = 1; year + 1 < calendar.size(); ++year) {
    const Span years = calendar[year].years;
    if (marks[year - 1] && marks[year + 1] && years.from == years.to) marks[year] = true;
  }
  return marks;
}

std::vector<Span> spansOf(const Marks& marks, const std::vector<CalendarYear>& calendar) {
  std::vector<Span> spans;
  for (size_t year = 0; year < calendar.size(); ++year) {
    if (!marks[year]) continue;
    if (year == 0 || !marks[year - 1]) spans.push_back(calendar[year].years);
    spans.back().to = calendar[year].years.to;
  }
  return spans;
}

}  // namespace

std::optional<std::vector<Span>> detect(const MortalityTable& table) {
  const std::vector<CalendarYear> calendar = calendarOf(table);
  if (yearsWithData(calendar, {}) < kFewestYears) return {};
  // The second sweep measures slopes and spreads without the episodes of the first.
  Marks marks(calendar.size());
  for (int round = 0; round < 2; ++round) {
    std::vector<BandTrend> trends;
    trends.reserve(kBands.size());
    for (const Band& band : kBands) {
      trends.emplace_back(band, bandIndex(table, calendar, band.ages), marks);
    }
    marks = sweep(trends, calendar, marks);
  }
  std::vector<Span> spans = spansOf(marks, calendar);
  if (yearsWithData(calendar, spans) < kFewestOrdinaryYears) return {};
  return spans;
}

}  // namespace lexiscope::episodes
