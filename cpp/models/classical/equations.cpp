#include "models/classical/equations.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "linalg/dense_kernels.h"

namespace lexiscope::classical {
namespace {

constexpr int kBlock = kMostIndices * kMostIndices;

bool factoriseBlock(double* block, int size) {
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      double sum = block[i * kMostIndices + j];
      for (int k = 0; k < j; ++k) sum -= block[i * kMostIndices + k] * block[j * kMostIndices + k];
      if (i == j && !(sum > 0)) return false;
      block[i * kMostIndices + j] = i == j ? std::sqrt(sum) : sum / block[j * kMostIndices + j];
    }
  }
  return true;
}

/// Multiplies `size` rows of `width` values by the inverse of a block's factor.
void solveBlock(const double* factor, int size, double* rows, int width) {
  for (int i = 0; i < size; ++i) {
    for (int k = 0; k < i; ++k) {
      simd::addScaled(rows + i * width, -factor[i * kMostIndices + k], rows + k * width, width);
    }
    simd::scale(rows + i * width, 1 / factor[i * kMostIndices + i], width);
  }
}

}  // namespace

struct Equations::Derivatives {
  std::array<int, 3> slots;
  std::array<double, 3> values;
  int count = 0;

  void add(int slot, double value) {
    slots[count] = slot;
    values[count++] = value;
  }
};

Equations::Equations(const Design& design, Freedom freedom, double damping)
    : design_(design),
      freedom_(freedom),
      relativeDamping_(damping),
      firstLoading_(design.form.hasLevel ? design.ages() : 0),
      firstCohort_(firstLoading_ + (freedom.loading ? design.ages() : 0)),
      size_(firstCohort_ + design.cohorts()),
      stride_(roundUpToTile(size_)),
      cholesky_(std::vector<int>(size_, 0)) {
  if (freedom.holdCohortTrend) holdStrands();
}

inline Equations::Derivatives Equations::derivativesOf(const Coefficients& at, int age,
                                                       int year) const {
  Derivatives derivatives;
  if (design_.form.hasLevel) derivatives.add(age, 1);
  if (freedom_.loading) derivatives.add(loadingSlot(age), at.indices(year, 0));
  if (design_.form.hasCohort) derivatives.add(cohortSlot(age, year), 1);
  return derivatives;
}

bool Equations::factorise(const Coefficients& at, const Grid& expected, const Grid& residuals,
                          bool observed) {
  const int depth = design_.years() * design_.indices();
  matrix_.assign(stride_ * stride_, 0);
  score_.assign(stride_, 0);
  coupling_.assign(depth * stride_, 0);
  yearFactors_.assign(design_.years() * kBlock, 0);
  yearScores_.assign(depth, 0);
  for (int year = 0; year < design_.years(); ++year) {
    if (design_.yearCells[year] == 0) continue;
    if (!addYear(at, year, &expected(0, year), &residuals(0, year), observed)) return false;
  }
  identify(at);
  subtractGram(matrix_.data(), coupling_.data(), depth, stride_);
  cholesky_.clear();
  for (int row = 0; row < size_; ++row) {
    for (int column = row; column < size_; ++column) {
      cholesky_.matrix()[cholesky_.index(column, row)] = entry(row, column);
    }
  }
  return cholesky_.factorise();
}

bool Equations::addYear(const Coefficients& at, int year, const double* expected,
                        const double* residuals, bool observed) {
  const int indices = design_.indices();
  double* coupling = couplingOf(year);
  double* block = &yearFactors_[year * kBlock];
  double* yearScore = &yearScores_[year * indices];
  for (int age = 0; age < design_.ages(); ++age) {
    if (!design_.uses(age, year)) continue;
    const auto [slots, values, count] = derivativesOf(at, age, year);
    for (int m = 0; m < count; ++m) {
      score_[slots[m]] += residuals[age] * values[m];
      for (int n = m; n < count; ++n) {
        entry(slots[m], slots[n]) += expected[age] * values[m] * values[n];
      }
    }
    for (int i = 0; i < indices; ++i) {
      const double weighted = expected[age] * at.loadings(age, i);
      yearScore[i] += residuals[age] * at.loadings(age, i);
      for (int j = 0; j <= i; ++j) block[i * kMostIndices + j] += weighted * at.loadings(age, j);
      for (int m = 0; m < count; ++m) coupling[i * stride_ + slots[m]] += weighted * values[m];
    }
    if (observed && freedom_.loading) coupling[loadingSlot(age)] -= residuals[age];
  }
  if (!factoriseBlock(block, indices)) return false;
  solveBlock(block, indices, coupling, stride_);
  solveBlock(block, indices, yearScore, 1);
  for (int i = 0; i < indices; ++i) {
    simd::addScaled(score_.data(), -yearScore[i], coupling + i * stride_, stride_);
  }
  return true;
}

void Equations::identify(const Coefficients& at) {
  diagonal_.resize(size_);
  double meanOfCohorts = 0;
  for (int slot = 0; slot < size_; ++slot) {
    diagonal_[slot] = entry(slot, slot);
    if (slot >= firstCohort_) meanOfCohorts += diagonal_[slot] / design_.cohorts();
  }
  // An unknown without cells is all damping, so it stays where it is and is not counted as free.
  damping_.assign(size_, 0);
  for (int slot = 0; slot < size_; ++slot) {
    if (slot >= firstLoading_) {
      damping_[slot] = relativeDamping_ * (slot < firstCohort_ ? diagonal_[slot] : meanOfCohorts);
    }
    if (diagonal_[slot] == 0) damping_[slot] = 1;
    entry(slot, slot) += damping_[slot];
  }

  forbidden_ = 0;
  std::vector<double> direction(size_);
  for (int i = 0; design_.form.hasLevel && i < design_.indices(); ++i) {
    for (int age = 0; age < design_.ages(); ++age) direction[age] = at.loadings(age, i);
    forbid(direction);
  }
  if (freedom_.loading) {
    direction.assign(size_, 0);
    for (int age = 0; age < design_.ages(); ++age)
      direction[loadingSlot(age)] = at.loadings(age, 0);
    forbid(direction);
  }
  if (design_.form.hasCohort) {
    direction.assign(size_, 0);
    for (int slot = firstCohort_; slot < size_; ++slot) {
      if (diagonal_[slot] > 0) direction[slot] = 1 / diagonal_[slot];
    }
    forbid(direction);
  }
}

/// Adds W d d' W / (d' W d), with W the diagonal: as stiff as the data, whatever their scale.
void Equations::forbid(const std::vector<double>& direction) {
  std::vector<double> weighted(size_);
  for (int slot = 0; slot < size_; ++slot) weighted[slot] = diagonal_[slot] * direction[slot];
  const double length = simd::dot(weighted.data(), direction.data(), size_);
  if (!(length > 0)) return;
  for (int row = 0; row < size_; ++row) {
    if (weighted[row] == 0) continue;
    simd::addScaled(&entry(row, row), weighted[row] / length, &weighted[row], size_ - row);
  }
  ++forbidden_;
}

double Equations::solve(Coefficients& step) {
  std::vector<double> shared = score_;
  cholesky_.solve(shared.data());
  for (const std::vector<double>& response : heldResponses()) {
    const double pull = simd::dot(response.data(), score_.data(), size_);
    simd::addScaled(shared.data(), -pull, response.data(), size_);
  }
  for (int age = 0; age < design_.ages(); ++age) {
    step.level[age] = design_.form.hasLevel ? shared[age] : 0;
    step.loadings(age, 0) = freedom_.loading ? shared[loadingSlot(age)] : 0;
  }
  std::copy_n(shared.begin() + firstCohort_, design_.cohorts(), step.cohort.begin());

  const int indices = design_.indices();
  for (int year = 0; year < design_.years(); ++year) {
    if (design_.yearCells[year] == 0) continue;
    const double* factor = &yearFactors_[year * kBlock];
    for (int i = indices - 1; i >= 0; --i) {
      double sum = yearScores_[year * indices + i] -
                   simd::dot(couplingOf(year) + i * stride_, shared.data(), size_);
      for (int k = i + 1; k < indices; ++k)
        sum -= factor[k * kMostIndices + i] * step.indices(year, k);
      step.indices(year, i) = sum / factor[i * kMostIndices + i];
    }
  }
  return simd::dot(score_.data(), shared.data(), size_) +
         simd::dot(yearScores_.data(), yearScores_.data(), design_.years() * indices);
}

/// Of the shared unknowns, row-major.
std::vector<double> Equations::covariance() {
  std::vector<double> full(stride_ * stride_);
  cholesky_.invert();
  for (int row = 0; row < size_; ++row) {
    for (int column = 0; column < size_; ++column) {
      full[row * stride_ + column] = cholesky_.inverse()[cholesky_.index(row, column)];
    }
  }
  for (const std::vector<double>& response : heldResponses()) {
    for (int row = 0; row < size_; ++row) {
      simd::addScaled(&full[row * stride_], -response[row], response.data(), size_);
    }
  }
  return full;
}

// With Z the covariance of the shared unknowns, z a cell's derivatives by them, and
// b = inverse(L) times its loadings, the cell's variance is b'b + (z - F'b)' Z (z - F'b).
Equations::Precision Equations::precision(const Coefficients& at) {
  const std::vector<double> shared = covariance();
  const int indices = design_.indices();
  // Damping times variance sums to one for each direction of which the data say nothing.
  double free = size_ - forbidden_ - static_cast<int>(held_.size());
  for (int slot = 0; slot < size_; ++slot) free -= damping_[slot] * shared[slot * stride_ + slot];

  const int depth = roundUpToTile(design_.years() * indices);
  coupling_.resize(depth * stride_);
  std::vector<double> products(coupling_.size());
  multiplySquare(products.data(), coupling_.data(), shared.data(), depth, stride_);

  Grid variances = Grid::Constant(design_.ages(), design_.years(), kUnset);
  for (int year = 0; year < design_.years(); ++year) {
    if (design_.yearCells[year] == 0) continue;
    free += indices;
    const double* product = products.data() + year * indices * stride_;
    std::array<double, kBlock> inner{};
    for (int i = 0; i < indices; ++i) {
      for (int j = 0; j < indices; ++j) {
        inner[i * kMostIndices + j] =
            (i == j ? 1 : 0) +
            simd::dot(product + i * stride_, couplingOf(year) + j * stride_, size_);
      }
    }
    for (int age = 0; age < design_.ages(); ++age) {
      const auto [slots, values, count] = derivativesOf(at, age, year);
      std::array<double, kMostIndices> own{};
      for (int i = 0; i < indices; ++i) own[i] = at.loadings(age, i);
      solveBlock(&yearFactors_[year * kBlock], indices, own.data(), 1);
      double variance = 0;
      for (int m = 0; m < count; ++m) {
        if (diagonal_[slots[m]] == 0) variance = kUnset;
        for (int n = 0; n < count; ++n) {
          variance += values[m] * values[n] * shared[slots[m] * stride_ + slots[n]];
        }
      }
      for (int i = 0; i < indices; ++i) {
        variance += own[i] * simd::dot(&inner[i * kMostIndices], own.data(), indices);
        for (int m = 0; m < count; ++m) {
          variance -= 2 * own[i] * values[m] * product[i * stride_ + slots[m]];
        }
      }
      variances(age, year) = variance;
    }
  }
  return {static_cast<int>(std::lround(free)), variances};
}

}  // namespace lexiscope::classical
