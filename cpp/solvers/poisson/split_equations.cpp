#include "solvers/poisson/split_equations.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "linalg/simd.h"

namespace lexiscope::poisson {
namespace {

using Eigen::VectorXd;

/// About the cost of one factorisation of the whole system.
constexpr int kMaxIterations = 60;

Structure withoutDiagonals(const Design& design) {
  Structure structure = design.structure;
  (design.diagonalPart() == Part::kCohort ? structure.cohort : structure.period).reset();
  return structure;
}

std::vector<int> diagonalBands(const Design& design) {
  std::vector<int> firstColumn(design.coupledSize);
  std::iota(firstColumn.begin(), firstColumn.end(), 0);
  for (int index = 0; index < design.diagonalCount; ++index) {
    const Line& line = design.lines[index];
    for (int k = 0; k < line.coefficients; ++k) {
      firstColumn[line.firstCoefficient + k] -= std::min(k, design.diagonalCurve.width - 1);
    }
  }
  return firstColumn;
}

/// Calls visit(cell, place in `matrix`, product of two B-splines, whether they are the same one).
template <typename Visit>
void forEachProduct(const Design& design, const EnvelopeCholesky& matrix, const Visit& visit) {
  const Basis& curve = design.diagonalCurve;
  for (int column = 0, cell = 0; column < design.columns(); ++column) {
    for (int age = 0; age < design.rows(); ++age, ++cell) {
      const int first = design.diagonalCoefficient[cell];
      const double* values = curve.row(age);
      for (int a = 0; first != Layout::kOutside && a < curve.width; ++a) {
        for (int b = 0; b <= a; ++b) {
          visit(cell, matrix.index(first + a, first + b), values[a] * values[b], a == b);
        }
      }
    }
  }
}

double dot(const VectorXd& left, const VectorXd& right) {
  return simd::dot(left.data(), right.data(), static_cast<int>(left.size()));
}

}  // namespace

SplitEquations::SplitEquations(const Design& design)
    : design_(design),
      rest_(design.layout, withoutDiagonals(design)),
      restEquations_(rest_),
      diagonals_(diagonalBands(design)),
      precisions_(VectorXd::Ones(design.coupledSize)) {}

bool SplitEquations::factorise(const Grid& weights, const Terms& lambda) {
  weights_ = weights;
  restLambda_ = {lambda.age, lambda.column, lambda.lines.tail(rest_.lines.size())};
  for (int index = 0; index < design_.diagonalCount; ++index) {
    const Line& line = design_.lines[index];
    precisions_.segment(line.firstCoefficient, line.coefficients).setConstant(lambda.lines[index]);
  }
  diagonals_.clear();
  double* matrix = diagonals_.matrix();
  for (int k = 0; k < design_.coupledSize; ++k) matrix[diagonals_.index(k, k)] = precisions_[k];
  forEachProduct(design_, diagonals_, [&](int cell, int place, double product, bool) {
    matrix[place] += weights(cell) * product;
  });
  return diagonals_.factorise() && restEquations_.factorise(weights, restLambda_);
}

void SplitEquations::drawDiagonals(const VectorXd& coefficients) {
  cells_.setZero(design_.rows(), design_.columns());
  for (int column = 0; column < design_.columns(); ++column) {
    design_.addDiagonalValues(column, coefficients.data(), &cells_(0, column));
  }
}

void SplitEquations::addWeightedSums(VectorXd& out) {
  cells_ *= weights_;
  for (int column = 0; column < design_.columns(); ++column) {
    design_.spreadDiagonalValues(column, &cells_(0, column), out.data());
  }
}

void SplitEquations::multiplyComplement(const VectorXd& direction, VectorXd& out) {
  drawDiagonals(direction);
  restCells_ = weights_ * cells_;
  rest_.multiplyTransposed(restCells_, response_);
  restEquations_.solve(response_);
  rest_.multiply(response_, restCells_);
  cells_ -= restCells_;
  out = precisions_.cwiseProduct(direction);
  addWeightedSums(out);
}

void SplitEquations::solve(VectorXd& values, double share, double floor) {
  const int surface = design_.surfaceSize;
  const int curves = design_.size - design_.coupledSize;
  VectorXd given(rest_.size);
  given << values.head(surface), values.tail(curves);
  VectorXd rest = given;
  restEquations_.solve(rest);
  const double restNorm = dot(given, rest);

  VectorXd residual = values.head(design_.coupledSize);
  residual.head(surface).setZero();
  rest_.multiply(-rest, cells_);
  addWeightedSums(residual);
  VectorXd scaled = residual;
  diagonals_.solve(scaled.data());
  double norm = dot(residual, scaled);
  const double enough = std::max(share * (restNorm + norm), floor);

  VectorXd solution = VectorXd::Zero(design_.coupledSize);
  VectorXd direction = scaled;
  VectorXd product;
  for (int iteration = 0; iteration < kMaxIterations && norm > enough; ++iteration) {
    multiplyComplement(direction, product);
    const double length = norm / dot(direction, product);
    solution += length * direction;
    rest -= length * response_;
    scaled = residual -= length * product;
    diagonals_.solve(scaled.data());
    const double before = std::exchange(norm, dot(residual, scaled));
    direction = scaled + norm / before * direction;
  }
  values << rest.head(surface), solution.tail(design_.coupledSize - surface), rest.tail(curves);
}

void SplitEquations::invert(Covariance& out) {
  restEquations_.invert(restLambda_, out);
  diagonals_.invert();
  const double* inverse = diagonals_.inverse();
  forEachProduct(design_, diagonals_, [&](int cell, int place, double product, bool same) {
    out.total(cell) += (same ? 1 : 2) * product * inverse[place];
  });
  Eigen::ArrayXd traces = Eigen::ArrayXd::Zero(design_.lines.size());
  traces.tail(rest_.lines.size()) = out.traces.lines;
  for (int index = 0; index < design_.diagonalCount; ++index) {
    const Line& line = design_.lines[index];
    for (int k = line.firstCoefficient; k < line.firstCoefficient + line.coefficients; ++k) {
      traces[index] += precisions_[k] * inverse[diagonals_.index(k, k)];
    }
  }
  out.traces.lines = traces;
}

}  // namespace lexiscope::poisson
