#include "solvers/l1/exact_fit.h"

#include <cmath>
#include <utility>

#include "common/errors.h"

namespace lexiscope::median {

/// The unknowns and the rows, while they are being listed.
struct ExactFitter::Layout {
  std::vector<int> cells;
  int firstCohortUnknown = 0;
  std::vector<Site> sites;
  /// The first three hold the misfits of the cells with one, two and three unknowns.
  std::vector<RowBlock> blocks{{{1}, {}}, {{1, 1}, {}}, {{1, 1, 1}, {}}};
  std::vector<int> misfitCells;
  std::vector<std::pair<double Penalties::*, int>> penaltyRows;

  Layout(const Shape& shape, const Ridges& ridges) {
    for (int cell = 0; cell < shape.cells(); ++cell) cells.push_back(cell);
    addDifferences(shape, &Penalties::xx, {1, -2, 1}, {{0, 0}, {1, 0}, {2, 0}});
    addDifferences(shape, &Penalties::xt, {1, -1, -1, 1}, {{0, 0}, {1, 0}, {0, 1}, {1, 1}});
    addDifferences(shape, &Penalties::tt, {1, -2, 1}, {{0, 0}, {0, 1}, {0, 2}});
    addRidges(shape, ridges, RidgeKind::Period, &Penalties::period, &Penalties::periodTheta);
    firstCohortUnknown = static_cast<int>(cells.size());
    addRidges(shape, ridges, RidgeKind::Cohort, &Penalties::cohort, &Penalties::cohortTheta);
    addMisfits(shape);
    for (const int cell : cells) sites.push_back({cell % shape.ages, cell / shape.ages});
  }

  void addPenalty(double Penalties::*parameter, RowBlock block) {
    penaltyRows.emplace_back(parameter, block.rows());
    blocks.push_back(std::move(block));
  }

  /// The last of `steps` must reach furthest on both axes.
  void addDifferences(const Shape& shape, double Penalties::*lambda, Vector stencil,
                      const std::vector<Site>& steps) {
    RowBlock block{std::move(stencil), {}};
    block.unknowns.reserve(steps.size() * shape.cells());
    for (int j = 0; j + steps.back().column < shape.years; ++j) {
      for (int i = 0; i + steps.back().row < shape.ages; ++i) {
        for (const Site step : steps) {
          block.unknowns.push_back(i + step.row + (j + step.column) * shape.ages);
        }
      }
    }
    addPenalty(lambda, std::move(block));
  }

  void addRidges(const Shape& shape, const Ridges& ridges, RidgeKind kind,
                 double Penalties::*lambda, double Penalties::*theta) {
    RowBlock bends{{1, -2, 1}, {}};
    RowBlock sizes{{1}, {}};
    int previous = std::numeric_limits<int>::min();
    for (const int line : ridges.of(kind)) {
      if (line <= std::exchange(previous, line)) {
        throw InputError("The lines that have a ridge must ascend, each listed once.");
      }
      const int first = static_cast<int>(cells.size());
      for (const int cell : cellsOf(shape, kind, line)) {
        const int unknown = static_cast<int>(cells.size());
        cells.push_back(cell);
        sizes.unknowns.push_back(unknown);
        if (unknown < first + 2) continue;
        for (const int term : {unknown - 2, unknown - 1, unknown}) bends.unknowns.push_back(term);
      }
    }
    addPenalty(lambda, std::move(bends));
    addPenalty(theta, std::move(sizes));
  }

  void addMisfits(const Shape& shape) {
    const IndexLists terms = gatherLists(shape.cells(), [&](const auto& add) {
      for (int unknown = 0; unknown < std::ssize(cells); ++unknown) add(cells[unknown], unknown);
    });
    for (size_t count = 1; count <= 3; ++count) {
      for (int cell = 0; cell < shape.cells(); ++cell) {
        if (terms[cell].size() != count) continue;
        misfitCells.push_back(cell);
        for (const int unknown : terms[cell]) blocks[count - 1].unknowns.push_back(unknown);
      }
    }
  }
};

ExactFitter::ExactFitter(const Shape& shape, const Ridges& ridges)
    : ExactFitter(shape, ridges, Layout(shape, ridges)) {}

ExactFitter::ExactFitter(const Shape& shape, Ridges ridges, Layout layout)
    : shape_(shape),
      ridges_(std::move(ridges)),
      misfitCells_(std::move(layout.misfitCells)),
      penaltyRows_(std::move(layout.penaltyRows)),
      cells_(std::move(layout.cells)),
      firstCohortUnknown_(layout.firstCohortUnknown),
      design_(std::move(layout.sites), std::move(layout.blocks)) {}

Decomposition ExactFitter::fit(const Observations& observations, const Penalties& penalties,
                               const SolverOptions& options, int heldOutFold) {
  if (observations.shape != shape_) throw InputError("This fitter was made for another shape.");
  validate(penalties);
  const Penalties filled = withDefaults(penalties);
  const Grid weights = misfitWeights(observations, heldOutFold);
  Vector targets;
  Vector costs;
  for (const int cell : misfitCells_) {
    targets.push_back(weights(cell) > 0 ? observations.logRates(cell) : 0);
    costs.push_back(weights(cell));
  }
  for (const auto& [parameter, rows] : penaltyRows_)
    costs.insert(costs.end(), rows, filled.*parameter);
  targets.resize(design_.rows());
  costs.resize(design_.rows());

  const L1Solution solution = minimiseL1(design_, targets, costs, options);
  if (!std::isfinite(solution.summary.dualityGap)) {
    throw NumericalError("The L1 solver broke down. Choose weights and parameters nearer to 1.");
  }
  const Grid zero = Grid::Zero(shape_.ages, shape_.years);
  Decomposition parts{zero, zero, zero, solution.summary};
  for (int unknown = 0; unknown < std::ssize(cells_); ++unknown) {
    Grid& ridge = unknown < firstCohortUnknown_ ? parts.period : parts.cohort;
    Grid& part = unknown < shape_.cells() ? parts.smooth : ridge;
    part(cells_[unknown]) = solution.x[design_.placeOf(unknown)];
  }
  return parts;
}

}  // namespace lexiscope::median
