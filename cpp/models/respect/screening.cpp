#include "models/respect/screening.h"

#include <cmath>

#include "common/student.h"
#include "models/respect/cross_validation.h"
#include "models/respect/rules.h"

namespace lexiscope::median {
namespace {

/// The chance of a mean this far above zero. NaN for too few values.
double upperTailOfMean(const std::vector<double>& values) {
  const int count = static_cast<int>(values.size());
  if (count < kScreening.fewestValues) return kUnset;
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
    const double value = std::abs(residual) < kScreening.negligible ? 0 : residual;
    if (!std::isnan(value)) values.push_back(value);
    if (!std::isnan(value * previous)) products.push_back(value * previous);
    previous = value;
  }
  const double above = upperTailOfMean(values);
  for (double& value : values) value = -value;
  const double meanP = 2 * std::fmin(above, upperTailOfMean(values));
  const double serialP = upperTailOfMean(products);
  return {line, meanP, serialP, meanP < kScreening.level || serialP < kScreening.level};
}

std::vector<ScreenedLine> screen(const Observations& observations, RidgeKind kind) {
  // In a cohort table the cohorts are columns, which a supple surface would follow.
  const bool stiff = kind == RidgeKind::Period || observations.shape.cohortLayout;
  const Penalties penalties =
      withDefaults(stiff ? kScreening.stiffInTime : kScreening.suppleInTime);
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
