#include "models/ridges/ridge_variances.h"

#include <algorithm>
#include <cmath>

#include "solvers/poisson/criterion.h"

namespace lexiscope::poisson {
namespace {

using Eigen::ArrayXd;

constexpr int kMaxRounds = 200;
/// Until the surface has found its level, a line's own variance would soak up its misfit.
constexpr int kCommonRounds = 3;
constexpr double kMomentum = 0.6;
constexpr double kFirstLambda = 10;
constexpr double kFirstPrecision = 1e3;
/// The estimates have settled when a round moves the fit by this share of its standard errors.
constexpr double kSettled = 0.02;

double bounded(double lambda) {
  return std::clamp(lambda, std::pow(10, kLowestLogLambda), std::pow(10, kHighestLogLambda));
}

const CurveOptions& curvesOf(const RidgeOptions& options, Part part) {
  return part == Part::kPeriod ? options.period : options.cohort;
}

/// The years, or the cohorts, whose precisions are estimated, and their typical variance.
struct Kind {
  std::vector<int> lines;
  double variance = 0;
};

class Estimator {
 public:
  Estimator(Solver& solver, const RidgeOptions& options)
      : solver_(solver), design_(solver.design()), options_(options), spectrum_(design_) {
    const auto given = [](double value, double guess) { return std::isnan(value) ? guess : value; };
    lambda_ = {given(options.surface.lambdaAge, kFirstLambda),
               given(options.surface.lambdaYear, kFirstLambda), ArrayXd(design_.lines.size())};
    dispersion_ = given(options.dispersion, 1);
    for (int k = 0; const Line& line : design_.lines) {
      const double precision = curvesOf(options, line.part).precisions.at(line.label);
      if (line.hasData && std::isnan(precision)) {
        (line.part == Part::kPeriod ? periods_ : cohorts_).lines.push_back(k);
      }
      lambda_.lines[k++] = given(precision, kFirstPrecision);
    }
    lastSteps_ = lambda_.scaled(0);
  }

  [[nodiscard]] bool hasWork() const {
    return options_.surface.anchorOldest == Choice::kAutomatic || !periods_.lines.empty() ||
           !cohorts_.lines.empty() ||
           std::isnan(options_.dispersion + options_.surface.lambdaAge +
                      options_.surface.lambdaYear);
  }

  bool run(const ProgressListener& progress) {
    for (int round = 0; round < kMaxRounds; ++round) {
      solver_.fit(lambda_.scaled(dispersion_), kSearchTolerance, round == 0 ? 2 : 1);
      if (round > kCommonRounds + 1 && movement() < kSettled) return true;
      if (progress) progress("Estimating the ridges", 1 - std::exp(-round / 8.0), kUnset);
      previous_ = {solver_.logRates(), design_.partOf(solver_.coefficients(), Part::kSmooth),
                   solver_.covariance().total.sqrt()};
      const Terms before = lambda_;
      update(round < kCommonRounds);
      if (round > kCommonRounds) addMomentum(before);
    }
    return false;
  }

  void record(RidgeOptions& options) const {
    options.surface.lambdaAge = lambda_.age;
    options.surface.lambdaYear = lambda_.column;
    options.dispersion = dispersion_;
    options.period.precisions = options.cohort.precisions = {};
    for (int k = 0; k < lambda_.lines.size(); ++k) {
      const Line& line = design_.lines[k];
      CurveOptions& curves = line.part == Part::kPeriod ? options.period : options.cohort;
      if (line.hasData) curves.precisions.add(line.label, lambda_.lines[k]);
    }
  }

 private:
  /// The root mean square change of the fit, of its smooth part or of its errors, in errors.
  [[nodiscard]] double movement() const {
    const Covariance& covariance = solver_.covariance();
    const auto inErrors = [&](const Grid& change, const Grid& variances) {
      const double sum =
          (design_.layout.weights > 0).select(change.square() / variances, 0.0).sum();
      return std::sqrt(sum / (dispersion_ * design_.layout.observations));
    };
    const Grid smooth = design_.partOf(solver_.coefficients(), Part::kSmooth);
    const Grid errorChange = (covariance.total.sqrt() - previous_.errors) * std::sqrt(dispersion_);
    return std::max({inErrors(solver_.logRates() - previous_.total, covariance.total),
                     inErrors(smooth - previous_.smooth, covariance.smooth),
                     inErrors(errorChange, covariance.total)});
  }

  void update(bool common) {
    const Eigen::VectorXd& coefficients = solver_.coefficients();
    const Terms dimensions = spectrum_.ranks(lambda_).plus(solver_.covariance().traces.scaled(-1));
    // Deviance understates the dispersion of sparse cells, so it is never taken below Poisson's.
    if (std::isnan(options_.dispersion)) dispersion_ = std::max(1.0, solver_.dispersion());
    const Terms forms = design_.penaltyForms(lambda_, coefficients, coefficients);
    const auto updateLambda = [](double given, double dimension, double form, double& lambda) {
      if (!std::isnan(given)) return;
      const double ratio = dimension > 0 && form > 0 ? dimension / form : 100;
      lambda = bounded(lambda * std::clamp(ratio, 0.01, 100.0));
    };
    updateLambda(options_.surface.lambdaAge, dimensions.age, forms.age, lambda_.age);
    updateLambda(options_.surface.lambdaYear, dimensions.column, forms.column, lambda_.column);
    const ArrayXd squares = forms.lines / lambda_.lines;
    for (Kind* kind : {&periods_, &cohorts_}) {
      if (kind->lines.empty()) continue;
      updateLines(*kind, dimensions.lines(kind->lines).max(1e-12), squares(kind->lines), common);
    }
  }

  /// The updates creep where the likelihood is flat, so a lambda that keeps its direction speeds
  /// up.
  void addMomentum(const Terms& before) {
    const auto push = [](double from, double& lambda, double& lastStep) {
      const double step = std::log(lambda / from);
      lastStep = step * lastStep > 0 ? step + std::clamp(kMomentum * lastStep, -3 * std::abs(step),
                                                         3 * std::abs(step))
                                     : step;
      if (step != 0) lambda = bounded(from * std::exp(lastStep));
    };
    push(before.age, lambda_.age, lastSteps_.age);
    push(before.column, lambda_.column, lastSteps_.column);
    for (int k = 0; k < lambda_.lines.size(); ++k)
      push(before.lines[k], lambda_.lines[k], lastSteps_.lines[k]);
  }

  void updateLines(Kind& kind, const ArrayXd& dimensions, const ArrayXd& squares, bool common) {
    const auto precisions = [&] { return ArrayXd((dimensions + 1) / (squares + kind.variance)); };
    if (common) {
      kind.variance = 1 / bounded(dimensions.sum() / squares.sum());
      lambda_.lines(kind.lines).setConstant(1 / kind.variance);
      return;
    }
    // The typical variance is the harmonic mean of the lines', as in a Student t prior on their
    // curves. A war hardly moves it, and noise inflates it less than it does the geometric mean.
    // A line's share of the evidence is ed / (ed + 1); dividing by it makes this a full step.
    const double excess = (precisions() * kind.variance - 1).sum();
    const double step = std::clamp(excess / (dimensions / (dimensions + 1)).sum(), -1.0, 1.0);
    kind.variance = 1 / bounded(std::exp(step) / kind.variance);
    lambda_.lines(kind.lines) = precisions().unaryExpr(&bounded);
  }

  Solver& solver_;
  const Design& design_;
  const RidgeOptions& options_;
  PenaltySpectrum spectrum_;
  Kind periods_;
  Kind cohorts_;
  Terms lambda_;
  /// In the logs of the lambdas.
  Terms lastSteps_;
  double dispersion_ = 1;
  struct {
    Grid total, smooth, errors;
  } previous_;
};

}  // namespace

bool estimateVariances(Solver& solver, RidgeOptions& options, const ProgressListener& progress) {
  Estimator estimator(solver, options);
  const bool settled = !estimator.hasWork() || estimator.run(progress);
  estimator.record(options);
  return settled;
}

Terms lambdaFor(const Design& design, const RidgeOptions& options) {
  const auto unseenPrecision = [](const LineValues& precisions) {
    double variances = 0;
    for (const double precision : precisions.values) variances += 1 / precision;
    return static_cast<double>(precisions.values.size()) / variances;
  };
  Terms lambda{options.surface.lambdaAge, options.surface.lambdaYear, ArrayXd(design.lines.size())};
  for (int k = 0; const Line& line : design.lines) {
    const LineValues& precisions = curvesOf(options, line.part).precisions;
    lambda.lines[k++] = line.hasData ? precisions.at(line.label) : unseenPrecision(precisions);
  }
  return lambda;
}

}  // namespace lexiscope::poisson
