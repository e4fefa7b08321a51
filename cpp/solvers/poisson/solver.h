// Penalised Poisson regression by Newton's method (P-IRLS), with step halving.
//
// It minimises deviance + coefficients' P coefficients. Each fit starts from the last one.
#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <optional>

#include "solvers/poisson/design.h"
#include "solvers/poisson/normal_equations.h"
#include "solvers/poisson/split_equations.h"

namespace lexiscope::poisson {

enum class Outcome : std::uint8_t { kConverged, kUnfinished, kSingular };

/// Bounds on Newton's decrement, the fall in penalised deviance that the last step promised.
inline constexpr double kSearchTolerance = 1e-3;
inline constexpr double kFinalTolerance = 1e-11;
inline constexpr int kMostSteps = 100;

inline constexpr const char* kInaccurateEquations =
    "The equations cannot be solved accurately: a lambda is too extreme for these data. Use "
    "lambdas nearer to the range 0.01 to 1e6, a lower penalty order or fewer segments.";

/// Deviance over residual degrees of freedom; 1 for a saturated fit, which says nothing of it.
double dispersionOf(double deviance, double effectiveDimension, int observations);

class Solver {
 public:
  struct State {
    Eigen::VectorXd coefficients;
    Grid logRates;
    Grid expected;
    double deviance = 0;
  };

  Solver(Layout layout, const Structure& structure);
  // The equations refer to the design, so a solver stays where it is.
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver() = default;

  /// From now on the fit, its deviance and its effective dimension include these.
  void addPseudoData(const Grid& deaths, const Grid& exposures);

  /// Leaves the equations factorised at the weights from before the last step.
  Outcome converge(const Terms& lambda, double tolerance, int maxSteps = kMostSteps);
  /// As `converge`, but a step that hardly moves the log rates is the last, whatever it gained.
  /// The weights then lag behind `state()`, and `remainingGradient` is small but not zero.
  Outcome approach(const Terms& lambda, double tolerance);
  /// X'(deaths - expected) - P coefficients, which is zero at the solution.
  const Eigen::VectorXd& remainingGradient(const Terms& lambda);
  /// The next fit starts from an earlier `state()`.
  void restore(const State& state) { current_ = state; }
  /// As `converge`, then `invert`. Throws InputError if the equations are singular.
  Outcome fit(const Terms& lambda, double tolerance, int maxSteps = kMostSteps);
  /// Whether `fitRoughly` is available: the cohorts must be the diagonals.
  [[nodiscard]] bool hasRoughFit() const { return split_.has_value(); }
  /// Takes Newton steps on the split equations, and gives their covariance. That costs a tenth of
  /// `fit`, but leaves `equations()`, `covariance()` and `effectiveDimension()` out of date.
  void fitRoughly(const Terms& lambda, int steps, Covariance& out);
  /// Updates `covariance()` and `effectiveDimension()`.
  void invert(const Terms& lambda);
  /// The covariance under another penalty at the same weights. The equations keep that penalty.
  [[nodiscard]] bool covarianceAt(const Terms& lambda, Covariance& out);

  [[nodiscard]] const Design& design() const { return design_; }
  NormalEquations& equations() { return equations_; }
  [[nodiscard]] const State& state() const { return current_; }
  [[nodiscard]] const Eigen::VectorXd& coefficients() const { return current_.coefficients; }
  [[nodiscard]] const Grid& logRates() const { return current_.logRates; }
  /// W of the last factorisation: prior weight times expected deaths.
  [[nodiscard]] const Grid& weights() const { return weights_; }
  [[nodiscard]] const Covariance& covariance() const { return covariance_; }
  [[nodiscard]] double deviance() const { return current_.deviance; }
  [[nodiscard]] double effectiveDimension() const { return effectiveDimension_; }
  [[nodiscard]] double dispersion() const {
    return dispersionOf(deviance(), effectiveDimension_, design_.layout.observations);
  }

 private:
  struct Steps {
    double tolerance = 0;
    int most = 0;
    bool split = false;
    /// A step is also the last if the root mean square change of the log rates is below this.
    double smallChange = 0;
  };

  bool start(const Terms& lambda);
  void evaluate(State& state) const;
  double objective(const State& state, const Terms& lambda);
  bool takeStep(const Terms& lambda, double before);
  bool factorise(const Terms& lambda, bool split);
  Outcome iterate(const Terms& lambda, const Steps& steps);

  Design design_;
  NormalEquations equations_;
  std::optional<SplitEquations> split_;
  /// Both times the prior weights.
  Grid deaths_;
  Grid exposures_;
  /// Zero where there are no deaths.
  Grid observedLogRates_;
  double roundingError_ = 0;
  bool started_ = false;

  State current_;
  State trial_;
  Grid weights_;
  Grid residuals_;
  Eigen::VectorXd gradient_;
  Eigen::VectorXd step_;
  Eigen::VectorXd penalised_;
  Covariance covariance_;
  double effectiveDimension_ = 0;
};

}  // namespace lexiscope::poisson
