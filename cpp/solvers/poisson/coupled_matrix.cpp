#include "solvers/poisson/coupled_matrix.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "common/errors.h"
#include "linalg/dense_kernels.h"

namespace lexiscope::poisson {
namespace {

/// Half of what a wasm instance can address, which leaves room for copies and a fragmented heap.
constexpr double kMemoryBudget = 1e9;
constexpr double kBytesPerCell = 200;

void requireMemory(double bytes, const Design& design) {
  if (bytes <= kMemoryBudget) return;
  // Memory grows at least in proportion to the number of years.
  const double years = std::floor(design.layout.years * kMemoryBudget / bytes);
  const double share = std::cbrt(kMemoryBudget / bytes);
  throw InputError("This fit would need about " + show(std::ceil(bytes / 1e6)) +
                   " MB, and the limit is " + show(kMemoryBudget / 1e6) + " MB. Choose at most " +
                   (years >= 3 ? show(years) + " years at these ages, or " : "") +
                   show(std::floor(design.rows() * share)) + " ages and " +
                   show(std::floor(design.layout.years * share)) +
                   " years; lower any numbers of segments that you set in the same proportion.");
}

}  // namespace

/// Calls visit(place in `blocks_`, coefficient, coefficient). Between different column B-splines a
/// local entry serves two entries of the matrix, and is visited twice even where they coincide.
template <typename Visit>
void CoupledMatrix::forEachSurfaceEntry(const Visit& visit) const {
  const Basis& basis = design_.columnBasis;
  for (int y = 0; y < basis.size; ++y) {
    for (int gap = 0; gap < basis.width && y + gap < basis.size; ++gap) {
      const int block = (y * basis.width + gap) * blockSize_;
      for (int a = 0; a < ageSize_; ++a) {
        for (int b = a; b <= a + reach_ && b < ageSize_; ++b) {
          const int entry = a * stride_ + b;
          const int place = block + packedPlace_[entry / kTile] + entry % kTile;
          visit(place, a + ageSize_ * y, b + ageSize_ * (y + gap));
          if (gap > 0) visit(place, b + ageSize_ * y, a + ageSize_ * (y + gap));
        }
      }
    }
  }
}

/// Calls visit(whether the age penalty, coefficient, coefficient, value) over one triangle.
template <typename Visit>
void CoupledMatrix::forEachPenaltyEntry(const Visit& visit) const {
  const int columnSize = design_.columnBasis.size;
  for (int y = 0; y < columnSize; ++y) {
    for (int a = 0; a < ageSize_; ++a) {
      const int own = a + ageSize_ * y;
      for (int gap = 0; gap <= design_.agePenalty.reach() && a + gap < ageSize_; ++gap) {
        visit(true, own, own + gap, design_.agePenalty.entry(a, gap));
      }
      for (int gap = 0; gap <= design_.columnPenalty.reach() && y + gap < columnSize; ++gap) {
        visit(false, own, own + gap * ageSize_, design_.columnPenalty.entry(y, gap));
      }
    }
  }
}

/// Calls visit(RowTile) for each four rows of the matrix that a column touches.
template <typename Visit>
void CoupledMatrix::forEachRowTile(int column, const Visit& visit) const {
  const std::vector<Loading>& loadings = loadings_[column];
  const Loading* last = loadings.data() + loadings.size();
  for (const Loading* next = loadings.data(); next < last;) {
    const int firstRow = next->position / kTile * kTile;
    RowTile tile{cholesky_.index(firstRow, 0), loadings.data(), next, next};
    for (; next < last && next->position < firstRow + kTile; ++next) {
      tile.starts[next->position - firstRow] = next->local * stride_;
      tile.weights[next->position - firstRow] = next->weight;
    }
    tile.end = next;
    visit(tile);
  }
}

CoupledMatrix::CoupledMatrix(const Design& design)
    : design_(design), ageSize_(design.ageBasis.size), ordered_(design.coupledSize) {
  const bool square = design.hasColumnCurves() || design.hasDiagonals();
  const int locals = ageSize_ + (design.hasDiagonals() ? design.rows() : 0);
  reach_ = (square ? ageSize_ : design.ageBasis.width) - 1;
  stride_ = square ? roundUpToTile(locals) : reach_;
  localStorage_ = square ? stride_ * stride_ : roundUpToTile(ageSize_ * (reach_ + 1));
  for (int start = 0; start < localStorage_; start += kTile) {
    packedPlace_.push_back(blockSize_);
    if (design.hasDiagonals() || (square && start % stride_ + kTile <= start / stride_)) continue;
    packedStarts_.push_back(start);
    blockSize_ += kTile;
  }

  const double blockEntries = 1.0 * design.columnBasis.size * design.columnBasis.width * blockSize_;
  const double curveEntries = 1.0 * design.columns() * roundUpToTile(design.columnCurve.size) *
                              (stride_ + design.columnCurve.size);
  const double otherBytes = 24 * blockEntries + 8 * curveEntries +
                            8.0 * design.columns() * blockSize_ +
                            kBytesPerCell * static_cast<double>(design.layout.weights.size());
  requireMemory(otherBytes, design);
  orderCoefficients();
  const std::vector<int> firstColumn = envelope();
  requireMemory(otherBytes + EnvelopeCholesky::bytesFor(firstColumn), design);

  cholesky_ = EnvelopeCholesky(firstColumn);
  if (design.hasDiagonals()) {
    for (int column = 0; column < design.columns(); ++column)
      loadings_.push_back(loadingsOf(column));
    strip_.resize(static_cast<size_t>(kTile) * stride_);
  } else {
    prepareBlocks();
  }
  forEachPenaltyEntry([&](bool age, int first, int second, double value) {
    (age ? ageEntries_ : columnEntries_)
        .push_back({cholesky_.index(position_[first], position_[second]), value, first == second});
  });
}

void CoupledMatrix::prepareBlocks() {
  const Basis& basis = design_.columnBasis;
  std::vector<RowMixer::Entry> products;
  for (int column = 0; column < design_.columns(); ++column) {
    const double* values = basis.row(column);
    for (int k = 0; k < basis.width; ++k) {
      const int block = (basis.first[column] + k) * basis.width;
      for (int l = k; l < basis.width; ++l)
        products.push_back({block + l - k, column, values[k] * values[l]});
    }
  }
  const int blocks = basis.size * basis.width;
  toBlocks_ = RowMixer(blocks, products);
  for (RowMixer::Entry& product : products) std::swap(product.row, product.column);
  toColumns_ = RowMixer(design_.columns(), products);
  blocks_.resize(static_cast<size_t>(roundUpToTile(blocks)) * blockSize_);
  packed_.resize(static_cast<size_t>(roundUpToTile(design_.columns())) * blockSize_);
  forEachSurfaceEntry([&](int place, int first, int second) {
    links_.push_back({place, cholesky_.index(position_[first], position_[second])});
  });
}

void CoupledMatrix::orderCoefficients() {
  // The key is (last column B-spline met, first one met): equal starts then share their tiles.
  const Basis& basis = design_.columnBasis;
  std::vector<std::pair<int, int>> keys(design_.coupledSize, {-1, basis.size});
  // A surface alone is banded either way round, and narrower with the shorter axis running fastest.
  const bool byAge = design_.lines.empty() && basis.size < ageSize_;
  for (int k = 0; k < design_.surfaceSize; ++k) {
    const int slow = byAge ? k % ageSize_ : k / ageSize_;
    keys[k] = {slow, slow - basis.width};
  }
  for (int cell = 0; const int first : design_.diagonalCoefficient) {
    const int spline = basis.first[cell++ / design_.rows()];
    for (int k = 0; first != Layout::kOutside && k < design_.diagonalCurve.width; ++k) {
      keys[first + k] = {spline, std::min(keys[first + k].second, spline)};
    }
  }
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  position_.resize(order.size());
  for (int position = 0; const int coefficient : order) position_[coefficient] = position++;
}

std::vector<int> CoupledMatrix::envelope() const {
  std::vector<int> firstColumn(position_.size());
  std::iota(firstColumn.begin(), firstColumn.end(), 0);
  const auto join = [&](int first, int second) {
    int& start = firstColumn[std::max(first, second)];
    start = std::min({start, first, second});
  };
  forEachSurfaceEntry([&](int, int a, int b) { join(position_[a], position_[b]); });
  forEachPenaltyEntry([&](bool, int a, int b, double) { join(position_[a], position_[b]); });
  for (int column = 0; design_.hasDiagonals() && column < design_.columns(); ++column) {
    const std::vector<Loading> loadings = loadingsOf(column);
    for (const Loading& loading : loadings) join(loadings.front().position, loading.position);
  }
  return firstColumn;
}

std::vector<CoupledMatrix::Loading> CoupledMatrix::loadingsOf(int column) const {
  std::vector<Loading> loadings;
  const Basis& basis = design_.columnBasis;
  for (int k = 0; k < basis.width; ++k) {
    for (int a = 0; a < ageSize_; ++a) {
      const int coefficient = a + ageSize_ * (basis.first[column] + k);
      loadings.push_back({position_[coefficient], a, basis.row(column)[k]});
    }
  }
  for (int age = 0; age < design_.rows(); ++age) {
    const int first = design_.diagonalCoefficient[age + design_.rows() * column];
    for (int k = 0; first != Layout::kOutside && k < design_.diagonalCurve.width; ++k) {
      loadings.push_back({position_[first + k], ageSize_ + age, design_.diagonalCurve.row(age)[k]});
    }
  }
  // In this order the entries of one matrix row are visited from left to right.
  std::sort(loadings.begin(), loadings.end(),
            [](const Loading& a, const Loading& b) { return a.position < b.position; });
  return loadings;
}

void CoupledMatrix::addLocal(int column, double* local) {
  if (!design_.hasDiagonals()) {
    double* packed = &packed_[static_cast<size_t>(column) * blockSize_];
    for (const int start : packedStarts_) {
      Quad::load(local + start).store(packed);
      packed += kTile;
    }
    return;
  }
  mirrorUpperTriangle(local, stride_);
  double* strip = strip_.data();
  forEachRowTile(column, [&](const RowTile& tile) {
    // strip(a, row) = the row's weight times local(the row's variable, a)
    const Quad weights = Quad::load(tile.weights.data());
    for (int a = 0; a < stride_; a += kTile) {
      const TileSum rows{
          Quad::load(local + tile.starts[0] + a), Quad::load(local + tile.starts[1] + a),
          Quad::load(local + tile.starts[2] + a), Quad::load(local + tile.starts[3] + a)};
      rows.transposed().times(weights).store(strip + kTile * a);
    }
    double* entries = cholesky_.matrix() + tile.origin;
    for (const Loading* other = tile.leftmost; other < tile.end; ++other) {
      Quad sum = Quad::load(entries + kTile * other->position);
      sum.addScaled(other->weight, Quad::load(strip + kTile * other->local));
      sum.store(entries + kTile * other->position);
    }
  });
}

bool CoupledMatrix::factorise(const Terms& lambda) {
  double* matrix = cholesky_.matrix();
  toBlocks_.apply(packed_.data(), blocks_.data(), blockSize_);
  for (const Link& link : links_) matrix[link.matrix] = blocks_[link.block];
  for (const PenaltyEntry& entry : ageEntries_) matrix[entry.matrix] += lambda.age * entry.value;
  for (const PenaltyEntry& entry : columnEntries_) {
    matrix[entry.matrix] += lambda.column * entry.value;
  }
  for (int index = 0; index < design_.diagonalCount; ++index) {
    const Line& line = design_.lines[index];
    for (int k = line.firstCoefficient; k < line.firstCoefficient + line.coefficients; ++k) {
      matrix[cholesky_.index(position_[k], position_[k])] += lambda.lines[index];
    }
  }
  return cholesky_.factorise();
}

void CoupledMatrix::solve(double* values) {
  for (int k = 0; k < design_.coupledSize; ++k) ordered_[position_[k]] = values[k];
  cholesky_.solve(ordered_.data());
  for (int k = 0; k < design_.coupledSize; ++k) values[k] = ordered_[position_[k]];
}

void CoupledMatrix::invert() {
  cholesky_.invert();
  std::fill(blocks_.begin(), blocks_.end(), 0.0);
  for (const Link& link : links_) blocks_[link.block] += cholesky_.inverse()[link.matrix];
  toColumns_.apply(blocks_.data(), packed_.data(), blockSize_);
}

void CoupledMatrix::localCovariance(int column, double* local) {
  if (!design_.hasDiagonals()) {
    const double* packed = &packed_[static_cast<size_t>(column) * blockSize_];
    for (const int start : packedStarts_) {
      Quad::load(packed).store(local + start);
      packed += kTile;
    }
    if (design_.hasColumnCurves()) mirrorUpperTriangle(local, stride_);
    return;
  }
  std::fill_n(local, localStorage_, 0.0);
  // Sums over one triangle of the inverse, with half its diagonal tiles; the transpose is the rest.
  double* strip = strip_.data();
  forEachRowTile(column, [&](const RowTile& tile) {
    std::fill(strip_.begin(), strip_.end(), 0.0);
    const double* entries = cholesky_.inverse() + tile.origin;
    for (const Loading* other = tile.leftmost; other < tile.end; ++other) {
      Quad sum = Quad::load(strip + kTile * other->local);
      sum.addScaled(other < tile.begin ? other->weight : other->weight / 2,
                    Quad::load(entries + kTile * other->position));
      sum.store(strip + kTile * other->local);
    }
    for (int a = 0; a < stride_; a += kTile) {
      const TileSum rows = TileSum::load(strip + kTile * a, kTile).transposed();
      rows.first.addTo(local + tile.starts[0] + a, tile.weights[0]);
      rows.second.addTo(local + tile.starts[1] + a, tile.weights[1]);
      rows.third.addTo(local + tile.starts[2] + a, tile.weights[2]);
      rows.fourth.addTo(local + tile.starts[3] + a, tile.weights[3]);
    }
  });
  for (int a = 0; a < stride_; ++a) {
    for (int b = a; b < stride_; ++b) local[a * stride_ + b] += local[b * stride_ + a];
  }
  mirrorUpperTriangle(local, stride_);
}

double CoupledMatrix::covariance(int first, int second) const {
  const int row = position_[first];
  const int column = position_[second];
  return cholesky_.contains(row, column) ? cholesky_.inverse()[cholesky_.index(row, column)] : 0;
}

Terms CoupledMatrix::surfaceTraces(const Terms& lambda) const {
  const auto trace = [this](const std::vector<PenaltyEntry>& entries) {
    double sum = 0;
    for (const PenaltyEntry& entry : entries) {
      sum += (entry.diagonal ? 1 : 2) * entry.value * cholesky_.inverse()[entry.matrix];
    }
    return sum;
  };
  return {lambda.age * trace(ageEntries_), lambda.column * trace(columnEntries_), {}};
}

}  // namespace lexiscope::poisson
