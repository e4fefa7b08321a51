// Newton's equations for any model of the family.
//
// A year's indices meet no other year's, so their block D of the information matrix is block
// diagonal, with blocks of at most 3 x 3. They are eliminated, which leaves a small dense system in
// the "shared" unknowns (levels, the estimated loading, cohorts):
//
//   [ D  C ] [dk]   [u]                                  F = inverse(L) C,  D = L L'
//   [ C' A ] [ds] = [v]    (A - F'F) ds = v - F'w,       w = inverse(L) u,  L' dk = w - F ds
//
// The terms are not identified, so that system is singular. Two devices choose one solution without
// moving the fit:
//
// - A level can absorb any multiple of a loading, an estimated loading can be rescaled, and a
// cohort
//   term shifted. Each of those known directions gets a term of rank one that forbids a step along
//   it.
// - What else a cohort term can trade with the others depends on the model and on the table. A
// minute
//   damping of the cohorts' step makes it the shortest of all equivalent steps. Starting from zero,
//   the fit therefore ends at the smallest equivalent cohort term. On single years that is exactly
//   sum g = sum c g (= sum c^2 g) = 0, the usual constraints. On five-year ages it also removes the
//   five-year sawtooth, which those constraints leave open.
#pragma once

#include <vector>

#include "linalg/envelope_cholesky.h"
#include "models/classical/design.h"

namespace lexiscope::classical {

/// The terms of a model, or a step in them. Those that the model lacks are zero.
struct Coefficients {
  std::vector<double> level;
  /// An age in each row, an index in each column.
  Grid loadings;
  /// A year in each row, an index in each column.
  Grid indices;
  std::vector<double> cohort;
};

/// Which unknowns move, and how.
struct Freedom {
  bool loading = false;
  /// Keeps sum (c - mean c) g(c) where it is (Hunt and Villegas 2015). On a grouped table, each
  /// strand's own trend and mean are as ill determined, and are kept too.
  bool holdCohortTrend = false;
};

class Equations {
 public:
  /// Relative to the information: far above rounding error, far below what the data say.
  static constexpr double kDamping = 1e-10;

  Equations(const Design& design, Freedom freedom, double damping = kDamping);

  /// Builds and factorises the equations at `at`, where `expected` deaths leave `residuals`.
  /// `observed` takes the observed information, and not the expected; they differ only if the
  /// loading moves. False if the matrix is not positive definite.
  [[nodiscard]] bool factorise(const Coefficients& at, const Grid& expected, const Grid& residuals,
                               bool observed);

  /// Writes Newton's step, and returns the fall in deviance that it promises.
  double solve(Coefficients& step);

  struct Precision {
    int freeParameters = 0;
    /// Of the fitted log rates. NaN where the cell's age, year or cohort was not estimated.
    Grid variances;
  };
  /// From the last factorisation.
  Precision precision(const Coefficients& at);

 private:
  [[nodiscard]] int loadingSlot(int age) const { return firstLoading_ + design_.loadingOwner[age]; }
  [[nodiscard]] int cohortSlot(int age, int year) const {
    return firstCohort_ + design_.cohortOf(age, year);
  }
  double* couplingOf(int year) { return coupling_.data() + year * design_.indices() * stride_; }
  double& entry(int row, int column) { return matrix_[row * stride_ + column]; }

  /// A cell's derivatives by the shared unknowns, in ascending order of their slots.
  struct Derivatives;
  [[nodiscard]] Derivatives derivativesOf(const Coefficients& at, int age, int year) const;

  bool addYear(const Coefficients& at, int year, const double* expected, const double* residuals,
               bool observed);
  void identify(const Coefficients& at);
  void forbid(const std::vector<double>& direction);
  void holdStrands();
  std::vector<std::vector<double>> heldResponses();
  std::vector<double> covariance();

  const Design& design_;
  Freedom freedom_;
  double relativeDamping_;
  int firstLoading_, firstCohort_, size_, stride_;
  std::vector<double> matrix_;
  std::vector<double> score_;
  std::vector<double> diagonal_;
  std::vector<double> damping_;
  /// Sums of the shared unknowns that no step may change.
  std::vector<std::vector<double>> held_;
  int forbidden_ = 0;
  /// For each year: F, L (row-major, kMostIndices wide) and w.
  std::vector<double> coupling_;
  std::vector<double> yearFactors_;
  std::vector<double> yearScores_;
  EnvelopeCholesky cholesky_;
};

}  // namespace lexiscope::classical
