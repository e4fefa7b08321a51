#include "solvers/l1/design.h"

#include <algorithm>
#include <array>
#include <utility>

#include "linalg/fill.h"

namespace lexiscope::median {
namespace {

template <size_t Terms>
std::array<double, Terms> fixedStencil(const RowBlock& block) {
  std::array<double, Terms> stencil{};
  std::copy_n(block.stencil.begin(), Terms, stencil.begin());
  return stencil;
}

/// Calls `visit(stencil, unknowns, row)` on every row. The stencil is an array of fixed size, so
/// that the loops over its terms unroll.
template <typename Visit>
void forEachRow(const std::vector<RowBlock>& blocks, const Visit& visit) {
  int first = 0;
  for (const RowBlock& block : blocks) {
    const int end = first + block.rows();
    const auto run = [&](const auto stencil) {
      const int* unknowns = block.unknowns.data();
      for (int row = first; row < end; ++row, unknowns += stencil.size()) {
        visit(stencil, unknowns, row);
      }
    };
    if (block.stencil.size() == 1) run(fixedStencil<1>(block));
    if (block.stencil.size() == 2) run(fixedStencil<2>(block));
    if (block.stencil.size() == 3) run(fixedStencil<3>(block));
    if (block.stencil.size() == 4) run(fixedStencil<4>(block));
    first = end;
  }
}

SparseGraph graphOf(std::vector<Site> sites, const std::vector<RowBlock>& blocks) {
  const int count = static_cast<int>(sites.size());
  const IndexLists repeated = gatherLists(count, [&](const auto& add) {
    forEachRow(blocks, [&](const auto& stencil, const int* unknowns, int /*row*/) {
      for (size_t a = 0; a < stencil.size(); ++a) {
        for (size_t b = 0; b < stencil.size(); ++b) {
          if (a != b) add(unknowns[a], unknowns[b]);
        }
      }
    });
  });
  SparseGraph graph{std::move(sites), {}};
  graph.neighbours.items.reserve(repeated.items.size());
  std::vector<int> seenBy(count, -1);
  for (int unknown = 0; unknown < count; ++unknown) {
    for (const int other : repeated[unknown]) {
      if (std::exchange(seenBy[other], unknown) != unknown) graph.neighbours.items.push_back(other);
    }
    graph.neighbours.close();
  }
  return graph;
}

}  // namespace

Design::Design(std::vector<Site> sites, std::vector<RowBlock> blocks)
    : blocks_(std::move(blocks)),
      cholesky_(graphOf(std::move(sites), blocks_)),
      normal_(cholesky_.analysis().entries.items.size()) {
  size_t pairs = 0;
  for (RowBlock& block : blocks_) {
    for (int& unknown : block.unknowns) unknown = placeOf(unknown);
    rows_ += block.rows();
    pairs += block.unknowns.size() * (block.stencil.size() + 1) / 2;
  }
  rows_ += rows_ % 2;
  entries_.resize(pairs);
  int* entry = entries_.data();
  forEachRow(blocks_, [&](const auto& stencil, const int* places, int /*row*/) {
    for (size_t a = 0; a < stencil.size(); ++a) {
      for (size_t b = 0; b <= a; ++b) *entry++ = cholesky_.analysis().entryOf(places[a], places[b]);
    }
  });
}

double Design::solvesPerFactorisation() const {
  // A solve reads the factor twice, and waits on memory where a factorisation does not.
  const SparseAnalysis& analysis = cholesky_.analysis();
  return analysis.work / (8 * static_cast<double>(analysis.factorSize));
}

void Design::multiply(const Vector& x, Vector& to) const {
  to.back() = 0;
  forEachRow(blocks_,
             [from = x.data(), out = to.data()](const auto& stencil, const int* places, int row) {
               double sum = stencil[0] * from[places[0]];
               for (size_t a = 1; a < stencil.size(); ++a) sum += stencil[a] * from[places[a]];
               out[row] = sum;
             });
}

void Design::multiplyTransposed(const Vector& y, Vector& to) const {
  fillFast(to.data(), to.size(), 0);
  forEachRow(blocks_,
             [from = y.data(), out = to.data()](const auto& stencil, const int* places, int row) {
               const double value = from[row];
               for (size_t a = 0; a < stencil.size(); ++a) out[places[a]] += stencil[a] * value;
             });
}

void Design::factorise(const Vector& weights) {
  fillFast(normal_.data(), normal_.size(), 0);
  const int* entry = entries_.data();
  forEachRow(blocks_, [&entry, from = weights.data(), out = normal_.data()](
                          const auto& stencil, const int* /*places*/, int row) {
    const double weight = from[row];
    for (size_t a = 0; a < stencil.size(); ++a) {
      for (size_t b = 0; b <= a; ++b) out[*entry++] += stencil[a] * stencil[b] * weight;
    }
  });
  cholesky_.factorise(normal_);
}

}  // namespace lexiscope::median
