// The cosine transform (DCT-II) of a line of cells, for four problems at a time.
//
// With n = length(), frequency k is sqrt(2 / n) times the sum of x(i) cos(pi k (i + 1/2) / n).
// Those cosines are orthogonal, with a squared norm of 1, or 2 for frequency 0.
//
// Lee's (1984) step makes two transforms of half the length: of x(i) + x(n - 1 - i), which gives
// the even frequencies, and of x(i) - x(n - 1 - i) over 2 cos(pi (i + 1/2) / n), whose neighbouring
// terms add up to the odd ones. A line gains a few cells of zero, so that it can be halved until
// its pieces are short. Those are multiplied out, using the cosines' symmetry about their middle.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "solvers/l1/lanes.h"

namespace lexiscope::median {

class CosineTransform {
 public:
  explicit CosineTransform(int cells);

  /// Of a line with its added cells.
  [[nodiscard]] int length() const { return piece_ << halvings_; }
  /// The frequency in each slot of a spectrum, or `length()` in the slots that stay zero.
  [[nodiscard]] const std::vector<int>& frequencies() const { return frequencies_; }

  /// The line's cells lie `stride` apart.
  void analyse(const Lanes* line, std::ptrdiff_t stride, Lanes* spectrum);
  /// The transpose of `analyse`.
  void synthesise(const Lanes* spectrum, Lanes* line, std::ptrdiff_t stride);

 private:
  void makeCosines();
  std::vector<int> arrange(int firstPiece, int pieces);
  void multiply(const std::vector<float>& matrix, const Lanes* from, Lanes* to) const;

  int cells_;
  int halvings_ = 0;
  int piece_ = 0;
  /// A piece's spectrum holds its even frequencies and then its odd, each padded to this length.
  int half_ = 0;
  std::vector<int> frequencies_;
  std::vector<float> forward_;
  std::vector<float> backward_;
  /// For each halving, the factors of its differences.
  std::vector<std::vector<float>> secants_;
  /// In order, the slots that gain another slot to make the odd frequencies.
  std::vector<std::pair<int, int>> sums_;
  LaneVector values_, spare_, folded_;
};

}  // namespace lexiscope::median
