#include "models/classical/time_series.h"

#include <cmath>
#include <numbers>

#include "models/classical/classical_rule.h"

namespace lexiscope::classical {
namespace {

/// The best drift and noise for one persistence, and minus twice their log likelihood.
double profile(const std::vector<double>& changes, CohortProcess& process) {
  const double phi = process.persistence;
  const auto count = static_cast<double>(changes.size());
  const double stationary = 1 - phi * phi;
  const double information = stationary + (count - 1) * (1 - phi) * (1 - phi);
  double sum = stationary * changes[0];
  for (size_t k = 1; k < changes.size(); ++k)
    sum += (1 - phi) * (changes[k] - phi * changes[k - 1]);
  process.drift = sum / information;

  double squares = stationary * (changes[0] - process.drift) * (changes[0] - process.drift);
  for (size_t k = 1; k < changes.size(); ++k) {
    const double noise = changes[k] - process.drift - phi * (changes[k - 1] - process.drift);
    squares += noise * noise;
  }
  const double freedom = count - (count < kClassical.changesForPersistence ? 1 : 2);
  process.noise = freedom > 0 ? std::sqrt(squares / freedom) : 0;
  process.driftError = process.noise / std::sqrt(information);
  return count * std::log(squares) - std::log(stationary);
}

}  // namespace

void bridgeGaps(double* values, const std::vector<int>& cells, const std::vector<double>& positions,
                double slope) {
  const int count = static_cast<int>(cells.size());
  int before = -1;
  for (int after = 0; after <= count; ++after) {
    if (after < count && cells[after] == 0) continue;
    const int anchor = before < 0 ? after : before;
    if (anchor == count) return;
    const bool between = before >= 0 && after < count;
    const double rise =
        between ? (values[after] - values[before]) / (positions[after] - positions[before]) : slope;
    for (int gap = before + 1; gap < after; ++gap) {
      values[gap] = values[anchor] + rise * (positions[gap] - positions[anchor]);
    }
    before = after;
  }
}

Walk estimateWalk(const Grid& indices, const std::vector<int>& cells,
                  const std::vector<double>& years) {
  std::vector<int> used;
  for (int year = 0; year < indices.rows(); ++year) {
    if (cells[year] > 0) used.push_back(year);
  }
  const int count = static_cast<int>(indices.cols());
  Walk walk{used.back(), static_cast<int>(used.size()) - 1,
            years[used.back()] - years[used.front()], std::vector<double>(count),
            Grid::Zero(count, count)};
  if (walk.changes == 0) return walk;
  for (int i = 0; i < count; ++i) {
    walk.drift[i] = (indices(used.back(), i) - indices(used.front(), i)) / walk.span;
  }
  for (int k = 0; walk.changes > 1 && k < walk.changes; ++k) {
    const double length = years[used[k + 1]] - years[used[k]];
    const auto surprise = [&](int i) {
      return indices(used[k + 1], i) - indices(used[k], i) - length * walk.drift[i];
    };
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j < count; ++j) {
        walk.covariance(i, j) += surprise(i) * surprise(j) / (length * (walk.changes - 1));
      }
    }
  }
  return walk;
}

CohortProcess estimateCohortProcess(const std::vector<double>& cohort, int first, int last) {
  CohortProcess process{.origin = last};
  std::vector<double> changes;
  for (int k = first; k < last; ++k) changes.push_back(cohort[k + 1] - cohort[k]);
  if (changes.empty()) return process;
  if (changes.size() >= kClassical.changesForPersistence) {
    // A golden-section search: the profile likelihood of an AR(1) has one maximum.
    const auto at = [&](double persistence) {
      process.persistence = persistence;
      return profile(changes, process);
    };
    double low = -kClassical.largestPersistence;
    double high = kClassical.largestPersistence;
    while (high - low > 1e-6) {
      const double reach = (high - low) / std::numbers::phi;
      if (at(high - reach) < at(low + reach)) {
        high = low + reach;
      } else {
        low = high - reach;
      }
    }
  }
  profile(changes, process);
  return process;
}

void continueCohorts(std::vector<double>& cohort, const CohortProcess& process) {
  const int origin = process.origin;
  double surplus = origin > 0 ? cohort[origin] - cohort[origin - 1] - process.drift : 0;
  for (size_t k = origin + 1; k < cohort.size(); ++k) {
    surplus *= process.persistence;
    cohort[k] = cohort[k - 1] + process.drift + surplus;
  }
}

}  // namespace lexiscope::classical
