#include "linalg/envelope_cholesky.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "linalg/dense_kernels.h"
#include "linalg/fill.h"

namespace lexiscope {
namespace {

using Tile = std::array<double, kTileSize>;

/// A pivot this far below its diagonal entry is rounding error.
constexpr double kSmallestPivotRatio = 1e-15;

std::vector<int> firstTilesOf(const std::vector<int>& firstColumn) {
  const int size = static_cast<int>(firstColumn.size());
  std::vector<int> firstTile(roundUpToTile(size) / kTile, size);
  for (int row = 0; row < size; ++row) {
    firstTile[row / kTile] = std::min(firstTile[row / kTile], firstColumn[row] / kTile);
  }
  return firstTile;
}

/// Adds the product of two packed panels of `depth` columns; `columns` picks the line of the sum.
inline void addPanelProduct(TileSum& sum, const double* rows, const double* columns, int depth) {
  // One column a turn: unrolled, the loads no longer fit in V8's registers beside the sums.
  for (const double* end = rows + kTile * depth; rows < end; rows += kTile, columns += kTile) {
    sum.add(columns, 1, Quad::load(rows));
  }
}

/// out += rows * tile, for `count` rows of four and a row-major tile.
inline void addRowProducts(double* out, const double* rows, const double* tile, int count) {
  const TileSum held = TileSum::load(tile, kTile);
  for (const double* end = rows + kTile * count; rows < end; rows += kTile, out += kTile) {
    Quad sum = Quad::load(out);
    sum.addScaled(rows[0], held.first);
    sum.addScaled(rows[1], held.second);
    sum.addScaled(rows[2], held.third);
    sum.addScaled(rows[3], held.fourth);
    sum.store(out);
  }
}

/// The row-major inverse of a column-major lower triangular tile.
Tile invertTriangle(const double* triangle, const double* pivotReciprocals) {
  Tile inverse{};
  for (int row = 0; row < kTile; ++row) {
    inverse[row * kTile + row] = pivotReciprocals[row];
    for (int column = 0; column < row; ++column) {
      double sum = 0;
      for (int k = column; k < row; ++k)
        sum += triangle[k * kTile + row] * inverse[k * kTile + column];
      inverse[row * kTile + column] = -sum * pivotReciprocals[row];
    }
  }
  return inverse;
}

}  // namespace

EnvelopeCholesky::EnvelopeCholesky(const std::vector<int>& firstColumn)
    : size_(static_cast<int>(firstColumn.size())), firstTile_(firstTilesOf(firstColumn)) {
  int stored = 0;
  for (int tile = 0; tile < tileCount(); ++tile) {
    for (int lane = 0; lane < kTile; ++lane) {
      rowOrigin_.push_back(stored - kTileSize * firstTile_[tile] + lane);
    }
    stored += kTileSize * (tile - firstTile_[tile] + 1);
  }
  factor_.resize(stored);
  pivotReciprocals_.resize(rowOrigin_.size());
  padded_.resize(rowOrigin_.size());
  clear();
}

double EnvelopeCholesky::bytesFor(const std::vector<int>& firstColumn) {
  double tiles = 0;
  int tile = 0;
  for (const int first : firstTilesOf(firstColumn)) tiles += ++tile - first;
  return 2 * tiles * sizeof(Tile);
}

bool EnvelopeCholesky::contains(int row, int column) const {
  return std::min(row, column) >= kTile * firstTile_[std::max(row, column) / kTile];
}

void EnvelopeCholesky::clear() {
  fillFast(factor_.data(), factor_.size(), 0);
  for (int row = size_; row < kTile * tileCount(); ++row) factor_[index(row, row)] = 1;
}

bool EnvelopeCholesky::factorise() {
  for (int row = 0; row < tileCount(); ++row) {
    for (int column = firstTile_[row]; column < row; ++column) factoriseTile(row, column);
    if (!factoriseDiagonalTile(row)) return false;
  }
  return true;
}

inline void EnvelopeCholesky::factoriseTile(int row, int column) {
  const int from = std::max(firstTile_[row], firstTile_[column]);
  TileSum sum;
  addPanelProduct(sum, &factor_[tileIndex(row, from)], &factor_[tileIndex(column, from)],
                  kTile * (column - from));
  double* tile = &factor_[tileIndex(row, column)];
  const double* triangle = &factor_[tileIndex(column, column)];
  const double* reciprocals = &pivotReciprocals_[kTile * column];

  const Quad first = Quad::load(tile).minus(sum.first).scaled(reciprocals[0]);
  const Quad second = Quad::load(tile + 4)
                          .minus(sum.second)
                          .minus(first.scaled(triangle[1]))
                          .scaled(reciprocals[1]);
  const Quad third = Quad::load(tile + 8)
                         .minus(sum.third)
                         .minus(first.scaled(triangle[2]))
                         .minus(second.scaled(triangle[6]))
                         .scaled(reciprocals[2]);
  const Quad fourth = Quad::load(tile + 12)
                          .minus(sum.fourth)
                          .minus(first.scaled(triangle[3]))
                          .minus(second.scaled(triangle[7]))
                          .minus(third.scaled(triangle[11]))
                          .scaled(reciprocals[3]);
  first.store(tile);
  second.store(tile + 4);
  third.store(tile + 8);
  fourth.store(tile + 12);
}

bool EnvelopeCholesky::factoriseDiagonalTile(int row) {
  const double* panel = &factor_[tileIndex(row, firstTile_[row])];
  double* tile = &factor_[tileIndex(row, row)];
  const std::array<double, kTile> diagonal{tile[0], tile[5], tile[10], tile[15]};
  TileSum sum;
  addPanelProduct(sum, panel, panel, kTile * (row - firstTile_[row]));
  sum.addTo(tile, kTile, -1);
  for (int j = 0; j < kTile; ++j) {
    double* column = tile + kTile * j;
    for (int k = 0; k < j; ++k) {
      for (int i = j; i < kTile; ++i) column[i] -= tile[kTile * k + i] * tile[kTile * k + j];
    }
    if (!(column[j] > kSmallestPivotRatio * diagonal[j]) || std::isinf(column[j])) return false;
    const double reciprocal = 1 / std::sqrt(column[j]);
    for (int i = j; i < kTile; ++i) column[i] *= reciprocal;
    pivotReciprocals_[kTile * row + j] = reciprocal;
  }
  return true;
}

void EnvelopeCholesky::solve(double* values) {
  std::fill(std::copy_n(values, size_, padded_.begin()), padded_.end(), 0.0);
  double* x = padded_.data();
  for (int row = 0; row < tileCount(); ++row) {
    const double* panel = &factor_[tileIndex(row, firstTile_[row])];
    Quad even;
    Quad odd;
    for (int k = kTile * firstTile_[row]; k < kTile * row; k += 2, panel += 8) {
      even.addScaled(x[k], Quad::load(panel));
      odd.addScaled(x[k + 1], Quad::load(panel + kTile));
    }
    double* own = x + kTile * row;
    Quad::load(own).minus(even).minus(odd).store(own);
    for (int j = 0; j < kTile; ++j) {
      own[j] *= pivotReciprocals_[kTile * row + j];
      for (int i = j + 1; i < kTile; ++i) own[i] -= panel[kTile * j + i] * own[j];
    }
  }
  for (int row = tileCount() - 1; row >= 0; --row) {
    const double* triangle = &factor_[tileIndex(row, row)];
    double* own = x + kTile * row;
    for (int j = kTile - 1; j >= 0; --j) {
      for (int i = j + 1; i < kTile; ++i) own[j] -= triangle[kTile * j + i] * own[i];
      own[j] *= pivotReciprocals_[kTile * row + j];
    }
    const Quad solved = Quad::load(own);
    const double* panel = &factor_[tileIndex(row, firstTile_[row])];
    for (int k = kTile * firstTile_[row]; k < kTile * row; ++k, panel += kTile) {
      Quad product;
      product.addProduct(solved, Quad::load(panel));
      x[k] -= product.sum();
    }
  }
  std::copy_n(x, size_, values);
}

double EnvelopeCholesky::logDeterminant() const {
  double sum = 0;
  for (const double reciprocal : pivotReciprocals_) sum -= 2 * std::log(reciprocal);
  return sum;
}

void EnvelopeCholesky::invert() {
  inverse_.resize(factor_.size());
  multipliers_.resize(kTileSize * firstTile_.size());
  sums_.resize(multipliers_.size());
  tilesBelow_.clear();
  for (int column = tileCount() - 1; column >= 0; --column) {
    std::erase_if(tilesBelow_, [&](int row) { return firstTile_[row] > column; });
    const Tile inverseDiagonal =
        invertTriangle(&factor_[tileIndex(column, column)], &pivotReciprocals_[kTile * column]);
    computeMultipliers(column, inverseDiagonal.data());

    multiplyByInverse();
    for (int position = 0; const int row : tilesBelow_) {
      const TileSum sum = TileSum::load(&sums_[kTileSize * position++], kTile);
      sum.transposed()
          .times({simd::splat(-1), simd::splat(-1)})
          .store(&inverse_[tileIndex(row, column)]);
    }

    TileSum own;
    addPanelProduct(own, inverseDiagonal.data(), inverseDiagonal.data(), kTile);
    addPanelProduct(own, multipliers_.data(), sums_.data(),
                    kTile * static_cast<int>(tilesBelow_.size()));
    double* diagonal = &inverse_[tileIndex(column, column)];
    own.store(diagonal);
    // Rounding leaves the tile slightly asymmetric, and the recurrence would amplify that.
    for (int j = 0; j < kTile; ++j) {
      for (int i = 0; i < j; ++i) diagonal[kTile * j + i] = diagonal[kTile * i + j];
    }
    tilesBelow_.insert(tilesBelow_.begin(), column);
  }
}

void EnvelopeCholesky::computeMultipliers(int column, const double* inverseDiagonal) {
  double* multiplier = multipliers_.data();
  for (const int row : tilesBelow_) {
    TileSum product;
    addPanelProduct(product, inverseDiagonal, &factor_[tileIndex(row, column)], kTile);
    product.store(multiplier);
    multiplier += kTileSize;
  }
}

/// sums(I) = sum_K Z(I, K) M(K). Each stored tile of Z serves its own row and its mirror image's.
void EnvelopeCholesky::multiplyByInverse() {
  runs_.clear();
  const int count = static_cast<int>(tilesBelow_.size());
  for (int position = 0; position < count; ++position) {
    const int row = tilesBelow_[position];
    if (runs_.empty() || row != tilesBelow_[position - 1] + 1) runs_.push_back({position, 0});
    ++runs_.back().length;
    const double* own = &multipliers_[kTileSize * position];
    TileSum sum;
    for (const Run& run : runs_) {
      const double* tiles = &inverse_[tileIndex(row, tilesBelow_[run.start])];
      addPanelProduct(sum, &multipliers_[kTileSize * run.start], tiles, kTile * run.length);
    }
    sum.store(&sums_[kTileSize * position]);
    for (const Run& run : runs_) {
      const double* tiles = &inverse_[tileIndex(row, tilesBelow_[run.start])];
      const int offDiagonal = std::min(run.length, position - run.start);
      addRowProducts(&sums_[kTileSize * run.start], tiles, own, kTile * offDiagonal);
    }
  }
}

}  // namespace lexiscope
