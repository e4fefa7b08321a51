#include "linalg/sparse_cholesky.h"

#include <algorithm>
#include <array>

#include "linalg/fill.h"
#include "linalg/sparse_tiles.h"

namespace lexiscope {
namespace {

using tiles::kArea;
using tiles::kSide;
using tiles::Tile;

/// A pivot that has shrunk to this share of its diagonal entry has no correct digit left.
constexpr double kPivotFloor = 1e-15;

}  // namespace

SparseCholesky::SparseCholesky(const SparseGraph& graph)
    : analysis_(graph),
      factor_(analysis_.factorSize),
      strips_(analysis_.entries.size() / kSide),
      nextRow_(analysis_.panels.size()) {}

void SparseCholesky::factorise(const std::vector<double>& values) {
  for (int panel = 0; panel < std::ssize(analysis_.panels); ++panel) {
    assemble(panel, values);
    for (const int source : analysis_.updaters[panel]) update(panel, source);
    eliminate(panel, values);
  }
}

void SparseCholesky::assemble(int panel, const std::vector<double>& values) {
  const auto [first, width, offset] = analysis_.panels[panel];
  double* strip = factor_.data() + offset;
  for (const int row : analysis_.rows[panel]) {
    strips_[row] = strip;
    strip += width * kArea;
  }
  fillFast(factor_.data() + offset, analysis_.rows[panel].size() * width * kArea, 0);
  const IndexLists& entries = analysis_.entries;
  for (int column = 0; column < width * kSide; ++column) {
    const auto place = first * kSide + column;
    for (int entry = entries.starts[place]; entry < entries.starts[place + 1]; ++entry) {
      const auto row = static_cast<unsigned>(entries.items[entry]);
      strips_[row / unsigned{kSide}][column * kSide + row % unsigned{kSide}] = values[entry];
    }
  }
}

void SparseCholesky::update(int panel, int source) {
  const int first = analysis_.panels[panel].first;
  const int end = first + analysis_.panels[panel].width;
  const int depth = analysis_.panels[source].width;
  const auto rows = analysis_.rows[source].subspan(nextRow_[source]);
  const auto stride = depth * kArea;
  const double* top = factor_.data() + analysis_.panels[source].offset + nextRow_[source] * stride;
  int columns = 0;
  for (int i = 0; i < std::ssize(rows); ++i) {
    if (rows[i] < end) ++columns;
    double* strip = strips_[rows[i]];
    for (int j = 0; j < columns; ++j) {
      double* target = strip + (rows[j] - first) * kArea;
      Tile tile = Tile::at(target);
      tile.subtractProduct(top + i * stride, top + j * stride, depth);
      tile.storeAt(target);
    }
  }
  nextRow_[source] += columns;
}

void SparseCholesky::eliminate(int panel, const std::vector<double>& values) {
  const auto [first, width, offset] = analysis_.panels[panel];
  const auto height = std::ssize(analysis_.rows[panel]);
  const auto stride = width * kArea;
  for (int j = 0; j < width; ++j) {
    double* own = factor_.data() + offset + j * stride;
    double* diagonal = own + j * kArea;
    Tile pivots = Tile::at(diagonal);
    pivots.subtractProduct(own, own, j);
    pivots.storeAt(diagonal);
    std::array<double, kSide> floors{};
    for (int k = 0; k < kSide; ++k) {
      floors[k] = kPivotFloor * values[analysis_.entries.starts[(first + j) * kSide + k]];
    }
    tiles::factorise(diagonal, floors.data());
    for (int i = 1; i < height - j; ++i) {
      Tile tile = Tile::at(diagonal + i * stride);
      tile.subtractProduct(own + i * stride, own, j);
      tile.divide(diagonal);
      tile.storeAt(diagonal + i * stride);
    }
  }
  nextRow_[panel] = width;
}

void SparseCholesky::solve(std::vector<double>& x) const {
  const int count = analysis_.rows.size();
  for (int panel = 0; panel < count; ++panel) {
    const auto [first, width, offset] = analysis_.panels[panel];
    const auto rows = analysis_.rows[panel];
    const double* strip = factor_.data() + offset;
    for (int i = 0; i < std::ssize(rows); ++i, strip += width * kArea) {
      double* part = &x[rows[i] * kSide];
      tiles::subtractStrip(part, strip, &x[first * kSide], std::min(i, width));
      if (i < width) tiles::solveLower(strip + i * kArea, part);
    }
  }
  for (int panel = count - 1; panel >= 0; --panel) {
    const auto [first, width, offset] = analysis_.panels[panel];
    const auto rows = analysis_.rows[panel];
    for (int i = static_cast<int>(rows.size()) - 1; i >= 0; --i) {
      const double* strip = factor_.data() + offset + i * kArea * width;
      double* part = &x[rows[i] * kSide];
      if (i < width) tiles::solveUpper(strip + i * kArea, part);
      tiles::subtractTransposedStrip(&x[first * kSide], strip, part, std::min(i, width));
    }
  }
}

}  // namespace lexiscope
