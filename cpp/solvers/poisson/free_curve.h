// One episode year's departure from the rates expected without it: a curve with a value per age.
//
// A war begins sharply at the age of conscription and fades slowly, so no one amount of smoothing
// suits it. Each second difference d has a precision of its own, by the ridge model's rule:
//
//   precision = (ed + 1) / (d^2 + v),    ed = 1 - precision var(d)
//
// v is the typical squared difference, estimated too. The level of the curve is all but free.
#pragma once

#include <Eigen/Core>

#include "linalg/envelope_cholesky.h"

namespace lexiscope::poisson {

class FreeCurve {
 public:
  /// Both counts are weighted and divided by the dispersion; both are zero where there are no data.
  FreeCurve(const Eigen::ArrayXd& deaths, const Eigen::ArrayXd& expected);

  /// On the log scale.
  [[nodiscard]] const Eigen::ArrayXd& values() const { return values_; }
  /// Given the expected deaths.
  [[nodiscard]] const Eigen::ArrayXd& variances() const { return variances_; }
  /// The fitted counts, which are each age's information.
  [[nodiscard]] const Eigen::ArrayXd& information() const { return information_; }
  /// The curve's covariance matrix times `loading`.
  Eigen::ArrayXd covarianceTimes(Eigen::ArrayXd loading);

 private:
  /// One Newton step. Returns its largest change.
  double step(const Eigen::ArrayXd& deaths, const Eigen::ArrayXd& expected);
  void updatePrecisions();

  EnvelopeCholesky system_;
  Eigen::ArrayXd values_;
  Eigen::ArrayXd variances_;
  Eigen::ArrayXd information_;
  Eigen::ArrayXd precisions_;
  double typicalVariance_;
};

}  // namespace lexiscope::poisson
