#include "solvers/poisson/structure.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "common/errors.h"

namespace lexiscope::poisson {
namespace {

constexpr double kYearsPerSegment = 5;
constexpr int kFewestDefaultSegments = 3;
constexpr double kRangeMargin = 0.01;

double spanOf(const Axis& axis) {
  return axis.starts.back() + axis.widths.back() - axis.starts.front();
}

/// An odd function, so that a range may start below age 0.
double raised(double point, double power) {
  return power == 1 ? point : std::copysign(std::pow(std::abs(point), power), point);
}

Knots knotsOver(const Axis& axis, double power, const std::string& name, BasisOptions& options) {
  const std::vector<double> points = axis.midpoints();
  if (std::isnan(options.from) || std::isnan(options.to)) {
    const double low = raised(points.front(), power);
    const double high = raised(points.back(), power);
    options.from = raised(low - kRangeMargin * (high - low), 1 / power);
    options.to = raised(high + kRangeMargin * (high - low), 1 / power);
  }
  if (options.from > points.front() || options.to < points.back()) {
    throw InputError("basis." + name + ".range is " + show(options.from) + " to " +
                     show(options.to) + ", which leaves out some of the data. It must cover " +
                     show(points.front()) + " to " + show(points.back()) + ".");
  }
  if (options.segments < 1 || options.degree < 0 || options.order < 1) {
    throw InputError("basis." + name + " needs segments and order from 1, and a degree from 0.");
  }
  return {raised(options.from, power), raised(options.to, power), options.segments, options.degree};
}

void requireEnoughPoints(int withData, int order, const std::string& name) {
  if (withData > order) return;
  std::string remedy = "Select at least " + show(order + 1) + " " + name + "s with data";
  if (withData > 1) remedy += ", or set basis." + name + ".order to at most " + show(withData - 1);
  throw InputError("A penalty of order " + show(order) + " over " + name +
                   "s needs more than the " + show(withData) + " with data here. " + remedy +
                   ". A single " + name + " gives a one-dimensional P-spline.");
}

SmoothAxis smoothAxis(const Axis& axis, double perSegment, double power, const std::string& name,
                      BasisOptions& options) {
  if (options.segments == 0) {
    options.segments = std::clamp(static_cast<int>(spanOf(axis) / perSegment),
                                  std::min(kFewestDefaultSegments, axis.size() - 1), axis.size());
  }
  const Knots knots = knotsOver(axis, power, name, options);
  if (knots.size() <= options.order) {
    throw InputError("basis." + name + " has " + show(knots.size()) +
                     " B-splines, too few for a penalty of order " + show(options.order) +
                     ". Set its segments to at least " + show(options.order - knots.degree + 1) +
                     ".");
  }
  return {knots, power, options.order};
}

bool chooseInfant(const Layout& layout, SurfaceOptions& options) {
  const bool possible =
      layout.ages.size() > 1 && layout.ages.starts[0] == 0 && layout.ages.widths[0] == 1;
  if (options.infant == Choice::kOn && !possible) {
    throw InputError(
        "The infant basis needs a selection that starts with age 0 alone and goes on to higher "
        "ages. Select from age 0, or switch infant off.");
  }
  if (options.infant == Choice::kAutomatic) {
    const bool supported =
        (layout.deaths.row(0) > 0).count() >= std::min(options.year.order, layout.years) &&
        (layout.weights > 0).rowwise().any().count() > options.age.order + 1;
    options.infant = possible && supported ? Choice::kOn : Choice::kOff;
  }
  return options.infant == Choice::kOn;
}

/// The unpenalised functions of an axis, a column each, at its points.
Eigen::MatrixXd freeFunctions(const SmoothAxis& axis, const Axis& points) {
  const Basis basis = axis.basisAt(points.midpoints());
  const Eigen::MatrixXd space = axis.penalty().nullSpace();
  Eigen::MatrixXd functions = Eigen::MatrixXd::Zero(points.size(), space.cols());
  for (Eigen::Index k = 0; k < space.cols(); ++k) basis.addProduct(&space(0, k), &functions(0, k));
  return functions;
}

/// The penalty is blind to some polynomial surfaces. If the cells with deaths pin those down, the
/// penalised likelihood has one finite maximum for every lambda; if not, it may have none.
void requireDeterminedSurface(const Layout& layout, const Structure& structure) {
  const Eigen::MatrixXd byAge = freeFunctions(structure.age, layout.ages);
  const Eigen::MatrixXd byColumn = freeFunctions(structure.column, layout.columns);
  const Eigen::Index size = byAge.cols();
  Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(size * byColumn.cols(), size * byColumn.cols());
  for (int j = 0; j < layout.columns.size(); ++j) {
    const Eigen::MatrixXd kept =
        byAge.array().colwise() * (layout.deaths.col(j) > 0).cast<double>();
    const Eigen::MatrixXd local = kept.transpose().lazyProduct(kept);
    for (Eigen::Index a = 0; a < byColumn.cols(); ++a) {
      for (Eigen::Index b = 0; b <= a; ++b) {
        gram.block(a * size, b * size, size, size) += byColumn(j, a) * byColumn(j, b) * local;
      }
    }
  }
  const Eigen::LLT<Eigen::MatrixXd> factor(gram);
  if (factor.info() == Eigen::Success &&
      (factor.matrixLLT().diagonal().array().square() > 1e-12 * gram.diagonal().array()).all()) {
    return;
  }
  throw InputError(
      "The cells with deaths are too few, or lie too much in one line, to determine a smooth "
      "surface. Widen the selection, exclude less, or lower the penalty order" +
      std::string(structure.age.infant ? ", or switch infant off." : "."));
}

}  // namespace

Basis SmoothAxis::basisAt(const std::vector<double>& points) const {
  std::vector<double> scaled = points;
  for (double& point : scaled) point = raised(point, power);
  const Basis basis = bSplineBasis(knots, scaled);
  return infant ? withInfantColumn(basis, points, 1) : basis;
}

DifferencePenalty SmoothAxis::penalty() const {
  const int free = infant ? 1 : 0;
  return {knots.size() + free, order, free};
}

Structure surfaceStructure(const Layout& layout, const KnotRule& rule, SurfaceOptions& options) {
  if (layout.weights.size() == 1) {
    throw InputError("One cell cannot be smoothed. Select at least 3 ages or at least 3 years.");
  }
  for (const double lambda : {options.lambdaAge, options.lambdaYear}) {
    if (lambda <= 0 || std::isinf(lambda)) {
      throw InputError("A lambda is " + show(lambda) + ", but it must be positive and finite.");
    }
  }
  Structure structure;
  const int infants = chooseInfant(layout, options) ? 1 : 0;
  if (layout.ages.size() > 1) {
    const Axis smoothed{{layout.ages.starts.begin() + infants, layout.ages.starts.end()},
                        {layout.ages.widths.begin() + infants, layout.ages.widths.end()}};
    const auto withData = (layout.weights.bottomRows(smoothed.size()) > 0).rowwise().any().count();
    requireEnoughPoints(static_cast<int>(withData), options.age.order, "age");
    structure.age = smoothAxis(smoothed, rule.agesPerSegment, rule.agePower, "age", options.age);
    structure.age.infant = infants > 0;
  }
  if (layout.columns.size() > 1) {
    const auto withData = (layout.toTable(layout.weights) > 0).colwise().any().count();
    requireEnoughPoints(static_cast<int>(withData), options.year.order, "year");
    structure.column = smoothAxis(layout.columns, kYearsPerSegment, 1, "year", options.year);
  }
  requireDeterminedSurface(layout, structure);
  return structure;
}

Knots curveKnots(const Axis& ages, double agesPerSegment, const std::string& name,
                 BasisOptions& options) {
  if (ages.size() == 1) return {};
  if (options.segments == 0) {
    const int wanted = static_cast<int>(std::lround(spanOf(ages) / agesPerSegment));
    options.segments = std::clamp(wanted, 1, ages.size());
  }
  return knotsOver(ages, 1, name, options);
}

}  // namespace lexiscope::poisson
