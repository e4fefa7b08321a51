#include "forecast/paths.h"

#include <algorithm>

#include "common/errors.h"
#include "common/random.h"
#include "linalg/simd.h"

namespace lexiscope::forecast {
namespace {

constexpr int kLongestLead = 10000;

int stepsOf(const PathModel& model, const PathTerm& term) {
  return term.cohorts.empty() ? model.years.size() : static_cast<int>(term.cohorts.size());
}

int leadOf(const PathTerm& term) { return term.draws == Draws::kOnce ? 0 : term.lead; }

/// Calls visit(age, year, step) for the cells that a term along cohorts reaches.
template <typename Visit>
void forEachCohortCell(const PathModel& model, const PathTerm& term, const Visit& visit) {
  for (int year = 0; year < model.years.size(); ++year) {
    int step = static_cast<int>(term.cohorts.size()) - 1;
    for (int age = 0; age < model.ages.size(); ++age) {
      const double born = model.years.starts[year] - model.ages.starts[age];
      while (step >= 0 && term.cohorts[step] > born) --step;
      if (step < 0) break;
      if (term.cohorts[step] == born) visit(age, year, step);
    }
  }
}

void addVariances(const PathModel& model, const PathTerm& term, Grid& variances) {
  Eigen::ArrayXd byStep(stepsOf(model, term));
  double total = 0;
  const int lead = leadOf(term);
  for (int step = 0; step < lead + byStep.size(); ++step) {
    const double weight = step < std::ssize(term.weights) ? term.weights[step] : 0;
    total += weight * weight;
    if (step >= lead) byStep(step - lead) = term.draws == Draws::kOnce ? weight * weight : total;
  }
  const Eigen::ArrayXd byAge = term.loadings.square().rowwise().sum();
  if (term.cohorts.empty()) {
    for (int year = 0; year < byStep.size(); ++year) variances.col(year) += byStep(year) * byAge;
    return;
  }
  forEachCohortCell(model, term, [&](int age, int year, int step) {
    variances(age, year) += byAge(age) * byStep(step);
  });
}

/// Episodes that begin in different years are independent, so their variances add.
void addEpisodeVariances(const PathModel& model, Grid& variances) {
  const double chance = model.episodeChance / static_cast<double>(model.episodes.size());
  Eigen::ArrayXd total = Eigen::ArrayXd::Zero(variances.rows());
  for (int year = 0; year < variances.cols(); ++year) {
    Eigen::ArrayXd mean = Eigen::ArrayXd::Zero(variances.rows());
    for (const Grid& episode : model.episodes) {
      if (year >= episode.cols()) continue;
      mean += chance * episode.col(year);
      total += chance * episode.col(year).square();
    }
    total -= mean.square();
    variances.col(year) += total;
  }
}

}  // namespace

void PathModel::validate() const {
  const auto fitsAges = [this](const Grid& grid) { return grid.rows() == ages.size(); };
  const auto isTerm = [&](const PathTerm& term) {
    return fitsAges(term.loadings) && term.lead >= 0 && term.lead <= kLongestLead &&
           std::is_sorted(term.cohorts.begin(), term.cohorts.end());
  };
  const auto isSet = [&](const PathSet& set) {
    return fitsAges(set.centre) && set.centre.cols() == years.size() &&
           std::all_of(set.terms.begin(), set.terms.end(), isTerm);
  };
  if (ages.size() == 0 || sets.empty() || !std::all_of(sets.begin(), sets.end(), isSet) ||
      !std::all_of(episodes.begin(), episodes.end(), fitsAges) ||
      !(episodeChance >= 0 && episodeChance <= 1)) {
    throw InputError("The forecast's paths do not match its ages and years. Forecast it again.");
  }
}

Grid pathErrors(const PathModel& model) {
  model.validate();
  const auto sets = static_cast<double>(model.sets.size());
  Grid mean = Grid::Zero(model.ages.size(), model.years.size());
  Grid variances = mean;
  for (const PathSet& set : model.sets) mean += set.centre / sets;
  for (const PathSet& set : model.sets) {
    variances += (set.centre - mean).square();
    for (const PathTerm& term : set.terms) addVariances(model, term, variances);
  }
  variances /= sets;
  if (!model.episodes.empty()) addEpisodeVariances(model, variances);
  return variances.sqrt();
}

PathSampler::PathSampler(const PathModel& model) : model_(model) { model.validate(); }

const Grid& PathSampler::draw(int path) {
  const PathSet& set = model_.sets[static_cast<size_t>(path) % model_.sets.size()];
  const std::uint64_t key = RandomStream::keyOf(model_.seed, path);
  logRates_ = set.centre;
  if (!model_.episodes.empty()) addEpisodes(RandomStream::keyOf(key, 0));
  for (std::uint64_t branch = 1; const PathTerm& term : set.terms) {
    addTerm(term, RandomStream::keyOf(key, branch++));
  }
  return logRates_;
}

void PathSampler::drawIndices(const PathTerm& term, std::uint64_t key) {
  const int steps = leadOf(term) + stepsOf(model_, term);
  const int reach = std::min(steps, static_cast<int>(term.weights.size()));
  const int draws = term.draws == Draws::kOnce ? std::min(steps, 1) : steps;
  indices_.setZero(steps, term.loadings.cols());
  for (int column = 0; column < indices_.cols(); ++column) {
    RandomStream random(RandomStream::keyOf(key, column));
    for (int step = 0; step < draws; ++step) {
      simd::addScaled(&indices_(step, column), random.normal(), term.weights.data(),
                      std::min(reach, steps - step));
    }
  }
}

void PathSampler::addTerm(const PathTerm& term, std::uint64_t key) {
  const auto ages = static_cast<int>(term.loadings.rows());
  const auto columns = static_cast<int>(term.loadings.cols());
  const int lead = leadOf(term);
  if (!term.cohorts.empty()) {
    drawIndices(term, key);
    forEachCohortCell(model_, term, [&](int age, int year, int step) {
      for (int column = 0; column < columns; ++column) {
        logRates_(age, year) += term.loadings(age, column) * indices_(lead + step, column);
      }
    });
  } else if (term.draws == Draws::kOnce) {
    // Every year has the same curve in age, so the columns are summed once.
    byAge_.assign(ages, 0);
    for (int column = 0; column < columns; ++column) {
      const double normal = RandomStream(RandomStream::keyOf(key, column)).normal();
      simd::addScaled(byAge_.data(), normal, &term.loadings(0, column), ages);
    }
    for (int year = 0; year < logRates_.cols() && year < std::ssize(term.weights); ++year) {
      simd::addScaled(&logRates_(0, year), term.weights[year], byAge_.data(), ages);
    }
  } else {
    drawIndices(term, key);
    for (int year = 0; year < logRates_.cols(); ++year) {
      for (int column = 0; column < columns; ++column) {
        simd::addScaled(&logRates_(0, year), indices_(lead + year, column),
                        &term.loadings(0, column), ages);
      }
    }
  }
}

void PathSampler::addEpisodes(std::uint64_t key) {
  RandomStream random(key);
  for (Eigen::Index year = 0; year < logRates_.cols(); ++year) {
    const bool begins = random.uniform() < model_.episodeChance;
    const double choice = random.uniform() * static_cast<double>(model_.episodes.size());
    if (!begins) continue;
    const Grid& episode = model_.episodes[static_cast<size_t>(choice)];
    const Eigen::Index length = std::min(episode.cols(), logRates_.cols() - year);
    logRates_.middleCols(year, length) += episode.leftCols(length);
  }
}

}  // namespace lexiscope::forecast
