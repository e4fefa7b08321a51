#include "solvers/poisson/normal_equations.h"

#include <algorithm>
#include <cmath>

#include "linalg/dense_kernels.h"
#include "linalg/fill.h"

namespace lexiscope::poisson {
namespace {

Grid& variancesOf(Covariance& covariance, Part part) {
  return part == Part::kPeriod ? covariance.period : covariance.cohort;
}

}  // namespace

NormalEquations::NormalEquations(const Design& design)
    : design_(design),
      curveSize_(design.columnCurve.size),
      coupled_(design),
      ageByAge_(design.ageBasis),
      curveByAge_(design.columnCurve, design.ageBasis),
      curveByCurve_(design.columnCurve),
      triangles_(static_cast<size_t>(design.columns()) * curveSize_ * curveSize_),
      couplings_(static_cast<size_t>(design.columns()) * curveSize_ * coupled_.stride()),
      local_(coupled_.localStorage()),
      gain_(static_cast<size_t>(roundUpToTile(curveSize_)) * coupled_.stride()),
      gainByCovariance_(gain_.size()),
      curveCovariance_(static_cast<size_t>(curveSize_) * curveSize_) {}

bool NormalEquations::factorise(const Grid& weights, const Terms& lambda) {
  coupled_.clear();
  for (int column = 0; column < design_.columns(); ++column) {
    const double* own = &weights(0, column);
    fillFast(local_.data(), local_.size(), 0);
    ageByAge_.addInnerProduct(own, local_.data(), coupled_.stride());
    if (design_.hasDiagonals()) addDiagonalInformation(own);
    if (design_.hasColumnCurves() &&
        !eliminateCurve(column, own, lambda.lines[design_.diagonalCount + column])) {
      return false;
    }
    coupled_.addLocal(column, local_.data());
  }
  return coupled_.factorise(lambda);
}

void NormalEquations::addDiagonalInformation(const double* weights) {
  const Basis& basis = design_.ageBasis;
  const int stride = coupled_.stride();
  for (int age = 0; age < design_.rows(); ++age) {
    const int own = basis.size + age;
    local_[own * stride + own] = weights[age];
    for (int k = 0; k < basis.width; ++k) {
      local_[(basis.first[age] + k) * stride + own] = weights[age] * basis.row(age)[k];
    }
  }
}

bool NormalEquations::eliminateCurve(int column, const double* weights, double lambda) {
  const Basis& curve = design_.columnCurve;
  const int size = curveSize_;
  double* upper = &triangles_[static_cast<size_t>(column) * size * size];
  std::fill_n(upper, size * size, 0.0);
  curveByCurve_.addInnerProduct(weights, upper, size);
  for (int k = 0; k < size; ++k) {
    double* row = upper + k * size;
    if (!(row[k] + lambda > 0)) return false;
    row[k] = 1 / std::sqrt(row[k] + lambda);
    const int end = std::min(size, k + curve.width);
    for (int b = k + 1; b < end; ++b) row[b] *= row[k];
    for (int a = k + 1; a < end; ++a) {
      for (int b = a; b < end; ++b) upper[a * size + b] -= row[a] * row[b];
    }
  }

  const int stride = coupled_.stride();
  double* cross = coupling(column);
  fillFast(cross, static_cast<size_t>(size) * stride, 0);
  curveByAge_.addInnerProduct(weights, cross, stride);
  for (int age = 0; design_.hasDiagonals() && age < design_.rows(); ++age) {
    double* entries = cross + curve.first[age] * stride + design_.ageBasis.size + age;
    for (int k = 0; k < curve.width; ++k) entries[k * stride] = weights[age] * curve.row(age)[k];
  }
  solveLower(column, cross, stride);
  subtractGram(local_.data(), cross, size, stride);
  return true;
}

void NormalEquations::solveLower(int column, double* rows, int length) const {
  const double* upper = triangle(column);
  for (int k = 0; k < curveSize_; ++k) {
    double* row = rows + k * length;
    for (int a = std::max(0, k - design_.columnCurve.width + 1); a < k; ++a) {
      simd::addScaled(row, -upper[a * curveSize_ + k], rows + a * length, length);
    }
    simd::scale(row, upper[k * curveSize_ + k], length);
  }
}

void NormalEquations::solveUpper(int column, double* rows, int length) const {
  const double* upper = triangle(column);
  for (int k = curveSize_ - 1; k >= 0; --k) {
    double* row = rows + k * length;
    for (int b = k + 1; b < std::min(curveSize_, k + design_.columnCurve.width); ++b) {
      simd::addScaled(row, -upper[k * curveSize_ + b], rows + b * length, length);
    }
    simd::scale(row, upper[k * curveSize_ + k], length);
  }
}

void NormalEquations::solve(Eigen::VectorXd& values) {
  const int stride = coupled_.stride();
  const int curved = design_.hasColumnCurves() ? design_.columns() : 0;
  double* local = local_.data();
  double* diagonals = local + design_.ageBasis.size;
  for (int column = 0; column < curved; ++column) {
    double* curve = &values[design_.columnCurveStart(column)];
    solveLower(column, curve, 1);
    std::fill_n(local, stride, 0.0);
    for (int k = 0; k < curveSize_; ++k) {
      simd::addScaled(local, -curve[k], coupling(column) + k * stride, stride);
    }
    design_.spreadAgeCoefficients(column, local, values.data());
    design_.spreadDiagonalValues(column, diagonals, values.data());
  }
  coupled_.solve(values.data());
  for (int column = 0; column < curved; ++column) {
    double* curve = &values[design_.columnCurveStart(column)];
    std::fill_n(local, stride, 0.0);
    design_.ageCoefficients(column, values.data(), local);
    design_.addDiagonalValues(column, values.data(), diagonals);
    for (int k = 0; k < curveSize_; ++k) {
      curve[k] -= simd::dot(coupling(column) + k * stride, local, stride);
    }
    solveUpper(column, curve, 1);
  }
}

double NormalEquations::logDeterminant() const {
  double sum = coupled_.logDeterminant();
  for (int column = 0; column < design_.columns(); ++column) {
    for (int k = 0; k < curveSize_; ++k) sum -= 2 * std::log(triangle(column)[k * curveSize_ + k]);
  }
  return sum;
}

void NormalEquations::invert(const Terms& lambda, Covariance& out) {
  coupled_.invert();
  const int width = std::max(design_.columnCurve.width, design_.diagonalCurve.width);
  out.curveBand.setZero(width, design_.size);
  out.total.resize(design_.rows(), design_.columns());
  out.smooth.setZero(design_.rows(), design_.columns());
  if (design_.structure.period) out.period.setZero(design_.rows(), design_.columns());
  if (design_.structure.cohort) out.cohort.setZero(design_.rows(), design_.columns());

  for (int column = 0; column < design_.columns(); ++column) {
    coupled_.localCovariance(column, local_.data());
    ageByAge_.addDiagonal(local_.data(), coupled_.stride(), 1, &out.smooth(0, column));
    out.total.col(column) = out.smooth.col(column);
    if (design_.hasDiagonals()) addDiagonalVariances(column, out);
    if (design_.hasColumnCurves()) addCurveVariances(column, out);
  }
  for (int index = 0; index < design_.diagonalCount; ++index) {
    const Line& line = design_.lines[index];
    const int end = line.firstCoefficient + line.coefficients;
    for (int k = line.firstCoefficient; k < end; ++k) {
      for (int gap = 0; gap < width && k + gap < end; ++gap) {
        out.curveBand(gap, k) = coupled_.covariance(k, k + gap);
      }
    }
  }
  out.traces = coupled_.surfaceTraces(lambda);
  out.traces.lines = lambda.lines;
  for (int index = 0; const Line& line : design_.lines) {
    out.traces.lines[index++] *=
        out.curveBand.row(0).segment(line.firstCoefficient, line.coefficients).sum();
  }
}

void NormalEquations::addDiagonalVariances(int column, Covariance& out) {
  const Basis& basis = design_.ageBasis;
  Grid& variances = variancesOf(out, design_.diagonalPart());
  for (int age = 0; age < design_.rows(); ++age) {
    const int own = basis.size + age;
    const double* row = &local_[own * coupled_.stride()];
    variances(age, column) = row[own];
    out.total(age, column) +=
        row[own] + 2 * simd::dot(basis.row(age), row + basis.first[age], basis.width);
  }
}

void NormalEquations::addCurveVariances(int column, Covariance& out) {
  const Basis& curve = design_.columnCurve;
  const int size = curveSize_;
  const int stride = coupled_.stride();
  std::copy_n(coupling(column), size * stride, gain_.begin());
  solveUpper(column, gain_.data(), stride);
  multiplySquare(gainByCovariance_.data(), gain_.data(), local_.data(), roundUpToTile(size),
                 stride);

  // The band of inverse(L L'), by the same recurrence as the selected inverse; then K V K'.
  const double* upper = triangle(column);
  double* own = curveCovariance_.data();
  for (int k = size - 1; k >= 0; --k) {
    const double* row = upper + k * size;
    const int end = std::min(size, k + curve.width);
    for (int b = end - 1; b >= k; --b) {
      double sum = b == k ? row[k] : 0;
      for (int a = k + 1; a < end; ++a) sum -= row[a] * own[b * size + a];
      own[k * size + b] = own[b * size + k] = sum * row[k];
    }
  }
  for (int k = 0; k < size; ++k) {
    for (int b = k; b < std::min(size, k + curve.width); ++b) {
      own[k * size + b] += simd::dot(&gainByCovariance_[k * stride], &gain_[b * stride], stride);
      out.curveBand(b - k, design_.columnCurveStart(column) + k) = own[k * size + b];
    }
  }

  double* variances = &variancesOf(out, design_.columnPart())(0, column);
  double* total = &out.total(0, column);
  curveByCurve_.addDiagonal(own, size, 1, variances);
  simd::addScaled(total, 1, variances, design_.rows());
  curveByAge_.addDiagonal(gainByCovariance_.data(), stride, -2, total);
  for (int age = 0; design_.hasDiagonals() && age < design_.rows(); ++age) {
    const double* cross =
        &gainByCovariance_[curve.first[age] * stride + design_.ageBasis.size + age];
    for (int k = 0; k < curve.width; ++k) total[age] -= 2 * curve.row(age)[k] * cross[k * stride];
  }
}

}  // namespace lexiscope::poisson
