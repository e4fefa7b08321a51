#include "life/closing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lexiscope::life {
namespace {

constexpr double kOpenAge = 110;
constexpr double kHighestRate = 0.99;

}  // namespace

double boundedLogit(double rate) {
  const double bounded = std::min(rate, kHighestRate);
  return std::log(bounded / (1 - bounded));
}

ClosingCurve::ClosingCurve(const Axis& ages, int from)
    : weights_(ages.midpoints()),
      firstStep_((ages.widths.back() + 1) / 2),
      count_(static_cast<int>(std::max(0.0, kOpenAge - ages.starts.back() - ages.widths.back())) +
             1) {
  weights_.erase(weights_.begin(), weights_.begin() + from);
  const double centre =
      std::accumulate(weights_.begin(), weights_.end(), 0.0) / static_cast<double>(weights_.size());
  for (double& weight : weights_) weight -= centre;
  const double squares =
      std::inner_product(weights_.begin(), weights_.end(), weights_.begin(), 0.0);
  for (double& weight : weights_) weight /= squares;
}

void ClosingCurve::rates(std::span<const double> logits, std::vector<double>& tail) const {
  const double slope =
      std::max(0.0, std::inner_product(weights_.begin(), weights_.end(), logits.begin(), 0.0));
  const double step = std::exp(-slope);
  double oddsAgainst = std::exp(-logits.back() - slope * firstStep_);
  tail.resize(count_);
  for (double& rate : tail) {
    rate = 1 / (1 + oddsAgainst);
    oddsAgainst *= step;
  }
}

}  // namespace lexiscope::life
