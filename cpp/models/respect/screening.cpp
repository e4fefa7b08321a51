#include "models/respect/screening.h"

#include <cmath>

#include "common/student.h"
#include "models/respect/cross_validation.h"

namespace lexiscope::median {
namespace {

constexpr double kLevel = 0.05;
constexpr int kFewestValues = 3;
/// Residuals below this are the solver's error, which is smooth and would pass for a ridge.
constexpr double kNegligible = 1e-4;

/// A war must stay in the residuals. A bump of height h and a base of L years costs the surface
/// 8 h tt / L to follow and 0.4 h L to ignore, so this one ignores bumps of up to nine years.
constexpr Penalties kStiffInTime{.xx = 0.3, .xt = 0.4, .tt = 4};
/// One that follows the years leaves their shocks out of the cohorts' residuals.
constexpr Penalties kSuppleInTime{.xx = 0.3, .xt = 1.2, .tt = 0.1};

/// The chance of a mean this far above zero. NaN for too few values.
double upperTailOfMean(const std::vector<double>& values) {
  const int count = static_cast<int>(values.size());
  if (count < kFewestValues) return kUnset;
  double mean = 0;
  for (const double value : values) mean += value / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return studentTail(mean == 0 ? 0 : mean / std::sqrt(squares / (count - 1) / count), count - 1);
}

}  // namespace

ScreenedLine testLine(int line, const std::vector<double>& residuals) {
  std::vector<double> values;
  std::vector<double> products;
  double previous = kUnset;
  for (const double residual : residuals) {
    const double value = std::abs(residual) < kNegligible ? 0 : residual;
    if (!std::isnan(value)) values.push_back(value);
    if (!std::isnan(value * previous)) products.push_back(value * previous);
    previous = value;
  }
  const double above = upperTailOfMean(values);
  for (double& value : values) value = -value;
  const double meanP = 2 * std::fmin(above, upperTailOfMean(values));
  const double serialP = upperTailOfMean(products);
  return {line, meanP, serialP, meanP < kLevel || serialP < kLevel};
}

std::vector<ScreenedLine> screen(const Observations& observations, RidgeKind kind) {
  // In a cohort table the cohorts are columns, which a supple surface would follow.
  const bool stiff = kind == RidgeKind::Period || observations.shape.cohortLayout;
  const Penalties penalties = withDefaults(stiff ? kStiffInTime : kSuppleInTime);
  const Grid residuals = heldOutResiduals(observations, {}, penalties);
  std::vector<ScreenedLine> lines;
  for (const int line : linesOf(observations.shape, kind)) {
    std::vector<double> along;
    if (canHaveRidge(observations.shape, kind, line)) {
      for (const int cell : cellsOf(observations.shape, kind, line))
        along.push_back(residuals(cell));
    }
    lines.push_back(testLine(line, along));
  }
  return lines;
}

}  // namespace lexiscope::median
