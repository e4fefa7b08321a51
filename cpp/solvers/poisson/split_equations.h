// The ridge model's equations without the block that joins the diagonals to everything else.
//
// That block is what makes NormalEquations slow: it keeps every cohort alive in the factorisation
// for a lifetime. Write the system as [A B'; B D], with D for the diagonals' curves. A alone is a
// narrow band and D has one small block for each line, so both factorise at a twentieth of the
// cost.
//
// - Solutions are those of the whole system, by conjugate gradients on D - B inverse(A) B' with D
//   as the preconditioner.
// - Covariances are those of A and of D alone. They overstate each term's effective dimension,
//   but by a factor that changes slowly with the lambdas.
#pragma once

#include <Eigen/Core>

#include "linalg/envelope_cholesky.h"
#include "solvers/poisson/normal_equations.h"

namespace lexiscope::poisson {

class SplitEquations {
 public:
  /// `design` must have diagonals.
  explicit SplitEquations(const Design& design);
  SplitEquations(const SplitEquations&) = delete;
  SplitEquations& operator=(const SplitEquations&) = delete;
  ~SplitEquations() = default;

  /// False if the matrix is not numerically positive definite.
  [[nodiscard]] bool factorise(const Grid& weights, const Terms& lambda);
  /// Stops when the residual's squared norm is `share` of the right-hand side's, or below `floor`.
  void solve(Eigen::VectorXd& values, double share, double floor);
  /// Fills the variances `total` and `smooth`, and the traces.
  void invert(Covariance& out);

 private:
  /// `cells_` = the diagonals' curves with these coefficients.
  void drawDiagonals(const Eigen::VectorXd& coefficients);
  /// The adjoint of `drawDiagonals`, of the weights times `cells_`, added to `out`.
  void addWeightedSums(Eigen::VectorXd& out);
  /// out = (D - B inverse(A) B') direction, leaving inverse(A) B' direction in `response_`.
  void multiplyComplement(const Eigen::VectorXd& direction, Eigen::VectorXd& out);

  const Design& design_;
  /// The design without its diagonals.
  Design rest_;
  NormalEquations restEquations_;
  /// D. Like the vectors of the iteration, it has empty places for the surface's coefficients.
  EnvelopeCholesky diagonals_;
  Grid weights_;
  Terms restLambda_;
  /// The penalty on each of the diagonals' coefficients.
  Eigen::VectorXd precisions_;
  Grid cells_;
  Grid restCells_;
  Eigen::VectorXd response_;
};

}  // namespace lexiscope::poisson
