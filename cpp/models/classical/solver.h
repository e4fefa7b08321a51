// Maximises the Poisson likelihood of a design by Newton's method, in all terms at once.
#pragma once

#include <limits>

#include "models/classical/equations.h"

namespace lexiscope::classical {

class Solver {
 public:
  /// Starts from least squares on the log rates, with the form's own loadings: nothing is random.
  explicit Solver(const Design& design);
  Solver(const Design& design, Coefficients start);

  /// True if it converged. It gives up once the cohort term's trend is steeper than `steepest`, in
  /// log rate from one cohort to the next.
  bool maximise(Freedom freedom, double steepest = std::numeric_limits<double>::infinity());

  [[nodiscard]] const Coefficients& coefficients() const { return at_; }
  /// Of the last `maximise` or `precision`.
  [[nodiscard]] const Grid& logRates() const { return logRates_; }
  Equations::Precision precision(Freedom freedom);

 private:
  /// Sets the expected deaths and the residuals, and returns the deviance but for a constant.
  double evaluate();
  void moveFrom(const Coefficients& origin, const Coefficients& step, double length);
  [[nodiscard]] double cohortSlope() const;

  const Design& design_;
  Coefficients at_;
  Grid logRates_;
  Grid expected_;
  Grid residuals_;
};

}  // namespace lexiscope::classical
