// The model matrix X of every Poisson model, and its penalty P, neither of them ever formed.
//
//   log rate = Ba Theta By' + a curve in age for each column + a curve in age for each diagonal
//
// Ba and By are the bases in age and along the columns. Kirkby and Currie's shocks are the curves
// of the calendar years; the ridge model adds those of the cohorts. P is the surface's two
// difference penalties and a ridge penalty on each line's curve.
//
// The coefficient vector holds Theta, age first; then the diagonals' curves; then the columns'.
#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <vector>

#include "solvers/poisson/layout.h"
#include "solvers/poisson/structure.h"

namespace lexiscope::poisson {

enum class Part : std::uint8_t { kSmooth, kPeriod, kCohort };

/// A calendar year or a cohort that has a curve.
struct Line {
  Part part = Part::kPeriod;
  double label = 0;
  int firstCoefficient = 0;
  int coefficients = 0;
  /// Whether it has no cell before the forecast.
  bool future = true;
  bool hasData = false;
};

/// One number for each penalty term: its lambda, or its share of some sum.
struct Terms {
  double age = 0;
  double column = 0;
  Eigen::ArrayXd lines;

  [[nodiscard]] Terms scaled(double factor) const {
    return {age * factor, column * factor, lines * factor};
  }
  [[nodiscard]] Terms plus(const Terms& other) const {
    return {age + other.age, column + other.column, lines + other.lines};
  }
  [[nodiscard]] double sum() const { return age + column + lines.sum(); }
};

struct Design {
  Design(Layout cells, const Structure& terms);

  Layout layout;
  /// With the column knots extended over the forecast.
  Structure structure;
  Basis ageBasis;
  Basis columnBasis;
  DifferencePenalty agePenalty;
  DifferencePenalty columnPenalty;
  /// Bases in age, of size zero where the model has no such curves.
  Basis diagonalCurve;
  Basis columnCurve;
  /// The diagonals, then the columns.
  std::vector<Line> lines;
  int diagonalCount = 0;
  /// For each cell, the first coefficient of its diagonal that reaches it, or Layout::kOutside.
  std::vector<int> diagonalCoefficient;
  int surfaceSize = 0;
  /// The coefficients of the surface and the diagonals.
  int coupledSize = 0;
  int size = 0;

  [[nodiscard]] int rows() const { return layout.ages.size(); }
  [[nodiscard]] int columns() const { return layout.columns.size(); }
  [[nodiscard]] bool hasDiagonals() const { return diagonalCurve.size > 0; }
  [[nodiscard]] bool hasColumnCurves() const { return columnCurve.size > 0; }
  [[nodiscard]] Part columnPart() const {
    return layout.columnsAreCohorts ? Part::kCohort : Part::kPeriod;
  }
  [[nodiscard]] Part diagonalPart() const {
    return layout.columnsAreCohorts ? Part::kPeriod : Part::kCohort;
  }
  [[nodiscard]] int columnCurveStart(int column) const {
    return coupledSize + column * columnCurve.size;
  }

  /// out = Theta By[column]': the surface's age coefficients in one column.
  void ageCoefficients(int column, const double* coefficients, double* out) const;
  /// The adjoint of `ageCoefficients`, added to `coefficients`.
  void spreadAgeCoefficients(int column, const double* values, double* coefficients) const;
  /// Adds the diagonals' curves at each age of one column.
  void addDiagonalValues(int column, const double* coefficients, double* out) const;
  /// The adjoint of `addDiagonalValues`.
  void spreadDiagonalValues(int column, const double* values, double* coefficients) const;

  /// out = X coefficients
  void multiply(const Eigen::VectorXd& coefficients, Grid& out) const;
  /// out = X' values
  void multiplyTransposed(const Grid& values, Eigen::VectorXd& out) const;
  /// The log rates of one part alone.
  [[nodiscard]] Grid partOf(const Eigen::VectorXd& coefficients, Part part) const;

  /// out = P coefficients
  void penalise(const Terms& lambda, const Eigen::VectorXd& coefficients,
                Eigen::VectorXd& out) const;
  /// left' P_k right, for each term k of the penalty.
  [[nodiscard]] Terms penaltyForms(const Terms& lambda, const Eigen::VectorXd& left,
                                   const Eigen::VectorXd& right) const;

 private:
  void addDiagonalLines();
  void addColumnLines();
  void noteCell(Line& line, int cell) const;
  void addSurfacePenalty(double age, double column, const double* values, double* out) const;

  mutable Eigen::VectorXd ageScratch_;
};

}  // namespace lexiscope::poisson
