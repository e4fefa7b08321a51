#include "solvers/poisson/design.h"

#include <algorithm>
#include <map>
#include <utility>

#include "linalg/simd.h"

namespace lexiscope::poisson {

using Eigen::VectorXd;

Design::Design(Layout cells, const Structure& terms) : layout(std::move(cells)), structure(terms) {
  const std::vector<double> ages = layout.ages.midpoints();
  const std::vector<double> points = layout.columns.midpoints();
  if (structure.column.isSmoothed()) {
    structure.column.knots = structure.column.knots.extendedTo(points.back());
  }
  ageBasis = structure.age.basisAt(ages);
  columnBasis = structure.column.basisAt(points);
  agePenalty = structure.age.penalty();
  columnPenalty = structure.column.penalty();
  ageScratch_.resize(ageBasis.size);
  size = surfaceSize = ageBasis.size * columnBasis.size;

  if (const auto& knots = layout.columnsAreCohorts ? structure.period : structure.cohort) {
    diagonalCurve = bSplineBasis(*knots, ages);
    addDiagonalLines();
  }
  coupledSize = size;
  if (const auto& knots = layout.columnsAreCohorts ? structure.cohort : structure.period) {
    columnCurve = bSplineBasis(*knots, ages);
    addColumnLines();
  }
}

void Design::noteCell(Line& line, int cell) const {
  if (layout.isPast(cell)) line.future = false;
  if (layout.weights(cell) > 0) line.hasData = true;
}

void Design::addDiagonalLines() {
  std::map<double, std::vector<int>> cellsByLabel;
  const double direction = layout.columnsAreCohorts ? 1 : -1;
  for (int age = 0; age < rows(); ++age) {
    for (int column = 0; column < columns(); ++column) {
      const int cell = age + rows() * column;
      const double label = layout.columns.starts[column] + direction * layout.ages.starts[age];
      if (layout.tableCell[cell] != Layout::kOutside) cellsByLabel[label].push_back(cell);
    }
  }
  diagonalCoefficient.assign(layout.tableCell.size(), Layout::kOutside);
  for (const auto& [label, cells] : cellsByLabel) {
    // A diagonal crosses only some ages, and keeps only the B-splines that reach those.
    const int lowest = diagonalCurve.first[cells.front() % rows()];
    const int highest = diagonalCurve.first[cells.back() % rows()];
    Line line{diagonalPart(), label, size, highest - lowest + diagonalCurve.width};
    for (const int cell : cells) {
      diagonalCoefficient[cell] = size + diagonalCurve.first[cell % rows()] - lowest;
      noteCell(line, cell);
    }
    lines.push_back(line);
    size += line.coefficients;
  }
  diagonalCount = static_cast<int>(lines.size());
}

void Design::addColumnLines() {
  for (int column = 0; column < columns(); ++column) {
    Line line{columnPart(), layout.columns.starts[column], size, columnCurve.size};
    for (int age = 0; age < rows(); ++age) noteCell(line, age + rows() * column);
    lines.push_back(line);
    size += line.coefficients;
  }
}

void Design::ageCoefficients(int column, const double* coefficients, double* out) const {
  const double* theta = coefficients + columnBasis.first[column] * ageBasis.size;
  std::fill_n(out, ageBasis.size, 0.0);
  for (int k = 0; k < columnBasis.width; ++k, theta += ageBasis.size) {
    simd::addScaled(out, columnBasis.row(column)[k], theta, ageBasis.size);
  }
}

void Design::spreadAgeCoefficients(int column, const double* values, double* coefficients) const {
  double* theta = coefficients + columnBasis.first[column] * ageBasis.size;
  for (int k = 0; k < columnBasis.width; ++k, theta += ageBasis.size) {
    simd::addScaled(theta, columnBasis.row(column)[k], values, ageBasis.size);
  }
}

void Design::addDiagonalValues(int column, const double* coefficients, double* out) const {
  if (!hasDiagonals()) return;
  for (int age = 0; age < rows(); ++age) {
    const int first = diagonalCoefficient[age + rows() * column];
    if (first == Layout::kOutside) continue;
    out[age] += simd::dot(diagonalCurve.row(age), coefficients + first, diagonalCurve.width);
  }
}

void Design::spreadDiagonalValues(int column, const double* values, double* coefficients) const {
  if (!hasDiagonals()) return;
  for (int age = 0; age < rows(); ++age) {
    const int first = diagonalCoefficient[age + rows() * column];
    if (first == Layout::kOutside) continue;
    simd::addScaled(coefficients + first, values[age], diagonalCurve.row(age), diagonalCurve.width);
  }
}

void Design::multiply(const VectorXd& coefficients, Grid& out) const {
  out.setZero(rows(), columns());
  for (int column = 0; column < columns(); ++column) {
    double* values = &out(0, column);
    ageCoefficients(column, coefficients.data(), ageScratch_.data());
    ageBasis.addProduct(ageScratch_.data(), values);
    addDiagonalValues(column, coefficients.data(), values);
    columnCurve.addProduct(coefficients.data() + columnCurveStart(column), values);
  }
}

void Design::multiplyTransposed(const Grid& values, VectorXd& out) const {
  out.setZero(size);
  for (int column = 0; column < columns(); ++column) {
    const double* own = &values(0, column);
    ageScratch_.setZero();
    ageBasis.addTransposedProduct(own, ageScratch_.data());
    spreadAgeCoefficients(column, ageScratch_.data(), out.data());
    spreadDiagonalValues(column, own, out.data());
    columnCurve.addTransposedProduct(own, out.data() + columnCurveStart(column));
  }
}

Grid Design::partOf(const VectorXd& coefficients, Part part) const {
  VectorXd kept = coefficients;
  if (part != Part::kSmooth) kept.head(surfaceSize).setZero();
  for (const Line& line : lines) {
    if (line.part != part) kept.segment(line.firstCoefficient, line.coefficients).setZero();
  }
  Grid values;
  multiply(kept, values);
  return values;
}

void Design::addSurfacePenalty(double age, double column, const double* values, double* out) const {
  for (int start = 0; age != 0 && start < surfaceSize; start += ageBasis.size) {
    agePenalty.addProduct(values + start, 1, age, out + start);
  }
  for (int start = 0; column != 0 && start < ageBasis.size; ++start) {
    columnPenalty.addProduct(values + start, ageBasis.size, column, out + start);
  }
}

void Design::penalise(const Terms& lambda, const VectorXd& coefficients, VectorXd& out) const {
  out.setZero(size);
  addSurfacePenalty(lambda.age, lambda.column, coefficients.data(), out.data());
  for (int k = 0; const Line& line : lines) {
    simd::addScaled(&out[line.firstCoefficient], lambda.lines[k++],
                    &coefficients[line.firstCoefficient], line.coefficients);
  }
}

Terms Design::penaltyForms(const Terms& lambda, const VectorXd& left, const VectorXd& right) const {
  VectorXd product(surfaceSize);
  const auto surfaceForm = [&](double age, double column) {
    product.setZero();
    addSurfacePenalty(age, column, right.data(), product.data());
    return simd::dot(left.data(), product.data(), surfaceSize);
  };
  Terms forms{surfaceForm(lambda.age, 0), surfaceForm(0, lambda.column), lambda.lines};
  for (int k = 0; const Line& line : lines) {
    const int first = line.firstCoefficient;
    forms.lines[k++] *= simd::dot(&left[first], &right[first], line.coefficients);
  }
  return forms;
}

}  // namespace lexiscope::poisson
