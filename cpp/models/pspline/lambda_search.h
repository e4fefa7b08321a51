// The choice of a P-spline's smoothing parameters, for given shock sizes.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstdint>
#include <vector>

#include "common/warnings.h"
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
  /// Whether searches from here keep lambda.year and lambda.shock from becoming small.
  bool restrained = false;
  /// Of the search that ended here.
  bool converged = true;

  [[nodiscard]] Terms lambda() const;
  /// The lambdas times the dispersion, as they enter the equations.
  [[nodiscard]] Terms penalty() const { return lambda().scaled(dispersion); }
};

/// Whether a search starts near its answer, or must also look in other basins.
enum class Reach : std::uint8_t { kNear, kWide };

class LambdaSearch {
 public:
  LambdaSearch(Solver& solver, const PsplineOptions& options, ProgressListener progress);

  /// The given parameters, a first guess at the others, and equal sizes.
  [[nodiscard]] Smoothing start() const;
  [[nodiscard]] const Design& design() const { return solver_.design(); }
  [[nodiscard]] bool applies(Parameter parameter) const;
  /// Whether a lambda applies and was not given.
  [[nodiscard]] bool searches(Parameter lambda) const;
  [[nodiscard]] std::vector<int> freeLambdas() const;
  /// The free lambdas, and alpha unless it was given.
  [[nodiscard]] std::vector<int> freeParameters() const;

  /// Chooses the `free` parameters, from `smoothing` on; with overdispersion, the dispersion too.
  Smoothing choose(Smoothing smoothing, const std::vector<int>& free, Reach reach);
  /// Solves for the common lambda that gives the target effective dimension.
  void meetTarget(Smoothing& smoothing);
  /// Finds the dispersion that the fit at these lambdas itself implies.
  void settleDispersion(Smoothing& smoothing);
  /// Fits, and gives the criterion.
  double score(const Smoothing& smoothing, double tolerance = kSearchTolerance);

  [[nodiscard]] Warnings warnings(const Smoothing& smoothing) const;

 private:
  void minimise(Smoothing& smoothing, const std::vector<int>& free, Reach reach);
  /// Reports the progress of a value, and gives it back.
  double noted(double value);
  Slope slopeAt(const Smoothing& smoothing, const std::vector<int>& free);

  Solver& solver_;
  const PsplineOptions& options_;
  std::array<double, kLambdaCount> given_;
  CriterionFunction criterion_;
  ProgressListener progress_;
  double best_ = kUnset;
};

}  // namespace lexiscope::poisson
