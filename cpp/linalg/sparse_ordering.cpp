#include "linalg/sparse_ordering.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "linalg/dense_kernels.h"

namespace lexiscope {
namespace {

constexpr int kDirections = 4;
/// Below this size, tiles are too coarse for another cut to pay.
constexpr int kLargestLeaf = 16;

using Levels = std::array<int, kDirections>;

/// Directions come in pairs, each at right angles to its partner `direction ^ 1`.
Levels levelsOf(Site site) {
  return {site.row, site.column, site.column - site.row, site.column + site.row};
}

/// Divides the unknowns at or below `level` from those above it.
struct Cut {
  int direction = 0;
  int level = 0;
  double cost = std::numeric_limits<double>::infinity();
};

class Dissection {
 public:
  explicit Dissection(const SparseGraph& graph) : graph_(graph), taken_(graph.sites.size()) {
    levels_.reserve(graph.sites.size());
    for (const Site site : graph.sites) levels_.push_back(levelsOf(site));
    reaches_ = levels_;
    for (int unknown = 0; unknown < graph.neighbours.size(); ++unknown) {
      for (const int other : graph.neighbours[unknown]) {
        for (int d = 0; d < kDirections; ++d) {
          reaches_[unknown][d] = std::max(reaches_[unknown][d], levels_[other][d]);
        }
      }
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic in the number of unknowns.
  void order(std::span<int> part, std::vector<int>& to) {
    const Cut cut = std::ssize(part) > kLargestLeaf ? bestCut(part) : Cut{};
    if (std::isinf(cut.cost)) return append(part, 0, to);
    const auto separator =
        std::partition(part.begin(), part.end(), [&](int u) { return !crosses(u, cut); });
    const auto above = std::partition(part.begin(), separator, [&](int unknown) {
      return levels_[unknown][cut.direction] <= cut.level;
    });
    std::for_each(separator, part.end(), [&](int unknown) { taken_[unknown] = 1; });
    order(part.first(above - part.begin()), to);
    order(part.subspan(above - part.begin(), separator - above), to);
    append(part.last(part.end() - separator), cut.direction ^ 1, to);
  }

 private:
  [[nodiscard]] bool crosses(int unknown, const Cut& cut) const {
    const int d = cut.direction;
    if (levels_[unknown][d] > cut.level || reaches_[unknown][d] <= cut.level) return false;
    const auto others = graph_.neighbours[unknown];
    return std::any_of(others.begin(), others.end(), [&](int other) {
      return taken_[other] == 0 && levels_[other][d] > cut.level;
    });
  }

  Cut bestCut(std::span<const int> part) {
    Cut best;
    for (int direction = 0; direction < kDirections; ++direction) improve(best, part, direction);
    return best;
  }

  /// Tries every level of one direction at once, from running counts.
  void improve(Cut& best, std::span<const int> part, int direction) {
    int lowest = std::numeric_limits<int>::max();
    int highest = std::numeric_limits<int>::min();
    for (const int unknown : part) {
      lowest = std::min(lowest, levels_[unknown][direction]);
      highest = std::max(highest, levels_[unknown][direction]);
    }
    starting_.assign(highest - lowest + 1, 0);
    ending_.assign(highest - lowest + 1, 0);
    for (const int unknown : part) {
      ++starting_[levels_[unknown][direction] - lowest];
      ++ending_[std::min(reaches_[unknown][direction], highest) - lowest];
    }
    int started = 0;
    int below = 0;
    for (int level = lowest; level < highest; ++level) {
      started += starting_[level - lowest];
      below += ending_[level - lowest];
      const double above = static_cast<double>(part.size()) - started;
      if (below == 0) continue;
      // A separator of few tiles between halves of like size. The 1 ranks empty separators too.
      const int padded = roundUpToTile(started - below);
      const double cost = static_cast<double>(padded + 1) / (below * above);
      if (cost < best.cost) best = {direction, level, cost};
    }
  }

  /// Sorted along the cut, so that a tile holds close neighbours and touches few parts.
  void append(std::span<int> part, int along, std::vector<int>& to) const {
    std::sort(part.begin(), part.end(), [&](int a, int b) {
      return std::pair(levels_[a][along], a) < std::pair(levels_[b][along], b);
    });
    to.insert(to.end(), part.begin(), part.end());
    while (to.size() % kTile != 0) to.push_back(kPadding);
  }

  const SparseGraph& graph_;
  std::vector<Levels> levels_;
  /// The highest level among an unknown and its neighbours.
  std::vector<Levels> reaches_;
  /// Whether an unknown is in a separator already.
  std::vector<char> taken_;
  std::vector<int> starting_;
  std::vector<int> ending_;
};

}  // namespace

std::vector<int> dissect(const SparseGraph& graph) {
  std::vector<int> unknowns(graph.sites.size());
  for (int unknown = 0; unknown < std::ssize(unknowns); ++unknown) unknowns[unknown] = unknown;
  std::vector<int> order;
  Dissection(graph).order(unknowns, order);
  return order;
}

}  // namespace lexiscope
