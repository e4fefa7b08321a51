#include "solvers/poisson/free_curve.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "common/errors.h"

namespace lexiscope::poisson {
namespace {

using Eigen::ArrayXd;

constexpr std::array<double, 3> kBend{1, -2, 1};
constexpr std::array<double, 2> kRise{1, -1};
constexpr std::array<double, 1> kLevel{1};
/// Weak priors that keep the curve finite and level where nobody is alive, or nobody died.
constexpr double kRisePrecision = 10;
constexpr double kLevelPrecision = 0.01;
constexpr double kFirstVariance = 1e-3;
/// A curve that is smoother than this is straight for every purpose.
constexpr double kLeastVariance = 1e-7;
constexpr int kRounds = 30;
constexpr int kMaxFinalSteps = 30;

/// Adds precision s s' for the stencil s that starts at `first`.
template <size_t Size>
void addPenalty(EnvelopeCholesky& system, const std::array<double, Size>& stencil, int first,
                double precision) {
  for (int a = 0; a < std::ssize(stencil); ++a) {
    for (int b = 0; b <= a; ++b) {
      system.matrix()[system.index(first + a, first + b)] += precision * stencil[a] * stencil[b];
    }
  }
}

std::vector<int> bandOf(Eigen::Index size) {
  std::vector<int> firstColumn(size);
  for (int row = 0; row < size; ++row) firstColumn[row] = std::max(0, row - 2);
  return firstColumn;
}

}  // namespace

FreeCurve::FreeCurve(const ArrayXd& deaths, const ArrayXd& expected)
    : system_(bandOf(deaths.size())),
      values_(((deaths + 1) / (expected + 1)).log()),
      variances_(deaths.size()),
      precisions_(
          ArrayXd::Constant(std::max<Eigen::Index>(0, deaths.size() - 2), 1 / kFirstVariance)),
      typicalVariance_(kFirstVariance) {
  for (int round = 0; round < kRounds && precisions_.size() > 0; ++round) {
    step(deaths, expected);
    updatePrecisions();
  }
  for (int steps = 0; steps < kMaxFinalSteps; ++steps) {
    if (step(deaths, expected) < 1e-9) break;
  }
  system_.invert();
  for (int age = 0; age < values_.size(); ++age) {
    variances_[age] = system_.inverse()[system_.index(age, age)];
  }
}

double FreeCurve::step(const ArrayXd& deaths, const ArrayXd& expected) {
  information_ = expected * values_.exp();
  system_.clear();
  for (int age = 0; age < values_.size(); ++age) {
    addPenalty(system_, kLevel, age, information_[age] + kLevelPrecision);
    if (age > 0) addPenalty(system_, kRise, age - 1, kRisePrecision);
    if (age > 1) addPenalty(system_, kBend, age - 2, precisions_[age - 2]);
  }
  if (!system_.factorise()) throw NumericalError("An episode's curve could not be fitted.");
  const ArrayXd target = covarianceTimes(information_ * values_ + deaths - information_);
  // Newton's method overshoots upwards on a log link.
  const ArrayXd change = (target - values_).min(1.0);
  values_ += change;
  return change.abs().maxCoeff();
}

void FreeCurve::updatePrecisions() {
  system_.invert();
  ArrayXd squares(precisions_.size());
  ArrayXd dimensions(precisions_.size());
  for (int k = 0; k < precisions_.size(); ++k) {
    double bend = 0;
    double variance = 0;
    for (int a = 0; a < std::ssize(kBend); ++a) {
      bend += kBend[a] * values_[k + a];
      for (int b = 0; b < std::ssize(kBend); ++b) {
        variance += kBend[a] * kBend[b] * system_.inverse()[system_.index(k + a, k + b)];
      }
    }
    squares[k] = bend * bend;
    dimensions[k] = std::max(1 - precisions_[k] * variance, 1e-12);
  }
  // Weighted by precision, so that one sharp edge does not loosen the rest.
  const double ratio = (precisions_ * squares).sum() / dimensions.sum();
  typicalVariance_ = std::clamp(typicalVariance_ * ratio, kLeastVariance, 1.0);
  precisions_ = (dimensions + 1) / (squares + typicalVariance_);
}

ArrayXd FreeCurve::covarianceTimes(ArrayXd loading) {
  system_.solve(loading.data());
  return loading;
}

}  // namespace lexiscope::poisson
