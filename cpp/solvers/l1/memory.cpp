#include "solvers/l1/memory.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "common/errors.h"

namespace lexiscope::median {
namespace {

std::string describe(const Shape& shape) {
  return std::to_string(shape.ages) + " ages by " + std::to_string(shape.years) + " years";
}

std::string megabytes(double bytes) { return show(std::ceil(bytes / 1e6)) + " MB"; }

double unknownsPerCellOf(const Shape& shape, const Ridges& ridges) {
  double inRidges = 0;
  for (const RidgeKind kind : kRidgeKinds) {
    for (const int line : ridges.of(kind))
      inRidges += static_cast<double>(cellsOf(shape, kind, line).size());
  }
  return 1 + inRidges / shape.cells();
}

double bytesFor(const Shape& shape, double unknownsPerCell) {
  // Each level of the dissection adds about as much to the factor as the last, until the parts are
  // longer than the table is wide. The constants bound what the analysis gives.
  const double levels = std::log2(std::min(shape.ages, shape.years) + 1.0);
  const double factorPerUnknown = 8 * 13 * unknownsPerCell * levels;
  const double vectorsPerUnknown = 1200;
  return (factorPerUnknown + vectorsPerUnknown) * unknownsPerCell * shape.ages * shape.years;
}

}  // namespace

double bytesNeeded(const Shape& shape, const Ridges& ridges) {
  return bytesFor(shape, unknownsPerCellOf(shape, ridges));
}

void requireMemory(const Shape& shape, const Ridges& ridges, double limit) {
  const double unknownsPerCell = unknownsPerCellOf(shape, ridges);
  const double needed = bytesFor(shape, unknownsPerCell);
  if (needed <= limit) return;
  Shape smaller = shape;
  while (bytesFor(smaller, unknownsPerCell) > limit && smaller.cells() > 1) {
    --(smaller.ages > smaller.years ? smaller.ages : smaller.years);
  }
  throw InputError("A fit of " + describe(shape) + " would need about " + megabytes(needed) +
                   " of memory, and the limit is " + megabytes(limit) + ". Select at most " +
                   describe(smaller) + (unknownsPerCell > 1 ? ", or list fewer ridges." : "."));
}

}  // namespace lexiscope::median
