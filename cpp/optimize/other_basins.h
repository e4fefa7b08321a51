// Looks past the first minimum of a smoothing criterion.
//
// BIC often has a second basin at a small lambda, where the basis alone follows a sharp feature
// such as childhood mortality. Rough values along each axis find such basins for little work.
#pragma once

#include <Eigen/Core>
#include <functional>

#include "optimize/lattice_search.h"
#include "optimize/quasi_newton.h"

namespace lexiscope {

/// A probe that is this far above the minimum leads nowhere, and probes then lie further apart. So
/// towards smaller lambdas, any value beyond it will do for one that is higher still.
inline constexpr double kDistantExcess = 30;

/// Probes the first `axes` coordinates, which are log10 lambdas, on both sides of `best`, and calls
/// `descend` from each probe that seems to lie in another basin. Returns the lowest minimum found.
Minimum searchOtherBasins(const ValueFunction& roughValue,
                          const std::function<Minimum(const Eigen::VectorXd&)>& descend,
                          Minimum best, int axes);

}  // namespace lexiscope
