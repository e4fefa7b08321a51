#include <cmath>

#include "optimize/lattice_search.h"
#include "optimize/other_basins.h"
#include "optimize/quasi_newton.h"
#include "support/catch.h"

using namespace lexiscope;
using Eigen::Vector2d;
using Eigen::VectorXd;

namespace {

const Box kBox{Vector2d(-4, -4), Vector2d(8, 8)};

/// A narrow valley along x = y, lowest at (centre, centre).
Slope valley(const VectorXd& point, double centre) {
  const double across = point[0] - point[1];
  const double along = point[0] + point[1] - 2 * centre;
  return {50 * across * across + along * along,
          Vector2d(100 * across + 2 * along, -100 * across + 2 * along),
          Eigen::Matrix2d::Identity()};
}

}  // namespace

TEST_CASE("BFGS finds a minimum inside the box, or stops on its edge", "[optimize]") {
  const double centre = GENERATE(1.3, 11.0);
  const Minimum minimum =
      minimiseInBox([&](const VectorXd& x) { return valley(x, centre); }, Vector2d(-3, 6), kBox);
  CHECK(minimum.converged);
  CHECK((minimum.point.array() - std::min(centre, 8.0)).abs().maxCoeff() < 0.03);
}

TEST_CASE("BFGS reaches the bound of a criterion that only levels off", "[optimize]") {
  const auto tail = [](const VectorXd& x) {
    const VectorXd terms = (-2 * x.array()).exp();
    return Slope{terms.sum(), -2 * terms, (4 * terms).asDiagonal()};
  };
  CHECK(minimiseInBox(tail, Vector2d(0, 1), kBox).point == kBox.upper);
}

TEST_CASE("BFGS does not try the far bound from a level stretch at the near one", "[optimize]") {
  double highest = kBox.lower[0];
  const auto shallow = [&](const VectorXd& x) {
    highest = std::max(highest, x.maxCoeff());
    const VectorXd gap = x.array() + 3.4;
    return Slope{1e-3 * gap.squaredNorm(), 2e-3 * gap, 2e-3 * Eigen::Matrix2d::Identity()};
  };
  CHECK(minimiseInBox(shallow, Vector2d(-3.5, -3.5), kBox).converged);
  CHECK(highest < 0);
}

TEST_CASE("BFGS keeps up with a curvature that falls by orders of magnitude", "[optimize]") {
  int evaluations = 0;
  const auto steep = [&](const VectorXd& x) {
    ++evaluations;
    const Eigen::ArrayXd rising = x.array().exp(), falling = (-x.array()).exp();
    return Slope{(rising + falling).sum(), rising - falling,
                 VectorXd(rising + falling).asDiagonal()};
  };
  CHECK(minimiseInBox(steep, Vector2d(7, -3), kBox).point.norm() < 0.05);
  // Plain BFGS takes sixteen.
  CHECK(evaluations <= 10);
}

TEST_CASE("A lattice walk follows a slanting valley to the point that a scan finds", "[optimize]") {
  const auto value = [](const VectorXd& x) { return valley(x, 2.4).value; };
  CHECK(scanLattice(value, kBox, 0.5).point == Vector2d(2.5, 2.5));
  CHECK(descendLattice(value, Vector2d(-3.1, -2.9), kBox, 0.5).point == Vector2d(2.5, 2.5));
}

TEST_CASE("A deeper basin at a small lambda is found", "[optimize]") {
  const auto value = [](const VectorXd& x) {
    return std::min(9 * std::pow(x[0] - 3, 2), 9 * std::pow(x[0] + 1.5, 2) - 20) +
           std::pow(x[1] - 2, 2);
  };
  const auto descend = [&](const VectorXd& x) { return descendLattice(value, x, kBox, 0.5); };
  const Minimum first = descend(Vector2d(2, 2));
  REQUIRE(first.point == Vector2d(3, 2));
  CHECK(searchOtherBasins(value, descend, first, 2).point == Vector2d(-1.5, 2));
}
