// From options to knots: defaults, and the refusal of choices that cannot work.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solvers/poisson/layout.h"
#include "solvers/poisson/options.h"
#include "splines/basis.h"
#include "splines/difference_penalty.h"

namespace lexiscope::poisson {

/// One axis of the surface. An axis with a single point has one constant basis function.
struct SmoothAxis {
  /// On the scale of point^power.
  Knots knots;
  double power = 1;
  int order = 1;
  bool infant = false;

  [[nodiscard]] bool isSmoothed() const { return knots.size() > 1; }
  [[nodiscard]] Basis basisAt(const std::vector<double>& points) const;
  [[nodiscard]] DifferencePenalty penalty() const;
};

/// Which terms a model has, and their knots.
struct Structure {
  SmoothAxis age;
  SmoothAxis column;
  /// The knots in age of each year's curve, and of each cohort's.
  std::optional<Knots> period;
  std::optional<Knots> cohort;
};

/// How a model places the surface's knots by default.
struct KnotRule {
  double agesPerSegment = 5;
  double agePower = 1;
};

/// The surface for a layout without forecast. Fills in the defaults of `options`.
Structure surfaceStructure(const Layout& layout, const KnotRule& rule, SurfaceOptions& options);

/// The knots of the curves called `name`. Fills in the defaults of `options`.
Knots curveKnots(const Axis& ages, double agesPerSegment, const std::string& name,
                 BasisOptions& options);

}  // namespace lexiscope::poisson
