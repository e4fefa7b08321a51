#include "models/ridges/ridge_tests.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "models/ridges/ridge_rule.h"

namespace lexiscope::poisson {
namespace {

std::vector<int> discoveries(const std::vector<double>& pValues) {
  std::vector<double> sorted = pValues;
  std::sort(sorted.begin(), sorted.end());
  double threshold = -1;
  for (double rank = 0; const double p : sorted) {
    if (p <= kRidges.falseDiscoveryRate * ++rank / static_cast<double>(sorted.size()))
      threshold = p;
  }
  std::vector<int> kept;
  kept.reserve(pValues.size());
  for (const double p : pValues) kept.push_back(p <= threshold ? 1 : 0);
  return kept;
}

/// b' inverse(C) b, as the sum of each coefficient's squared surprise given those just before it.
double waldStatistic(const Eigen::VectorXd& coefficients, const Eigen::ArrayXXd& band) {
  double statistic = 0;
  for (int last = 0; last < coefficients.size(); ++last) {
    const int size = std::min(last + 1, static_cast<int>(band.rows()));
    const int first = last + 1 - size;
    Eigen::MatrixXd window = Eigen::MatrixXd::Zero(size, size);
    for (int k = 0; k < size; ++k)
      window.col(k).tail(size - k) = band.col(first + k).head(size - k);
    const Eigen::VectorXd whitened =
        window.llt().matrixL().solve(coefficients.segment(first, size));
    statistic += whitened[size - 1] * whitened[size - 1];
  }
  return statistic;
}

}  // namespace

// The regularised incomplete gamma function: its series below the mode, and above it Legendre's
// continued fraction, evaluated from the inside out.
double chiSquaredTail(double x, double freedom) {
  constexpr int kTerms = 300;
  const double a = freedom / 2;
  const double z = x / 2;
  if (!(z > 0)) return 1;
  const double front = std::exp(a * std::log(z) - z - std::lgamma(a));
  double inner = 0;
  if (z < a + 1) {
    for (int k = kTerms; k > 0; --k) inner = z / (a + k) * (1 + inner);
    return std::max(0.0, 1 - front * (1 + inner) / a);
  }
  for (int k = kTerms; k > 0; --k) inner = k * (a - k) / (z - a + 2 * k + 1 + inner);
  return front / (z - a + 1 + inner);
}

RidgeTests testRidges(const Solver& solver, const Terms& lambda, double dispersion, Part part) {
  RidgeTests tests;
  for (int index = 0; const Line& line : solver.design().lines) {
    const double precision = lambda.lines[index++];
    if (line.part != part || !line.hasData) continue;
    const Eigen::ArrayXXd covariance = dispersion * solver.covariance().curveBand.middleCols(
                                                        line.firstCoefficient, line.coefficients);
    Eigen::ArrayXXd band = -precision * covariance;
    band.row(0) += 1;
    const double mean = band.row(0).sum();
    const double halfVariance = 2 * band.square().sum() - band.row(0).square().sum();
    const double statistic = waldStatistic(
        solver.coefficients().segment(line.firstCoefficient, line.coefficients), covariance);
    tests.lines.push_back(line.label);
    tests.effectiveDimensions.push_back(std::max(mean, 0.0));
    tests.pValues.push_back(
        mean > 1e-9 ? chiSquaredTail(statistic * mean / halfVariance, mean * mean / halfVariance)
                    : 1);
  }
  tests.standsOut = discoveries(tests.pValues);
  return tests;
}

}  // namespace lexiscope::poisson
