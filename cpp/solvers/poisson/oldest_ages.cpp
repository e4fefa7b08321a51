#include "solvers/poisson/oldest_ages.h"

#include <algorithm>
#include <cmath>

namespace lexiscope::poisson {
namespace {

constexpr double kFirstAnchoredAge = 90;
constexpr double kDeathsInPool = 100;
/// At these ages, no period in the Human Mortality Database is this far from the pooled rate.
constexpr double kStrayFactor = 6;

struct Anchors {
  Eigen::ArrayXd rates;
  Grid exposures;
};

Anchors anchorsOf(const Layout& layout) {
  const Grid exposures = layout.weights * layout.exposures;
  const Eigen::ArrayXd deathsByAge = (layout.weights * layout.deaths).rowwise().sum();
  const Eigen::ArrayXd exposuresByAge = exposures.rowwise().sum();
  const int rows = layout.ages.size();
  Anchors anchors{Eigen::ArrayXd::Ones(rows), Grid::Zero(rows, exposures.cols())};
  for (int age = 0; age < rows; ++age) {
    double deaths = 0;
    double exposure = 0;
    for (int pooled = age; pooled >= 0 && deaths < kDeathsInPool; --pooled) {
      deaths += deathsByAge[pooled];
      exposure += exposuresByAge[pooled];
    }
    if (layout.ages.starts[age] < kFirstAnchoredAge || deaths == 0) continue;
    anchors.rates[age] = deaths / exposure;
    for (int column = 0; column < exposures.cols(); ++column) {
      if (!layout.isPast(age + rows * column)) continue;
      anchors.exposures(age, column) = std::max(0.0, exposure / deaths - exposures(age, column));
    }
  }
  return anchors;
}

bool strays(const Solver& solver) {
  // Singular equations leave no rates. The final fit reports them.
  if (solver.logRates().size() == 0) return false;
  const Anchors anchors = anchorsOf(solver.design().layout);
  const Eigen::ArrayXd centres = anchors.rates.log();
  return (anchors.exposures > 0 &&
          (solver.logRates().colwise() - centres).abs() > std::log(kStrayFactor))
      .any();
}

}  // namespace

std::optional<std::string> chooseAnchor(const Solver& solver, bool searched, Choice& anchor) {
  if (anchor != Choice::kAutomatic) return {};
  anchor = Choice::kOff;
  if (!strays(solver)) return {};
  if (!searched) {
    return "Some rates at the oldest ages are implausible, because almost nobody is alive there. "
           "Switch anchorOldest on, use larger lambdas, or stop at a lower age.";
  }
  anchor = Choice::kOn;
  return "Almost nobody is alive at the oldest ages in some years, so rates there were anchored to "
         "each age's average over all years. Switch anchorOldest off to see the fit without that.";
}

void anchorOldestAges(Solver& solver) {
  const Anchors anchors = anchorsOf(solver.design().layout);
  solver.addPseudoData(anchors.exposures.colwise() * anchors.rates, anchors.exposures);
}

}  // namespace lexiscope::poisson
