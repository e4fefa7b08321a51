// Whole fits against the textbook: truncated powers, a full model matrix and a dense inverse.
#include <Eigen/Cholesky>
#include <cmath>

#include "poisson/pspline.h"
#include "poisson/ridges.h"
#include "support/catch.h"
#include "support/poisson_tables.h"

using namespace lexiscope;
using namespace lexiscope::poisson;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using testing::simulatedTable;

namespace {

MatrixXd differences(int size, int order) {
  MatrixXd matrix = MatrixXd::Identity(size, size);
  for (int k = 1; k <= order; ++k) {
    matrix = (matrix.bottomRows(size - k) - matrix.topRows(size - k)).eval();
  }
  return matrix;
}

/// B-splines as differences of truncated powers (Eilers and Marx 2010).
VectorXd splinesAt(double x, const BasisOptions& basis, double power = 1) {
  const double from = std::pow(basis.from, power);
  const double unit = (std::pow(x, power) - from) / (std::pow(basis.to, power) - from);
  VectorXd powers(basis.segments + 2 * basis.degree + 1);
  for (int k = 0; k < powers.size(); ++k) {
    powers[k] = std::pow(std::max(0.0, unit * basis.segments + basis.degree - k), basis.degree);
  }
  return differences(powers.size(), basis.degree + 1) * powers *
         (std::pow(-1, basis.degree + 1) / std::tgamma(basis.degree + 1));
}

MatrixXd kronecker(const MatrixXd& left, const MatrixXd& right) {
  MatrixXd product(left.rows() * right.rows(), left.cols() * right.cols());
  for (int i = 0; i < left.rows(); ++i) {
    for (int j = 0; j < left.cols(); ++j) {
      product.block(i * right.rows(), j * right.cols(), right.rows(), right.cols()) =
          left(i, j) * right;
    }
  }
  return product;
}

struct DenseModel {
  const MortalityTable& table;
  MatrixXd design;
  MatrixXd penalty;

  [[nodiscard]] double age(int cell) const {
    return table.ages.midpoints()[cell % table.ages.size()];
  }
  [[nodiscard]] double year(int cell) const {
    return table.years.midpoints()[cell / table.ages.size()];
  }

  DenseModel(const MortalityTable& data, const SurfaceOptions& surface, double agePower = 1)
      : table(data) {
    const int infant = surface.infant == Choice::kOn ? 1 : 0;
    const int ages = surface.age.segments + surface.age.degree + infant;
    const int years = surface.year.segments + surface.year.degree;
    design.resize(table.deaths.size(), ages * years);
    for (int cell = 0; cell < design.rows(); ++cell) {
      VectorXd byAge = VectorXd::Unit(ages, 0) * infant;
      if (age(cell) >= infant)
        byAge << VectorXd::Zero(infant), splinesAt(age(cell), surface.age, agePower);
      const double time = year(cell) - (surface.ageCohortGrid ? age(cell) : 0);
      design.row(cell) = kronecker(splinesAt(time, surface.year), byAge).transpose();
    }
    MatrixXd byAge = MatrixXd::Zero(ages - infant - surface.age.order, ages);
    byAge.rightCols(ages - infant) = differences(ages - infant, surface.age.order);
    const MatrixXd byYear = differences(years, surface.year.order);
    penalty =
        surface.lambdaAge * kronecker(MatrixXd::Identity(years, years), byAge.transpose() * byAge) +
        surface.lambdaYear * kronecker(byYear.transpose() * byYear, MatrixXd::Identity(ages, ages));
  }

  /// A curve for each line year + slope * age, with every B-spline, reached or not.
  void addCurves(int slope, const BasisOptions& basis, const LineValues& lambdas) {
    const int size = basis.segments + basis.degree;
    for (size_t k = 0; k < lambdas.lines.size(); ++k) {
      const auto total = design.cols() + size;
      design.conservativeResizeLike(MatrixXd::Zero(design.rows(), total));
      penalty.conservativeResizeLike(MatrixXd::Zero(total, total));
      penalty.diagonal().tail(size).setConstant(lambdas.values[k]);
      for (int cell = 0; cell < design.rows(); ++cell) {
        if (year(cell) + slope * age(cell) != lambdas.lines[k]) continue;
        design.row(cell).tail(size) = splinesAt(age(cell), basis);
      }
    }
  }

  /// `fit` must carry the error of one contrast: the sum of the first and the last cell.
  void check(const Fit& fit, double dispersion = 1, bool sandwich = false) const {
    const int cells = design.rows();
    VectorXd weights(cells);
    for (int k = 0; k < cells; ++k)
      weights[k] = table.weightOf(k % table.ages.size(), k / table.ages.size());
    const Eigen::ArrayXd deaths = (weights.array() > 0).select(table.deaths.reshaped(), 0.0);
    const Eigen::ArrayXd exposures = table.exposures.reshaped().max(1e-9);
    Eigen::ArrayXd logRates = ((deaths + 0.5) / exposures).log().min(0);
    MatrixXd information;
    Eigen::LLT<MatrixXd> system;
    for (int step = 0; step < 9; ++step) {
      const Eigen::ArrayXd expected = exposures * logRates.exp();
      const MatrixXd weighted = (weights.array() * expected).matrix().asDiagonal() * design;
      information = design.transpose() * weighted;
      system.compute(information + dispersion * penalty);
      const VectorXd working = logRates + deaths / expected - 1;
      logRates = design * system.solve(weighted.transpose() * working);
    }
    const MatrixXd solved = system.solve(design.transpose());
    const MatrixXd covariance =
        dispersion * (sandwich ? MatrixXd(solved.transpose() * (information * solved))
                               : MatrixXd(design * solved));

    Grid fitted = fit.smooth.values;
    if (fit.period.values.size() > 0) fitted += fit.period.values;
    if (fit.cohort.values.size() > 0) fitted += fit.cohort.values;
    CHECK(fit.converged);
    CHECK((fitted.reshaped() - logRates).abs().maxCoeff() < 1e-7);
    CHECK((fit.se.reshaped() / covariance.diagonal().array().sqrt() - 1).abs().maxCoeff() < 2e-6);
    CHECK(fit.effectiveDimension == Approx(system.solve(information).trace()).epsilon(1e-6));
    const int last = cells - 1;
    CHECK(fit.contrastErrors.at(0) ==
          Approx(std::sqrt(covariance(0, 0) + 2 * covariance(0, last) + covariance(last, last))));
  }
};

/// With a missing cell, one without exposure, an excluded one, a zero, a fraction and a weight.
MortalityTable awkwardTable(double firstAge) {
  MortalityTable table = simulatedTable(14, 9, 3, firstAge);
  table.deaths(2, 1) = kUnset;
  table.exposures(13, 0) = 0;
  table.weights(5, 5) = 0;
  table.deaths(1, 7) = 0;
  table.deaths(6, 2) += 0.37;
  table.weights.col(3) = 0.4;
  return table;
}

Request cornerContrast(const MortalityTable& table) {
  Request request;
  request.contrasts = {{2}, {0, static_cast<int>(table.deaths.size()) - 1}, {1, 1}};
  return request;
}

}  // namespace

TEST_CASE("P-splines match dense algebra", "[poisson]") {
  MortalityTable table = awkwardTable(GENERATE(0, 50));
  PsplineOptions options;
  SECTION("with the defaults") {}
  SECTION("with other degrees and orders") {
    options.surface.age = {6, kUnset, kUnset, 2, 3};
    options.surface.year = {5, 1995, 2012, 1, 1};
  }
  SECTION("with overdispersion and sandwich errors") {
    options.overdispersion = options.sandwich = true;
  }
  SECTION("on the age-cohort grid") { options.surface.ageCohortGrid = true; }
  SECTION("on groups of years") {
    for (int j = 0; j < 9; ++j) table.years.starts[j] = 2000 + 5 * j;
    table.years.widths = {5, 5, 5, 5, 5, 5, 5, 5, 2};
  }
  const auto [fit, used] = fitPspline(table, options, cornerContrast(table));
  CHECK((used.surface.infant == Choice::kOn) == (table.ages.starts[0] == 0));
  DenseModel(table, used.surface)
      .check(fit, options.overdispersion ? fit.dispersion : 1, options.sandwich);
}

TEST_CASE("Scaled shocks match dense algebra", "[poisson]") {
  MortalityTable table = awkwardTable(0);
  PsplineOptions options;
  options.shocks = {ShockShape::kAge, {2}, 50, 1.5};
  SECTION("in a period table") {}
  SECTION("with sandwich errors") { options.sandwich = true; }
  SECTION("on the age-cohort grid") { options.surface.ageCohortGrid = true; }
  SECTION("in a cohort table") { table.cohortLayout = true; }
  const auto [fit, used] = fitPspline(table, options, cornerContrast(table));
  LineValues lambdas = used.shocks.sizes;
  for (double& value : lambdas.values) value = 50 * std::pow(value, -1.5);
  DenseModel model(table, used.surface);
  model.addCurves(table.cohortLayout ? 1 : 0, used.shocks.basis, lambdas);
  model.check(fit, 1, options.sandwich);
}

TEST_CASE("The ridge model matches dense algebra", "[poisson]") {
  MortalityTable table = awkwardTable(0);
  table.exposures(13, 0) = table.exposures(13, 1);  // Alone in its cohort, which needs some data.
  RidgeOptions options;
  options.cohort.basis.segments = 3;
  options.period.enabled = GENERATE(true, false);
  table.cohortLayout = GENERATE(false, true);
  const RidgeResults results = fitRidges(table, options, cornerContrast(table));
  const RidgeOptions& used = results.options;
  DenseModel model(table, used.surface, 0.6);
  model.addCurves(table.cohortLayout ? 1 : 0, used.period.basis, used.period.precisions);
  model.addCurves(table.cohortLayout ? 0 : -1, used.cohort.basis, used.cohort.precisions);
  model.check(results.fit, used.dispersion);
}
