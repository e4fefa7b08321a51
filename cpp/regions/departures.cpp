#include "regions/departures.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace lexiscope::regions {
namespace {

using Eigen::ArrayXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Each period has a variance of its own, from `kPeriods` on: an epidemic strikes unevenly.
enum Variance : std::uint8_t {
  kLevel,
  kFading,
  kDrift,
  kFadingDrift,
  kCurve,
  kAgeGroup,
  kCell,
  kPeriods
};

constexpr int kMostSteps = 200;
/// In log rates, which are far less certain than this.
constexpr double kTolerance = 2e-4;
/// A longer Newton step in a log rate overshoots.
constexpr double kLongestStep = 1;

}  // namespace

void Departures::layOut(const Axis& ages, const std::vector<double>& times) {
  const UsualSpread& usual = kUsualSpread;
  const int periods = static_cast<int>(times.size());
  const int knots = static_cast<int>(usual.knots.size());
  varianceOf_ = {kLevel, kFading, kDrift, kFadingDrift};
  const int firstKnot = static_cast<int>(varianceOf_.size());
  const int firstAge = firstKnot + knots;
  const int firstPeriod = firstAge + ages_;
  varianceOf_.resize(firstAge, kCurve);
  varianceOf_.resize(firstPeriod, kAgeGroup);
  for (int period = 0; period < periods; ++period) varianceOf_.push_back(kPeriods + period);

  ArrayXd spread = ArrayXd::Constant(kPeriods + periods, usual.period);
  spread.head(kPeriods) << usual.level, usual.fading, usual.drift, usual.drift, usual.curve,
      usual.ageGroup, usual.cell;
  variances_ = usualVariances_ = spread.square();

  const std::vector<double> middles = ages.midpoints();
  const double centre = std::accumulate(times.begin(), times.end(), 0.0) / periods;
  fading_.resize(ages_);
  for (int period = 0; period < periods; ++period) {
    for (int age = 0; age < ages_; ++age) {
      const double middle = std::min(middles[age], usual.knots.back());
      const double fading =
          std::min(1.0, (usual.fadesTo - middle) / (usual.fadesTo - usual.fadesFrom));
      int knot = 0;
      while (middle > usual.knots[knot + 1]) ++knot;
      const double along =
          (middle - usual.knots[knot]) / (usual.knots[knot + 1] - usual.knots[knot]);
      const double time = times[period] - centre;
      fading_[age] = fading;
      rows_.push_back({{{kLevel, 1},
                        {kFading, fading},
                        {kDrift, time},
                        {kFadingDrift, fading * time},
                        {firstKnot + knot, 1 - along},
                        {firstKnot + knot + 1, along},
                        {firstAge + age, 1},
                        {firstPeriod + period, 1}}});
    }
  }
}

Departures::Departures(const Axis& ages, const std::vector<double>& times, const Counts& whole,
                       const std::vector<Counts>& regions, const ProgressListener& progress)
    : whole_(whole), ages_(ages.size()) {
  layOut(ages, times);
  const ArrayXd zeros = ArrayXd::Zero(whole.deaths.size());
  regions_.assign(regions.size(), {zeros, zeros, {}, {}});
  double done = 0;
  for (int count = 1;; ++count) {
    Evidence evidence{usualVariances_, ArrayXd::Ones(variances_.size())};
    double change = 0;
    for (size_t k = 0; k < regions.size(); ++k) {
      change = std::max(change, step(regions[k], regions_[k], evidence));
    }
    converged_ = change < kTolerance && count > 1;
    if (converged_ || count == kMostSteps) return;
    variances_ = evidence.squares / evidence.dimensions;
    // The changes fall geometrically.
    done = std::clamp(std::log(change) / std::log(kTolerance), done, 1.0);
    if (progress) progress("Weighing the regions", done, kUnset);
  }
}

double Departures::product(const Row& row, const VectorXd& terms) {
  double sum = 0;
  for (const auto& [term, value] : row) sum += value * terms[term];
  return sum;
}

double Departures::step(const Counts& counts, Region& region, Evidence& evidence) const {
  const int size = static_cast<int>(varianceOf_.size());
  const int cells = static_cast<int>(rows_.size());
  const double cellVariance = variances_[kCell];
  MatrixXd precision = MatrixXd::Zero(size, size);
  VectorXd score = VectorXd::Zero(size);
  ArrayXd working = ArrayXd::Zero(cells);
  for (int term = 0; term < size; ++term) precision(term, term) = 1 / variances_[varianceOf_[term]];
  for (int cell = 0; cell < cells; ++cell) {
    // Where the whole has no deaths, none are expected, and the cell says nothing of a ratio.
    if (!(counts.exposures(cell) > 0 && whole_.exposures(cell) > 0 && whole_.deaths(cell) > 0)) {
      continue;
    }
    const double mean = counts.exposures(cell) * whole_.deaths(cell) / whole_.exposures(cell) *
                        std::exp(region.departures[cell]);
    const double weight = mean / (1 + cellVariance * mean);
    region.weights[cell] = weight;
    working[cell] = region.departures[cell] + counts.deaths(cell) / mean - 1;
    for (const auto& [term, value] : rows_[cell]) {
      score[term] += weight * value * working[cell];
      for (const Entry& other : rows_[cell]) {
        precision(other.term, term) += weight * value * other.value;
      }
    }
  }
  region.covariance = precision.llt().solve(MatrixXd::Identity(size, size));
  region.terms = region.covariance * score;

  ArrayXd next(cells);
  double cellSquares = 0;
  double cellDimensions = 0;
  for (int cell = 0; cell < cells; ++cell) {
    const double shared = product(rows_[cell], region.terms);
    const double share = cellVariance * region.weights[cell];
    const double own = share * (working[cell] - shared);
    double variance = 0;
    for (const auto& [term, value] : rows_[cell]) {
      for (const Entry& other : rows_[cell]) {
        variance += value * other.value * region.covariance(other.term, term);
      }
    }
    next[cell] = shared + own;
    cellSquares += own * own;
    cellDimensions += share * (1 - region.weights[cell] * variance);
  }
  const double change = (next - region.departures).abs().maxCoeff();
  if (change > kLongestStep) {
    // Effects so far from their solution are no evidence yet.
    region.departures += (next - region.departures) * (kLongestStep / change);
    return change;
  }
  region.departures = next;
  evidence.squares[kCell] += cellSquares;
  evidence.dimensions[kCell] += cellDimensions;
  for (int term = 0; term < size; ++term) {
    const int which = varianceOf_[term];
    evidence.squares[which] += region.terms[term] * region.terms[term];
    evidence.dimensions[which] += 1 - region.covariance(term, term) / variances_[which];
  }
  return change;
}

ArrayXd Departures::in(int region, int period) const {
  return regions_[region].departures.segment(Eigen::Index{period} * ages_, ages_);
}

Doubt Departures::doubtIn(int region, int period, const ArrayXd& weights) const {
  const Region& fit = regions_[region];
  const int first = period * ages_;
  // The part of the weights that falls on the terms; the rest falls on the cells' own data.
  const ArrayXd leaning = weights * (1 - variances_[kCell] * fit.weights.segment(first, ages_));
  VectorXd onTerms = VectorXd::Zero(fit.terms.size());
  for (int age = 0; age < ages_; ++age) {
    for (const auto& [term, value] : rowOf(age, period)) onTerms[term] += leaning[age] * value;
  }
  const VectorXd solved = fit.covariance * onTerms;
  Doubt doubt{onTerms.dot(solved) + variances_[kCell] * (leaning * weights).sum(), 0};
  for (int cell = 0; cell < static_cast<int>(rows_.size()); ++cell) {
    if (!(whole_.deaths(cell) > 0)) continue;
    // An error in the whole's log rate passes to the region, but for what its own data undo.
    const double passed = cell / ages_ == period ? leaning[cell - first] : 0;
    const double slope = passed - fit.weights[cell] * product(rows_[cell], solved);
    doubt.whole += slope * slope / whole_.deaths(cell);
  }
  return doubt;
}

ArrayXd Departures::lasting(int region, int period) const {
  const VectorXd& terms = regions_[region].terms;
  ArrayXd departures(ages_);
  for (int age = 0; age < ages_; ++age) {
    const Row& row = rowOf(age, period);
    departures[age] = product(row, terms) - terms[row.back().term];
  }
  return departures;
}

double Departures::varianceAhead(int region, int period, const ArrayXd& weights,
                                 double years) const {
  const Region& fit = regions_[region];
  VectorXd onTerms = VectorXd::Zero(fit.terms.size());
  for (int age = 0; age < ages_; ++age) {
    for (const auto& [term, value] : rowOf(age, period)) onTerms[term] += weights[age] * value;
  }
  onTerms[rowOf(0, period).back().term] = 0;
  const double level = std::pow(weights.sum(), 2);
  const double fading = std::pow((weights * fading_).sum(), 2);
  return onTerms.dot(fit.covariance * onTerms) +
         years * years * (level * variances_[kDrift] + fading * variances_[kFadingDrift]) +
         level * variances_.tail(variances_.size() - kPeriods).mean() +
         variances_[kCell] * weights.square().sum();
}

}  // namespace lexiscope::regions
