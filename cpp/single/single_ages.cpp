#include "single/single_ages.h"

#include <algorithm>
#include <cmath>

#include "common/errors.h"
#include "single/group_curve.h"

namespace lexiscope::single {
namespace {

using Eigen::ArrayXd;

constexpr int kOldest = forecast::kTrend.oldestAge;
/// So that a wild rate cannot empty the ages above it within its own group.
constexpr double kHighestHazard = 2;

/// The groups that begin by age 110, the open one included.
struct Groups {
  std::vector<Run> runs;
  Grid logRates;
  Grid se;
  Grid exposures;
  /// Empty unless the last group was fitted here.
  ArrayXd elasticities;
};

Groups groupsOf(const GroupedFit& fit) {
  const int firstAge = static_cast<int>(fit.ages.starts[0]);
  const int ages = kOldest + 1 - firstAge;
  Groups groups;
  int end = 0;
  for (int group = 0; group < fit.ages.size() && end < ages; ++group) {
    const bool isOpen = fit.lastAgeIsOpen && group + 1 == fit.ages.size();
    const int width = isOpen ? ages : static_cast<int>(fit.ages.widths[group]);
    groups.runs.push_back({end, std::min(width, ages - end)});
    end += groups.runs.back().count;
  }
  const Eigen::Index own = std::ssize(groups.runs);
  const bool hasOpen = !fit.open.rates.empty() && end < ages;
  const auto rowsOf = [&](const Grid& grid) {
    Grid rows = Grid::Constant(own + (hasOpen ? 1 : 0), fit.logRates.cols(), kUnset);
    if (grid.size() > 0) rows.topLeftCorner(own, grid.cols()) = grid.topRows(own);
    return rows;
  };
  groups.logRates = rowsOf(fit.logRates);
  groups.se = rowsOf(fit.se);
  groups.exposures = rowsOf(fit.exposures);
  if (!hasOpen) return groups;

  groups.runs.push_back({end, ages - end});
  const OpenFit open = fitOpenGroup(fit.open, firstAge + end, fit.logRates.row(own - 1).transpose(),
                                    fit.standardSuits);
  groups.elasticities = open.elasticities;
  for (Eigen::Index year = 0; year < fit.logRates.cols(); ++year) {
    groups.logRates(own, year) = open.logRates(year);
    groups.se(own, year) = std::hypot(open.elasticities(year) * groups.se(own - 1, year),
                                      std::sqrt(open.levelVariances(year)));
    if (year < std::ssize(fit.open.exposures))
      groups.exposures(own, year) = fit.open.exposures[year];
  }
  return groups;
}

/// The log of the share alive in the middle of each age.
ArrayXd logSurvivors(const ArrayXd& logRates) {
  ArrayXd logs = logRates.exp().min(kHighestHazard);
  double hazard = 0;
  for (double& value : logs) {
    hazard += value;
    value = value / 2 - hazard;
  }
  return logs;
}

/// Splits one year after another, each from where the last one ended.
class Splitter {
 public:
  Splitter(int firstAge, const std::vector<Run>& runs, bool standardSuits)
      : runs_(runs),
        standardSuits_(standardSuits),
        tilt_(firstAge, kOldest + 1 - firstAge, runs, kSingle.alone),
        curve_(firstAge, kOldest + 1 - firstAge, runs,
               standardSuits ? kSingle.fromStandard : kSingle.alone) {}

  void split(const ArrayXd& standard, const ArrayXd& groupLogRates, const ArrayXd& exposures) {
    const ArrayXd base = standardSuits_ ? standard : ArrayXd(ArrayXd::Zero(standard.size()));
    const ArrayXd logExposures = exposures.log();
    for (int pass = 0; pass < kSingle.mostPasses; ++pass) {
      // One cause of death does not say who survives.
      const ArrayXd alive =
          logSurvivors(standardSuits_ ? ArrayXd(base + curve_.values()) : standard);
      double moved = logExposures.isFinite().any() ? tilt_.step(alive, logExposures) : 0;
      logShares = alive + tilt_.values();
      for (const auto [first, count] : runs_)
        logShares.segment(first, count) -= logSum(logShares.segment(first, count));
      moved = std::max(moved, curve_.step(logShares + base, groupLogRates));
      if (moved < kSingle.tolerance) break;
    }
    logRates = base + curve_.values();
    for (Eigen::Index group = 0; const auto [first, count] : runs_) {
      const double miss =
          groupLogRates(group++) - logSum((logShares + logRates).segment(first, count));
      if (std::isfinite(miss)) logRates.segment(first, count) += miss;
    }
  }

  /// Neighbouring groups err together, so an age takes a mean of their errors.
  [[nodiscard]] ArrayXd errors(const ArrayXd& groupErrors) const {
    const Eigen::MatrixXd weights = curve_.response().cwiseAbs();
    const Eigen::VectorXd known = groupErrors.isFinite().select(groupErrors, 0);
    const ArrayXd mean = (weights * known).array() / weights.array().rowwise().sum();
    return (mean.square() + curve_.variances()).sqrt();
  }

  [[nodiscard]] Grid response() const { return curve_.response(); }

  ArrayXd logRates;
  /// Of each age in its group's exposure.
  ArrayXd logShares;

 private:
  std::vector<Run> runs_;
  bool standardSuits_;
  GroupCurve tilt_;
  GroupCurve curve_;
};

/// On the fit's own groups: an open group above them moves with the last.
Grid foldedResponse(const Grid& response, const Groups& groups, int fitted, Eigen::Index year) {
  const bool hasOpen = groups.elasticities.size() > 0;
  const Eigen::Index own = response.cols() - (hasOpen ? 1 : 0);
  Grid folded = Grid::Zero(response.rows(), fitted);
  folded.leftCols(own) = response.leftCols(own);
  if (hasOpen && std::isfinite(groups.elasticities(year)))
    folded.col(own - 1) += groups.elasticities(year) * response.col(own);
  return folded;
}

}  // namespace

void GroupedFit::validate() const {
  standard.validate();
  if (ages.size() == 0 || ages.starts[0] < 0 || ages.starts[0] > kOldest)
    throw InputError("Single ages run from 0 to " + show(kOldest) + ". Select ages among those.");
  const Eigen::Index known = std::ssize(standardYears);
  const auto fits = [&](const Grid& grid, Eigen::Index columns) {
    return grid.size() == 0 || (grid.rows() == ages.size() && grid.cols() == columns);
  };
  const bool openFits =
      open.rates.empty() || (std::ssize(open.rates) == known && std::ssize(open.weights) == known &&
                             (open.exposures.empty() || std::ssize(open.exposures) == known) &&
                             open.lastOrdinary >= 0 && open.lastOrdinary < known);
  if (standard.vintages.empty() || known == 0 || logRates.rows() != ages.size() ||
      logRates.cols() < known || !fits(se, logRates.cols()) || !fits(exposures, known) ||
      !openFits) {
    throw InputError("The fit does not match its groups. Fit it again.");
  }
}

SingleAges singleAgesOf(const GroupedFit& fit) {
  fit.validate();
  const int firstAge = static_cast<int>(fit.ages.starts[0]);
  const int ages = kOldest + 1 - firstAge;
  const Eigen::Index known = std::ssize(fit.standardYears);
  const Groups groups = groupsOf(fit);
  const Eigen::Index lastOwn = std::ssize(groups.runs) - (groups.elasticities.size() > 0 ? 2 : 1);
  Splitter splitter(firstAge, groups.runs, fit.standardSuits);

  SingleAges single;
  single.logRates.resize(ages, fit.logRates.cols());
  if (fit.se.size() > 0) single.se.resize(ages, fit.logRates.cols());
  if (fit.exposures.size() > 0) single.exposures.setConstant(ages, known, kUnset);
  ArrayXd standard;
  for (Eigen::Index year = 0; year < fit.logRates.cols(); ++year) {
    if (year < known) standard = fit.standard.logRatesIn(fit.standardYears[year]).tail(ages);
    splitter.split(standard, groups.logRates.col(year), groups.exposures.col(year));
    single.logRates.col(year) = splitter.logRates;
    for (Eigen::Index group = 0; const auto [first, count] : groups.runs) {
      // Ages with no fitted rate get none, nor do those beyond a last group that has none.
      if (group <= lastOwn && !std::isfinite(groups.logRates(group, year)))
        single.logRates.col(year).segment(first, group == lastOwn ? ages - first : count) = kUnset;
      if (year < single.exposures.cols()) {
        single.exposures.col(year).segment(first, count) =
            groups.exposures(group, year) * splitter.logShares.segment(first, count).exp();
      }
      ++group;
    }
    if (year < single.se.cols()) {
      const bool hasErrors = fit.se.col(year).isFinite().any();
      single.se.col(year) = hasErrors ? splitter.errors(groups.se.col(year))
                                      : ArrayXd(ArrayXd::Constant(ages, kUnset));
    }
    if (year + 1 == known)
      single.response = foldedResponse(splitter.response(), groups, fit.ages.size(), year);
  }
  return single;
}

}  // namespace lexiscope::single
