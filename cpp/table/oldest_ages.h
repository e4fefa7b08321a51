// The policy for the oldest ages, where a table runs out of people. No paper's model has one.
//
// Left alone, a surface can reach any rate there at no cost, and half a death over a few days of
// exposure is a rate of 50. So the paper's problem is solved first, and its solution stands unless
// it strays. This file says which cells are too thin and which rates are plausible, by what a
// solver knows: counts, or log rates alone. Each solver then holds those cells in its own way.
#pragma once

#include "common/warnings.h"
#include "table/table.h"

namespace lexiscope::oldest {

/// Death rates do not decrease from this age on.
inline constexpr double kOldAge = 65;
/// At this rate a life table lets nobody survive the year.
inline constexpr double kHighestRate = 2;

/// With counts, a cell from age 90 is thin if it would expect less than one death at its age's
/// rate, pooled over all years and over as many younger ages as make 100 deaths.
struct Pool {
  Eigen::ArrayXd rates;
  /// What each thin cell lacks to expect one death. Zero elsewhere.
  Grid lackingExposures;
};

Pool poolOf(const Axis& ages, const Grid& deaths, const Grid& exposures);

/// Whether a thin cell's fitted rate is more than sixfold from the pooled one.
bool strays(const Grid& fitted, const Pool& pool);

/// With log rates alone, a cell is thin if its rate exceeds kHighestRate, or if it is empty and the
/// nearest data at its age, which `filled` holds, exceed 0.1. Gives the log rate that each thin
/// cell is anchored to, at most kHighestRate, and NaN elsewhere.
Grid anchorsOf(Grid filled, const Grid& weights);

/// Whether a fitted rate exceeds 5, or falls under 0.02 in an empty, thin cell.
bool strays(const Grid& fitted, const Grid& anchors, const Grid& weights);

/// For a solver that takes no anchors: keeps old-age rates from falling beyond each year's data.
void holdUp(const Axis& ages, const Grid& observed, Grid& fitted);

/// Lowers the rates above kHighestRate to it, and warns if there were any.
void cap(Grid& fitted, Warnings& warnings);

}  // namespace lexiscope::oldest
