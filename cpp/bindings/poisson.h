// What the bindings of the Poisson models share.
#pragma once

#include "bindings/episodes.h"
#include "solvers/poisson/fit.h"
#include "solvers/poisson/options.h"

namespace lexiscope::bindings {

/// True or false, and left out if automatic.
void describe(Fields& field, poisson::Choice& choice);
void describe(Fields& field, poisson::LineValues& byLine);
/// The knots alone, which is all that a spec says of a curve's basis.
void describe(Fields& field, poisson::BasisOptions& basis);
void describe(Fields& field, poisson::SurfaceOptions& surface);
void describe(Fields& field, poisson::Fit& fit);
/// Reads `episodes` and `heaping`.
void readScreening(Fields& field, episodes::Options& options, bool& detectHeaping);

/// The input's `request`, with its `progress`.
poisson::Request requestOf(Fields& input);

}  // namespace lexiscope::bindings
