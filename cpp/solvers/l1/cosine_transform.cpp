#include "solvers/l1/cosine_transform.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace lexiscope::median {
namespace {

/// Outputs that a product keeps in registers, for each of its two halves.
constexpr int kBlock = 4;
constexpr int kLongestPiece = 24;

}  // namespace

CosineTransform::CosineTransform(int cells) : cells_(cells), piece_(cells) {
  for (; piece_ > kLongestPiece; ++halvings_) piece_ = (piece_ + 1) / 2;
  half_ = (piece_ + 2 * kBlock - 1) / (2 * kBlock) * kBlock;
  for (int size = length(); size > piece_; size /= 2) {
    std::vector<float>& secants = secants_.emplace_back(size / 2);
    for (int i = 0; i < size / 2; ++i) {
      secants[i] = static_cast<float>(0.5 / std::cos(std::numbers::pi * (i + 0.5) / size));
    }
  }
  makeCosines();
  frequencies_.assign(size_t{2} * half_ << halvings_, length());
  for (int frequency = 0; const int slot : arrange(0, 1 << halvings_)) {
    frequencies_[slot] = frequency++;
  }
  values_ = spare_ = LaneVector(frequencies_.size());
  folded_.resize(size_t{2} * half_);
}

/// The cosines on half a piece, in the order in which `multiply` reads them.
void CosineTransform::makeCosines() {
  const auto cosine = [this](int frequency, int cell) {
    if (frequency >= piece_ || 2 * cell >= piece_) return 0.0F;
    const double angle = std::numbers::pi * frequency * (cell + 0.5) / piece_;
    return static_cast<float>(std::sqrt(2.0 / length()) * std::cos(angle));
  };
  for (int block = 0; block < half_; block += kBlock) {
    for (int input = 0; 2 * input < piece_; ++input) {
      for (int k = 0; k < 2 * kBlock; ++k) {
        const int output = block + k % kBlock;
        forward_.push_back(cosine(2 * output + k / kBlock, input));
        backward_.push_back(cosine(2 * input + k / kBlock, output));
      }
    }
  }
}

/// Lists the sums that join these pieces' spectra, and gives the slot of each joint frequency.
// NOLINTNEXTLINE(misc-no-recursion): the depth is the number of halvings.
std::vector<int> CosineTransform::arrange(int firstPiece, int pieces) {
  std::vector<int> slots;
  if (pieces == 1) {
    for (int k = 0; k < piece_; ++k) slots.push_back((2 * firstPiece + k % 2) * half_ + k / 2);
    return slots;
  }
  const std::vector<int> even = arrange(firstPiece, pieces / 2);
  const std::vector<int> odd = arrange(firstPiece + pieces / 2, pieces / 2);
  for (size_t k = 0; k < odd.size(); ++k) {
    if (k + 1 < odd.size()) sums_.emplace_back(odd[k], odd[k + 1]);
    slots.insert(slots.end(), {even[k], odd[k]});
  }
  return slots;
}

inline void CosineTransform::multiply(const std::vector<float>& matrix, const Lanes* from,
                                      Lanes* to) const {
  const float* cosines = matrix.data();
  const int half = half_;
  const int inputs = (piece_ + 1) / 2;
  for (int block = 0; block < half; block += kBlock) {
    std::array<Lanes, kBlock> even{};
    std::array<Lanes, kBlock> odd{};
    for (int input = 0; input < inputs; ++input, cosines += std::ptrdiff_t{2} * kBlock) {
      for (int k = 0; k < kBlock; ++k) even[k] += from[input] * cosines[k];
      for (int k = 0; k < kBlock; ++k) odd[k] += from[half + input] * cosines[kBlock + k];
    }
    for (int k = 0; k < kBlock; ++k) {
      to[block + k] = even[k];
      to[half + block + k] = odd[k];
    }
  }
}

void CosineTransform::analyse(const Lanes* line, std::ptrdiff_t stride, Lanes* spectrum) {
  const int cells = cells_, total = length(), piece = piece_, half = half_;
  Lanes* values = values_.data();
  Lanes* spare = spare_.data();
  for (int i = 0; i < total; ++i) values[i] = i < cells ? line[i * stride] : Lanes{};
  for (const std::vector<float>& secants : secants_) {
    const auto size = static_cast<int>(secants.size());
    for (int start = 0; start < total; start += 2 * size) {
      const Lanes* low = values + start;
      const Lanes* high = low + size + size;
      for (Lanes* out = spare + start; const float secant : secants) {
        const Lanes own = *low++;
        const Lanes other = *--high;
        out[size] = (own - other) * secant;
        *out++ = own + other;
      }
    }
    std::swap(values, spare);
  }
  Lanes* even = folded_.data();
  Lanes* odd = even + half;
  for (int start = 0, slot = 0; start < total; start += piece, slot += 2 * half) {
    for (int cell = 0, mirror = piece - 1; cell <= mirror; ++cell, --mirror) {
      const Lanes own = values[start + cell];
      const Lanes other = values[start + mirror];
      even[cell] = cell == mirror ? own : own + other;
      odd[cell] = own - other;
    }
    multiply(forward_, even, spectrum + slot);
  }
  for (const auto& [slot, other] : sums_) spectrum[slot] += spectrum[other];
}

void CosineTransform::synthesise(const Lanes* spectrum, Lanes* line, std::ptrdiff_t stride) {
  const int cells = cells_, total = length(), piece = piece_, half = half_;
  Lanes* values = values_.data();
  Lanes* spare = spare_.data();
  std::copy_n(spectrum, spare_.size(), spare);
  std::for_each(sums_.rbegin(), sums_.rend(),
                [spare](const auto& sum) { spare[sum.second] += spare[sum.first]; });
  Lanes* even = folded_.data();
  const Lanes* odd = even + half;
  for (int start = 0, slot = 0; start < total; start += piece, slot += 2 * half) {
    multiply(backward_, spare + slot, even);
    for (int cell = 0, mirror = piece - 1; cell <= mirror; ++cell, --mirror) {
      values[start + mirror] = even[cell] - odd[cell];
      values[start + cell] = even[cell] + odd[cell];
    }
  }
  for (int halving = halvings_ - 1; halving >= 0; --halving) {
    const auto size = static_cast<int>(secants_[halving].size());
    for (int start = 0; start < total; start += 2 * size) {
      Lanes* low = spare + start;
      Lanes* high = low + size + size;
      for (const Lanes* in = values + start; const float secant : secants_[halving]) {
        const Lanes difference = in[size] * secant;
        const Lanes sum = *in++;
        *low++ = sum + difference;
        *--high = sum - difference;
      }
    }
    std::swap(values, spare);
  }
  for (int i = 0; i < cells; ++i) line[i * stride] = values[i];
}

}  // namespace lexiscope::median
