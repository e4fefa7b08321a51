#include "solvers/l1/lane_systems.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace lexiscope::median {
namespace {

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
    : lines_(std::max(shape.ages, shape.years)),
      cellStride_(shape.ages <= shape.years ? 1 : shape.ages),
      lineStride_(shape.ages <= shape.years ? shape.ages : 1),
      transform_(std::min(shape.ages, shape.years)),
      rows_(transform_.frequencies().size() * (lines_ + 2 * kMargin)),
      spectra_(rows_.size()) {
  if (shape.ages <= shape.years) {
    factorise(tt, xt, xx);
  } else {
    factorise(xx, xt, tt);
  }
}

void SurfaceSystem::factorise(Lanes along, Lanes mixed, Lanes across) {
  const auto degree = [this](int line) {
    return (line > 0 ? 1.0F : 0.0F) + (line + 1 < lines_ ? 1.0F : 0.0F);
  };
  const std::ptrdiff_t width = std::ssize(transform_.frequencies());
  for (int slot = 0; slot < width; ++slot) {
    const int frequency = transform_.frequencies()[slot];
    const auto eigenvalue =
        static_cast<float>(2 - 2 * std::cos(std::numbers::pi * frequency / transform_.length()));
    const float squaredNorm = frequency == 0 ? 2 : 1;
    for (int line = 0; line < lines_; ++line) {
      const float own = degree(line);
      BandRow* row = &rows_[(line + kMargin) * width + slot];
      row->diagonal = 1 + across * eigenvalue * eigenvalue + mixed * eigenvalue * own +
                      along * (own * own + own);
      if (line > 0) row->back1 = -mixed * eigenvalue - along * (own + degree(line - 1));
      if (line > 1) row->back2 = along;
      *row = {row->diagonal * squaredNorm, row->back1 * squaredNorm, row->back2 * squaredNorm};
      row->eliminate(row[-width], row[-2 * width]);
    }
  }
}

void SurfaceSystem::solve(LaneVector& x) {
  const std::ptrdiff_t width = std::ssize(transform_.frequencies());
  for (std::ptrdiff_t line = 0; line < lines_; ++line) {
    Lanes* spectrum = &spectra_[(line + kMargin) * width];
    const BandRow* rows = &rows_[(line + kMargin) * width];
    transform_.analyse(&x[line * lineStride_], cellStride_, spectrum);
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
    transform_.synthesise(spectrum, &x[line * lineStride_], cellStride_);
  }
}

}  // namespace lexiscope::median
