// The part of Equations that keeps Renshaw-Haberman off its nearly flat directions.
#include <cmath>
#include <numeric>
#include <utility>

#include "linalg/simd.h"
#include "models/classical/equations.h"

namespace lexiscope::classical {

void Equations::holdStrands() {
  std::vector<double> firstMean;
  for (int strand = 0; strand < design_.strands; ++strand) {
    std::vector<int> members;
    for (int cohort = strand; cohort < design_.cohorts(); cohort += design_.strands) {
      if (design_.cohortCells[cohort] > 0) members.push_back(cohort);
    }
    if (members.empty()) continue;
    const auto count = static_cast<double>(members.size());
    const double centre = std::accumulate(members.begin(), members.end(), 0) / count;
    std::vector<double> trend(size_);
    std::vector<double> mean(size_);
    for (const int cohort : members) {
      trend[firstCohort_ + cohort] = cohort - centre;
      mean[firstCohort_ + cohort] = 1 / count;
    }
    if (count > 1) held_.push_back(trend);
    // A shift of all strands together changes no rate, so only their differences are held.
    if (firstMean.empty()) {
      firstMean = mean;
    } else {
      simd::addScaled(mean.data(), -1, firstMean.data(), size_);
      held_.push_back(mean);
    }
  }
}

/// With Z the inverse of the matrix, the vectors r for which Z - sum r r' is the covariance given
/// the held sums. Each is Z times its sum, less what the earlier ones explain.
std::vector<std::vector<double>> Equations::heldResponses() {
  std::vector<std::vector<double>> responses;
  for (const std::vector<double>& sum : held_) {
    std::vector<double> response = sum;
    cholesky_.solve(response.data());
    for (const std::vector<double>& earlier : responses) {
      const double overlap = simd::dot(earlier.data(), sum.data(), size_);
      simd::addScaled(response.data(), -overlap, earlier.data(), size_);
    }
    const double variance = simd::dot(sum.data(), response.data(), size_);
    simd::scale(response.data(), 1 / std::sqrt(variance), size_);
    responses.push_back(std::move(response));
  }
  return responses;
}

}  // namespace lexiscope::classical
