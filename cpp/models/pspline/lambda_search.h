// The choice of a P-spline's smoothing parameters, for given shock sizes.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "models/pspline/pspline.h"
#include "optimize/quasi_newton.h"
#include "solvers/poisson/criterion.h"

namespace lexiscope::poisson {

/// Indices into Smoothing::parameters.
enum Parameter : std::uint8_t { kAge, kYear, kShock, kAlpha };
inline constexpr int kLambdaCount = 3;

struct Smoothing {
  /// log10 of the three lambdas, then alpha.
  Eigen::Vector4d parameters = Eigen::Vector4d::Zero();
  /// Each shock's size over the largest.
  Eigen::ArrayXd sizes;
  double dispersion = 1;

  [[nodiscard]] Terms lambda() const;
  /// The lambdas times the dispersion, as they enter the equations.
  [[nodiscard]] Terms penalty() const { return lambda().scaled(dispersion); }
};

class LambdaSearch {
 public:
  LambdaSearch(Solver& solver, const PsplineOptions& options, ProgressListener progress);

  /// The given parameters, a first guess at the others, and equal sizes.
  [[nodiscard]] Smoothing start() const;
  [[nodiscard]] const Design& design() const { return solver_.design(); }
  [[nodiscard]] bool applies(Parameter parameter) const;
  /// The lambdas that apply and were not given.
  [[nodiscard]] std::vector<int> freeLambdas() const;

  /// Chooses the lambdas that were not given, and alpha if `withAlpha`; with overdispersion, the
  /// dispersion too. `explore` says that `smoothing` is not yet known to be near the best.
  void choose(Smoothing& smoothing, bool withAlpha, bool explore);
  /// Solves for the common lambda that gives the target effective dimension.
  void meetTarget(Smoothing& smoothing);
  /// Finds the dispersion that the fit at these lambdas itself implies.
  void settleDispersion(Smoothing& smoothing);
  /// Fits, and gives the criterion.
  double score(const Smoothing& smoothing, double tolerance = kSearchTolerance);

  /// Whether later searches keep lambda.year and lambda.shock from becoming small.
  void restrain(bool restrained) { restrained_ = restrained; }

  [[nodiscard]] bool converged() const { return converged_; }
  [[nodiscard]] std::vector<std::string> warnings(const Smoothing& smoothing) const;

 private:
  void minimise(Smoothing& smoothing, const std::vector<int>& free, bool explore);
  Slope slopeAt(const Smoothing& smoothing, const std::vector<int>& free);

  Solver& solver_;
  const PsplineOptions& options_;
  std::array<double, kLambdaCount> given_;
  CriterionFunction criterion_;
  ProgressListener progress_;
  double best_ = kUnset;
  bool converged_ = true;
  bool restrained_ = false;
};

}  // namespace lexiscope::poisson
