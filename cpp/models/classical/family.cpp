#include "models/classical/family.h"

#include <initializer_list>

namespace lexiscope::classical {
namespace {

/// An age, measured in the ways that the loadings need.
struct Age {
  double fromMean;
  double variance;
  /// From 0 at the first age to 1 at the last.
  double share;
};

using Loading = double (*)(const Age&);

double flat(const Age& /*age*/) { return 1; }
double rising(const Age& age) { return age.fromMean; }
double falling(const Age& age) { return -age.fromMean; }
double curved(const Age& age) { return age.fromMean * age.fromMean - age.variance; }
double hermiteStart(const Age& age) {
  return (1 + 2 * age.share) * (1 - age.share) * (1 - age.share);
}
double hermiteEnd(const Age& age) { return age.share * age.share * (3 - 2 * age.share); }
double hermiteSlope(const Age& age) { return age.share * (1 - age.share) * (1 - age.share); }

Grid tabulate(const std::vector<double>& ages, std::initializer_list<Loading> loadings) {
  const int count = static_cast<int>(ages.size());
  double mean = 0;
  for (const double age : ages) mean += age / count;
  double variance = 0;
  for (const double age : ages) variance += (age - mean) * (age - mean) / count;
  const double span = count > 1 ? ages.back() - ages.front() : 1;
  Grid grid(count, loadings.size());
  for (int column = 0; const Loading loading : loadings) {
    for (int row = 0; row < count; ++row) {
      grid(row, column) = loading({ages[row] - mean, variance, (ages[row] - ages.front()) / span});
    }
    ++column;
  }
  return grid;
}

}  // namespace

Form formOf(Kind kind, const std::vector<double>& ages) {
  switch (kind) {
    case Kind::kLeeCarter:
      return {.hasLevel = true, .freeLoading = true, .loadings = tabulate(ages, {flat})};
    case Kind::kApc:
      return {.hasLevel = true, .hasCohort = true, .loadings = tabulate(ages, {flat})};
    case Kind::kCbd:
      return {.loadings = tabulate(ages, {flat, rising})};
    case Kind::kM7:
      return {.hasCohort = true, .loadings = tabulate(ages, {flat, rising, curved})};
    case Kind::kPlat:
      return {.hasLevel = true, .hasCohort = true, .loadings = tabulate(ages, {flat, falling})};
    case Kind::kRenshawHaberman:
      return {.hasLevel = true,
              .freeLoading = true,
              .hasCohort = true,
              .loadings = tabulate(ages, {flat})};
    case Kind::kHermite:
      break;
  }
  return {.loadings = tabulate(ages, {hermiteStart, hermiteEnd, hermiteSlope})};
}

}  // namespace lexiscope::classical
