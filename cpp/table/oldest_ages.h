// The policy for the oldest ages, where a table runs out of people. No paper's model has one.
//
// Left alone, a surface can reach any rate there at no cost, and half a death over a few days of
// exposure is a rate of 50. So the paper's problem is solved first, and its solution stands unless
// it strays. This file says which cells are too thin and which rates are plausible, by what a
// solver knows: counts, or log rates alone. Each solver then holds those cells in its own way.
#pragma once

#include "common/warnings.h"
#include "table/oldest_ages_rule.h"
#include "table/table.h"

namespace lexiscope::oldest {

/// With counts, an old cell is thin if it would expect less than one death at its age's rate,
/// pooled over all years and over as many younger ages as make enough deaths.
struct Pool {
  Eigen::ArrayXd rates;
  /// What each thin cell lacks to expect one death. Zero elsewhere.
  Grid lackingExposures;
};

Pool poolOf(const Axis& ages, const Grid& deaths, const Grid& exposures);

/// Whether a thin cell's fitted rate strays from the pooled one.
bool strays(const Grid& fitted, const Pool& pool);

/// With log rates alone, a cell is thin if its rate exceeds the highest rate, or if it is empty and
/// the nearest data at its age, which `filled` holds, are high. Gives the log rate that each thin
/// cell is anchored to, at most the highest rate, and NaN elsewhere.
Grid anchorsOf(Grid filled, const Grid& weights);

/// Whether a fitted rate is implausibly high, or implausibly low in an empty, thin cell.
bool strays(const Grid& fitted, const Grid& anchors, const Grid& weights);

/// Where ages are overstated, the people on the books outlast those who die, and observed rates
/// collapse. True rates do not fall in old age, so the `surface` at the first thin age is the
/// measure of each year. If a fitted rate above that age strays below it, this gives the least log
/// rate that each such cell is trusted for. It is NaN elsewhere, and everywhere for a sound fit.
Grid floorsOf(const std::vector<double>& ages, const Grid& surface, const Grid& fitted,
              const Grid& weights);

/// For a solver that takes no anchors: keeps old-age rates from falling beyond each year's data.
void holdUp(const Axis& ages, const Grid& observed, Grid& fitted);

/// Lowers the rates above the highest rate to it, and warns if there were any.
void cap(Grid& fitted, Warnings& warnings);

}  // namespace lexiscope::oldest
