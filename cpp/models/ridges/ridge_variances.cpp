#include "models/ridges/ridge_variances.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "models/ridges/ridge_rule.h"
#include "solvers/poisson/criterion.h"

namespace lexiscope::poisson {
namespace {

using Eigen::ArrayXd;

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
    lambda_ = {given(options.surface.lambdaAge, kRidges.firstLambda),
               given(options.surface.lambdaYear, kRidges.firstLambda),
               ArrayXd(design_.lines.size())};
    dispersion_ = given(options.dispersion, 1);
    for (int k = 0; const Line& line : design_.lines) {
      const double precision = curvesOf(options, line.part).precisions.at(line.label);
      if (line.hasData && std::isnan(precision)) {
        (line.part == Part::kPeriod ? periods_ : cohorts_).lines.push_back(k);
      }
      lambda_.lines[k++] = given(precision, kRidges.firstPrecision);
    }
    lastSteps_ = lambda_.scaled(0);
    shares_ = {1, 1, ArrayXd::Ones(lambda_.lines.size())};
    if (isRough_) shares_.lines.head(design_.diagonalCount) = kRidges.firstShare;
  }

  [[nodiscard]] bool hasWork() const {
    return options_.surface.anchorOldest == Choice::kAutomatic || !periods_.lines.empty() ||
           !cohorts_.lines.empty() ||
           std::isnan(options_.dispersion + options_.surface.lambdaAge +
                      options_.surface.lambdaYear);
  }

  bool run(const ProgressListener& progress) {
    refit(2);
    if (isRough_ && settleRoughly(progress)) return true;
    if (isRough_) {
      isRough_ = false;
      shares_ = {1, 1, ArrayXd::Ones(lambda_.lines.size())};
      refit(1);
    }
    return settle({kRidges.settled, 1, kRidges.maxRounds}, progress);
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
  struct Snapshot {
    Grid total, smooth, errors;
  };

  /// `quiet` rounds in a row must move the fit by less than `tolerance` standard errors.
  struct Goal {
    double tolerance;
    int quiet, mostRounds;
  };

  /// False where a few cohorts trade their ridges with the surface, so that no calibration holds.
  bool settleRoughly(const ProgressListener& progress) {
    settle({kRidges.nearlySettled, 1, kRidges.mostRoughRounds}, progress);
    for (int count = 0; count < kRidges.mostCalibrations; ++count) {
      calibrate();
      const Snapshot calibrated = snapshot();
      // The first round after a calibration hardly shows what it does to the typical variances.
      if (settle({kRidges.settled, 2, kRidges.mostRoughRounds}, progress) &&
          movementFrom(calibrated) < kRidges.calibrationHolds) {
        return true;
      }
    }
    return false;
  }

  bool settle(const Goal& goal, const ProgressListener& progress) {
    for (int count = 0, quiet = 0; count < goal.mostRounds; ++count) {
      if (progress) progress("Estimating the ridges", 1 - std::exp(-round_ / 8.0), kUnset);
      const Snapshot previous = snapshot();
      const Terms before = lambda_;
      update(round_ < kRidges.commonRounds);
      if (round_ > kRidges.commonRounds) addMomentum(before);
      refit(1);
      const bool still =
          ++round_ > kRidges.commonRounds + 1 && movementFrom(previous) < goal.tolerance;
      quiet = still ? quiet + 1 : 0;
      if (quiet == goal.quiet) return true;
    }
    return false;
  }

  void refit(int steps) {
    if (isRough_) {
      solver_.fitRoughly(lambda_.scaled(dispersion_), steps, rough_);
    } else {
      solver_.fit(lambda_.scaled(dispersion_), kSearchTolerance, steps);
    }
  }

  [[nodiscard]] const Covariance& covariance() const {
    return isRough_ ? rough_ : solver_.covariance();
  }

  [[nodiscard]] Terms dimensionsOf(const Covariance& covariance) const {
    return spectrum_.ranks(lambda_).plus(covariance.traces.scaled(-1));
  }

  /// Measures the share of each term's rough dimension that is real.
  void calibrate() {
    Covariance whole;
    if (!solver_.covarianceAt(lambda_.scaled(dispersion_), whole))
      throw InputError(kInaccurateEquations);
    const Terms exact = dimensionsOf(whole);
    const Terms rough = dimensionsOf(rough_);
    const auto share = [](double part, double all) { return all > 1e-9 ? part / all : 1; };
    shares_ = {share(exact.age, rough.age), share(exact.column, rough.column),
               exact.lines.binaryExpr(rough.lines, share)};
  }

  [[nodiscard]] Snapshot snapshot() const {
    return {solver_.logRates(), design_.partOf(solver_.coefficients(), Part::kSmooth),
            covariance().total.sqrt()};
  }

  /// The root mean square change of the fit, of its smooth part or of its errors, in errors.
  [[nodiscard]] double movementFrom(const Snapshot& previous) const {
    const auto inErrors = [&](const Grid& change, const Grid& variances) {
      const double sum =
          (design_.layout.weights > 0).select(change.square() / variances, 0.0).sum();
      return std::sqrt(sum / (dispersion_ * design_.layout.observations));
    };
    const Snapshot now = snapshot();
    const Grid errorChange = (now.errors - previous.errors) * std::sqrt(dispersion_);
    return std::max({inErrors(now.total - previous.total, covariance().total),
                     inErrors(now.smooth - previous.smooth, covariance().smooth),
                     inErrors(errorChange, covariance().total)});
  }

  void update(bool common) {
    const Eigen::VectorXd& coefficients = solver_.coefficients();
    Terms dimensions = dimensionsOf(covariance());
    dimensions = {dimensions.age * shares_.age, dimensions.column * shares_.column,
                  dimensions.lines * shares_.lines};
    if (std::isnan(options_.dispersion)) {
      const double unpenalised = design_.size - spectrum_.ranks(lambda_).sum();
      // Deviance understates the dispersion of sparse cells, so it is never taken below Poisson's.
      dispersion_ = std::max(1.0, dispersionOf(solver_.deviance(), unpenalised + dimensions.sum(),
                                               design_.layout.observations));
    }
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
      lastStep = step * lastStep > 0 ? step + std::clamp(kRidges.momentum * lastStep,
                                                         -3 * std::abs(step), 3 * std::abs(step))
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
  int round_ = 0;
  bool isRough_ = solver_.hasRoughFit();
  Covariance rough_;
  /// Each term's effective dimension over its rough one, at the last calibration.
  Terms shares_;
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
