#include "single/group_curve.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>

namespace lexiscope::single {
namespace {

Eigen::MatrixXd inverseOf(const Eigen::MatrixXd& matrix) {
  return matrix.llt().solve(Eigen::MatrixXd::Identity(matrix.rows(), matrix.cols()));
}

Eigen::MatrixXd penaltyOf(int firstAge, int ages, Roughness roughness) {
  Eigen::MatrixXd penalty = Eigen::MatrixXd::Zero(ages, ages);
  const auto add = [&](int at, const std::vector<double>& difference, double weight) {
    const int count = static_cast<int>(difference.size());
    for (int i = 0; i < count && at + count <= ages; ++i) {
      for (int k = 0; k < count; ++k)
        penalty(at + i, at + k) += weight * difference[i] * difference[k];
    }
  };
  for (int at = 0; at < ages; ++at) {
    const int age = firstAge + at;
    add(at, {1, -2, 1}, age == 0 ? kSingle.infant : 1);
    add(at, {1, -1}, roughness.slope);
    add(at, {1}, kSingle.level + (age >= kSingle.convergedAge ? roughness.oldest : 0));
  }
  return penalty;
}

}  // namespace

double logSum(const Eigen::ArrayXd& logs) {
  const double top = logs.maxCoeff();
  return top + std::log((logs - top).exp().sum());
}

GroupCurve::GroupCurve(int firstAge, int ages, std::vector<Run> groups, Roughness roughness)
    : groups_(std::move(groups)),
      covariance_(inverseOf(penaltyOf(firstAge, ages, roughness))),
      values_(Eigen::ArrayXd::Zero(ages)) {}

double GroupCurve::step(const Eigen::ArrayXd& base, const Eigen::ArrayXd& targets) {
  const int count = static_cast<int>(groups_.size());
  Eigen::VectorXd shares = Eigen::VectorXd::Zero(values_.size());
  Eigen::VectorXd wanted = Eigen::VectorXd::Zero(count);
  Eigen::MatrixXd withAges(values_.size(), count);
  for (int group = 0; group < count; ++group) {
    const auto [first, width] = groups_[group];
    if (std::isfinite(targets(group))) {
      const Eigen::ArrayXd logs = (base + values_).segment(first, width);
      const double total = logSum(logs);
      shares.segment(first, width) = (logs - total).exp();
      wanted(group) = targets(group) - total +
                      shares.segment(first, width).dot(values_.segment(first, width).matrix());
    }
    withAges.col(group) = covariance_.middleCols(first, width) * shares.segment(first, width);
  }
  Eigen::MatrixXd between(count, count);
  for (int group = 0; group < count; ++group) {
    const auto [first, width] = groups_[group];
    for (int other = 0; other < count; ++other) {
      between(group, other) =
          shares.segment(first, width).dot(withAges.col(other).segment(first, width));
    }
    if (!std::isfinite(targets(group))) between(group, group) = 1;
  }
  const Eigen::MatrixXd precision = inverseOf(between);
  response_ = withAges * precision;
  const Eigen::VectorXd pulls = precision * wanted;
  const Eigen::ArrayXd next = withAges * pulls;
  const double moved = (next - values_).abs().maxCoeff();
  values_ = next;

  const double freedom = std::max(1.0, static_cast<double>(targets.isFinite().count()) - 1);
  const Eigen::ArrayXd explained = (response_.array() * withAges.array()).rowwise().sum();
  variances_ = (covariance_.diagonal().array() - explained).max(0) * pulls.dot(wanted) / freedom;
  return moved;
}

}  // namespace lexiscope::single
