#include "solvers/l1/lane_systems.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace lexiscope::median {
namespace {

/// Outputs that the transform keeps in registers, for each of its two halves.
constexpr int kBlock = 4;
constexpr int kMargin = 2;

}  // namespace

void BandRow::eliminate(const BandRow& above1, const BandRow& above2) {
  const Lanes far = back2;
  const Lanes near = back1 - far * above1.back1;
  back2 = far * above2.diagonal;
  back1 = near * above1.diagonal;
  diagonal = 1 / (diagonal - near * back1 - far * back2);
}

RidgeSystem::RidgeSystem(Lanes level, const LaneVector& bends) : rows_(bends.size()) {
  const auto bend = [&bends](size_t k) { return k < bends.size() ? bends[k] : Lanes{}; };
  const BandRow none;
  for (size_t k = 0; k < rows_.size(); ++k) {
    rows_[k] = {level + bend(k) + 4 * bend(k + 1) + bend(k + 2), -2 * (bend(k) + bend(k + 1)),
                bend(k)};
    rows_[k].eliminate(k > 0 ? rows_[k - 1] : none, k > 1 ? rows_[k - 2] : none);
  }
}

void RidgeSystem::solve(LaneVector& x) const {
  const BandRow* rows = rows_.data();
  Lanes* values = x.data();
  const auto count = std::ssize(rows_);
  Lanes last{};
  Lanes beforeLast{};
  for (std::ptrdiff_t k = 0; k < count; ++k) {
    const Lanes value = values[k] - rows[k].back2 * beforeLast - rows[k].back1 * last;
    values[k] = value * rows[k].diagonal;
    beforeLast = last;
    last = value;
  }
  Lanes fromNext{};
  Lanes fromSecondNext{};
  Lanes pending{};
  for (std::ptrdiff_t k = count - 1; k >= 0; --k) {
    const Lanes value = values[k] - fromSecondNext - fromNext;
    values[k] = value;
    fromNext = rows[k].back1 * value;
    fromSecondNext = pending;
    pending = rows[k].back2 * value;
  }
}

SurfaceSystem::SurfaceSystem(const Shape& shape, Lanes xx, Lanes xt, Lanes tt)
    : lineLength_(std::min(shape.ages, shape.years)),
      lines_(std::max(shape.ages, shape.years)),
      cellStride_(shape.ages <= shape.years ? 1 : shape.ages),
      lineStride_(shape.ages <= shape.years ? shape.ages : 1),
      half_((lineLength_ + 2 * kBlock - 1) / (2 * kBlock) * kBlock),
      rows_(size_t{2} * half_ * (lines_ + 2 * kMargin)),
      spectra_(rows_.size()),
      folded_(size_t{2} * half_) {
  makeTransform();
  if (shape.ages <= shape.years) {
    factorise(tt, xt, xx);
  } else {
    factorise(xx, xt, tt);
  }
}

/// The orthonormal DCT-II on half a line, in the order in which `transform` reads it.
void SurfaceSystem::makeTransform() {
  const auto cosine = [this](int frequency, int cell) {
    if (frequency >= lineLength_ || 2 * cell >= lineLength_) return 0.0F;
    const double angle = std::numbers::pi * frequency * (cell + 0.5) / lineLength_;
    return static_cast<float>(std::sqrt((frequency > 0 ? 2.0 : 1.0) / lineLength_) *
                              std::cos(angle));
  };
  for (int block = 0; block < half_; block += kBlock) {
    for (int input = 0; 2 * input < lineLength_; ++input) {
      for (int k = 0; k < 2 * kBlock; ++k) {
        const int output = block + k % kBlock;
        forward_.push_back(cosine(2 * output + k / kBlock, input));
        backward_.push_back(cosine(2 * input + k / kBlock, output));
      }
    }
  }
}

void SurfaceSystem::factorise(Lanes along, Lanes mixed, Lanes across) {
  const auto degree = [this](int line) {
    return (line > 0 ? 1.0F : 0.0F) + (line + 1 < lines_ ? 1.0F : 0.0F);
  };
  const std::ptrdiff_t width = std::ssize(folded_);
  for (int slot = 0; slot < width; ++slot) {
    const auto eigenvalue =
        static_cast<float>(2 - 2 * std::cos(std::numbers::pi * frequencyAt(slot) / lineLength_));
    for (int line = 0; line < lines_; ++line) {
      const float own = degree(line);
      BandRow* row = &rows_[(line + kMargin) * width + slot];
      row->diagonal = 1 + across * eigenvalue * eigenvalue + mixed * eigenvalue * own +
                      along * (own * own + own);
      if (line > 0) row->back1 = -mixed * eigenvalue - along * (own + degree(line - 1));
      if (line > 1) row->back2 = along;
      row->eliminate(row[-width], row[-2 * width]);
    }
  }
}

void SurfaceSystem::transform(const std::vector<float>& matrix, const Lanes* from,
                              Lanes* to) const {
  const float* cosines = matrix.data();
  const int half = half_;
  const int inputs = (lineLength_ + 1) / 2;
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

void SurfaceSystem::analyse(const Lanes* line, Lanes* spectrum) {
  const std::ptrdiff_t stride = cellStride_;
  Lanes* even = folded_.data();
  Lanes* odd = even + half_;
  for (int cell = 0, mirror = lineLength_ - 1; cell <= mirror; ++cell, --mirror) {
    const Lanes own = line[cell * stride];
    const Lanes other = line[mirror * stride];
    even[cell] = cell == mirror ? own : own + other;
    odd[cell] = own - other;
  }
  transform(forward_, even, spectrum);
}

void SurfaceSystem::synthesise(const Lanes* spectrum, Lanes* line) {
  const std::ptrdiff_t stride = cellStride_;
  Lanes* even = folded_.data();
  const Lanes* odd = even + half_;
  transform(backward_, spectrum, even);
  for (int cell = 0, mirror = lineLength_ - 1; cell <= mirror; ++cell, --mirror) {
    line[mirror * stride] = even[cell] - odd[cell];
    line[cell * stride] = even[cell] + odd[cell];
  }
}

void SurfaceSystem::solve(LaneVector& x) {
  const std::ptrdiff_t width = std::ssize(folded_);
  for (std::ptrdiff_t line = 0; line < lines_; ++line) {
    Lanes* spectrum = &spectra_[(line + kMargin) * width];
    const BandRow* rows = &rows_[(line + kMargin) * width];
    analyse(&x[line * lineStride_], spectrum);
    for (int k = 0; k < width; ++k) {
      spectrum[k] -= rows[k].back1 * spectrum[k - width] + rows[k].back2 * spectrum[k - 2 * width];
    }
  }
  for (std::ptrdiff_t line = lines_ - 1; line >= 0; --line) {
    Lanes* spectrum = &spectra_[(line + kMargin) * width];
    const BandRow* rows = &rows_[(line + kMargin) * width];
    for (int k = 0; k < width; ++k) {
      spectrum[k] = spectrum[k] * rows[k].diagonal - rows[k + width].back1 * spectrum[k + width] -
                    rows[k + 2 * width].back2 * spectrum[k + 2 * width];
    }
    synthesise(spectrum, &x[line * lineStride_]);
  }
}

}  // namespace lexiscope::median
