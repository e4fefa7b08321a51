// The smoothest curve over single ages that gives each group its total.
//
// It minimises d'Pd, subject to log sum over a group's ages of exp(base + d) = the group's target.
// With A the derivative of those sums (each age's share of its group) and K the inverse of P, a
// Gauss-Newton step is d <- K A' (A K A')^-1 (targets - sums + A d).
// Read as a Gaussian prior with covariance s^2 K, the same algebra gives the curve's variance.
#pragma once

#include <vector>

#include "common/types.h"
#include "single/single_rule.h"

namespace lexiscope::single {

/// A run of single ages, as indices.
struct Run {
  int first = 0;
  int count = 0;
};

class GroupCurve {
 public:
  GroupCurve(int firstAge, int ages, std::vector<Run> groups, Roughness roughness);

  /// One step from the present curve, and the most that any age moved. A group whose target is not
  /// finite does not bind.
  double step(const Eigen::ArrayXd& base, const Eigen::ArrayXd& targets);

  [[nodiscard]] const Eigen::ArrayXd& values() const { return values_; }
  /// Ages by groups: how the curve moves with each target, as of the last step.
  [[nodiscard]] const Eigen::MatrixXd& response() const { return response_; }
  /// What the totals leave open at each age, with s^2 estimated from the curve's own roughness.
  [[nodiscard]] const Eigen::ArrayXd& variances() const { return variances_; }

 private:
  std::vector<Run> groups_;
  Eigen::MatrixXd covariance_;
  Eigen::ArrayXd values_;
  Eigen::MatrixXd response_;
  Eigen::ArrayXd variances_;
};

/// The log of the sum of the exponentials.
double logSum(const Eigen::ArrayXd& logs);

}  // namespace lexiscope::single
