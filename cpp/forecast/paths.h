// Sample paths of future log rates, in one form that every forecast method can fill.
//
//   path(x, t) = centre(x, t) + sum over terms and their columns r of loadings(x, r) index_r(t)
//                + the episodes that the path meets
//
// Each index is a fixed linear filter of standard normal draws. That covers yearly noise, random
// walks, any ARIMA model and the error of a drift, and gives the variance in closed form.
#pragma once

#include <cstdint>
#include <vector>

#include "table/table.h"

namespace lexiscope::forecast {

enum class Draws : std::uint8_t {
  /// A new draw z at each step: index(s) = sum over u <= s of weights[s - u] z(u). The weights are
  /// the impulse response, zero beyond their end: {1} is noise, and all ones a random walk.
  kEachStep,
  /// One draw for the whole path: index(s) = weights[s] z. With 1, 2, 3... it is a drift's error.
  kOnce,
};

struct PathTerm {
  /// Ages by independent indices. Correlated indices come as loadings times a covariance's root.
  Grid loadings;
  Draws draws = Draws::kEachStep;
  std::vector<double> weights;
  /// Empty if the steps are the forecast's years. Otherwise they are these years of birth, in
  /// ascending order; a cell whose first year minus first age is not among them has no part.
  std::vector<double> cohorts = {};
  /// Steps that `kEachStep` takes before the first, when the forecast starts from an earlier year.
  int lead = 0;
};

/// The forecast under one set of parameters.
struct PathSet {
  /// Log rates, ages by forecast years. NaN stays NaN.
  Grid centre;
  std::vector<PathTerm> terms;
};

struct PathModel {
  Axis ages;
  /// The forecast's years only.
  Axis years;
  /// Path k takes set k modulo their number. There is one, unless parameters are bootstrapped.
  std::vector<PathSet> sets;
  /// Excess log rates, ages by years since the start. At each step one of them, chosen at random,
  /// begins with probability `episodeChance`.
  std::vector<Grid> episodes = {};
  double episodeChance = 0;
  int seed = 1;

  /// Throws InputError unless the shapes agree.
  void validate() const;
};

/// The exact standard deviation of the paths, ages by forecast years.
Grid pathErrors(const PathModel& model);

/// Draws paths one at a time. The model must outlive it.
class PathSampler {
 public:
  explicit PathSampler(const PathModel& model);

  /// The log rates of one path, valid until the next call. They depend on the model and on `path`
  /// alone, and a longer horizon leaves the earlier years as they were.
  const Grid& draw(int path);

 private:
  void addTerm(const PathTerm& term, std::uint64_t key);
  void drawIndices(const PathTerm& term, std::uint64_t key);
  void addEpisodes(std::uint64_t key);

  const PathModel& model_;
  Grid logRates_;
  /// Steps by the term's columns.
  Grid indices_;
  std::vector<double> byAge_;
};

}  // namespace lexiscope::forecast
