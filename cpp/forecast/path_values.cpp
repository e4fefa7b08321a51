#include "forecast/path_values.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/errors.h"
#include "life/closing.h"

namespace lexiscope::life {
namespace {

struct Cell {
  Passage passage;
  double rate = 0;
  double logit = 0;
};

/// The cells of the past and of one path. Many tables share a cell, which is worked out once.
class Surface {
 public:
  Surface(const forecast::PathModel& model, const Questions& questions)
      : ages_(model.ages),
        sex_(questions.sex),
        youngest_(ages_.size()),
        youngestOnCurve_(ages_.size()),
        cells_(ages_.size() * (questions.past.cols() + model.years.size())) {
    for (const Question& question : questions.list) {
      youngest_ = std::min(youngest_, question.first);
      if (question.ending != Ending::kKannisto) continue;
      youngestOnCurve_ = std::min(youngestOnCurve_, question.curveFrom);
    }
    set(0, questions.past);
  }

  void set(Eigen::Index firstYear, const Grid& logRates) {
    for (Eigen::Index year = 0; year < logRates.cols(); ++year) {
      Cell* const column = &cells_[(firstYear + year) * ages_.size()];
      for (int age = youngest_; age < ages_.size(); ++age) {
        const double rate = std::exp(logRates(age, year));
        const bool isPlain = ages_.widths[age] == 1 && ages_.starts[age] > 0;
        column[age] = {isPlain ? singleAgePassage(rate)
                               : passageOf(ages_.starts[age], ages_.widths[age], rate, sex_),
                       rate, age >= youngestOnCurve_ ? boundedLogit(rate) : 0};
      }
    }
  }

  [[nodiscard]] const Cell& at(const Question& question, int age) const {
    return cells_[question.years[age - question.first] * ages_.size() + age];
  }

 private:
  const Axis& ages_;
  Sex sex_;
  int youngest_;
  int youngestOnCurve_;
  std::vector<Cell> cells_;
};

/// Goes through a table from its first age, and adds up what the question asks.
class Tally {
 public:
  Tally(const Question& question, std::vector<double>& values)
      : measure_(question.measure), discount_(1 / (1 + question.interest)), values_(values) {}

  void pass(Passage passage, double width) {
    if (measure_ == Measure::kExpectancy) {
      total_ += alive_ * passage.lived;
    } else if (measure_ == Measure::kSurvival) {
      values_.push_back(alive_);
    } else if (width == 1) {
      total_ += alive_;
      passage.survival *= discount_;
    } else {
      total_ += alive_ * paymentsWithin(passage, width, discount_);
      passage.survival *= std::pow(discount_, width);
    }
    alive_ *= passage.survival;
  }

  void passOpenGroup(double rate) {
    if (measure_ != Measure::kAnnuity) {
      pass({0, 1 / rate}, 1);
    } else if (alive_ > 0) {
      total_ += alive_ / std::max(0.0, 1 - discount_ * std::exp(-rate));
    }
  }

  void finish() {
    if (measure_ != Measure::kSurvival) values_.push_back(total_);
  }

 private:
  Measure measure_;
  double discount_;
  std::vector<double>& values_;
  /// For an annuity, discounted too.
  double alive_ = 1;
  double total_ = 0;
};

/// A question with what it needs from one path to the next.
class Asker {
 public:
  Asker(const Axis& ages, const Question& question) : ages_(ages), question_(question) {
    if (question.ending == Ending::kKannisto) curve_.emplace(ages, question.curveFrom);
  }

  void answer(const Surface& surface, std::vector<double>& values) {
    const int last = question_.first + static_cast<int>(question_.years.size()) - 1;
    const bool lastIsOpen = question_.ending == Ending::kLastIsOpen;
    Tally tally(question_, values);
    for (int age = question_.from; age <= (lastIsOpen ? last - 1 : last); ++age) {
      tally.pass(surface.at(question_, age).passage, ages_.widths[age]);
    }
    if (curve_) {
      logits_.resize(last + 1 - question_.curveFrom);
      for (int age = question_.curveFrom; double& logit : logits_) {
        logit = surface.at(question_, age++).logit;
      }
      curve_->rates(logits_, tail_);
      for (size_t k = 0; k + 1 < tail_.size(); ++k) tally.pass(singleAgePassage(tail_[k]), 1);
      tally.passOpenGroup(tail_.back());
    } else if (question_.ending != Ending::kNothing) {
      const double rate = surface.at(question_, last).rate;
      const double end = ages_.starts[last] + ages_.widths[last];
      tally.passOpenGroup(lastIsOpen ? rate : openRateOf(end, question_.openRatio * rate));
    }
    tally.finish();
  }

 private:
  const Axis& ages_;
  const Question& question_;
  std::optional<ClosingCurve> curve_;
  std::vector<double> logits_;
  std::vector<double> tail_;
};

}  // namespace

void Questions::validate(const forecast::PathModel& model) const {
  const int ages = model.ages.size();
  const auto isYear = [&](int year) {
    return year >= 0 && year < past.cols() + model.years.size();
  };
  const auto isWithin = [&](const Question& question) {
    const int end = question.first + static_cast<int>(question.years.size());
    const bool hasCurve =
        end == ages && question.curveFrom >= question.first && question.curveFrom + 2 <= end;
    return question.first >= 0 && question.from >= question.first && question.from < end &&
           end <= ages && std::all_of(question.years.begin(), question.years.end(), isYear) &&
           (question.ending != Ending::kKannisto || hasCurve) && question.interest > -1;
  };
  if (past.rows() != ages || !std::all_of(list.begin(), list.end(), isWithin)) {
    throw InputError("The forecast's paths do not match its life tables. Forecast it again.");
  }
}

Grid pathValues(const forecast::PathModel& model, const Questions& questions, int count) {
  forecast::PathSampler sampler(model);
  questions.validate(model);
  Surface surface(model, questions);
  std::vector<Asker> askers;
  askers.reserve(questions.list.size());
  for (const Question& question : questions.list) askers.emplace_back(model.ages, question);

  Grid all;
  std::vector<double> values;
  for (int path = 0; path < count; ++path) {
    surface.set(questions.past.cols(), sampler.draw(path));
    values.clear();
    for (Asker& asker : askers) asker.answer(surface, values);
    if (path == 0) all.resize(count, std::ssize(values));
    for (Eigen::Index k = 0; k < all.cols(); ++k) all(path, k) = values[k];
  }
  return all;
}

Grid columnQuantiles(Grid values, const std::vector<double>& probabilities) {
  Grid quantiles = Grid::Constant(std::ssize(probabilities), values.cols(), kUnset);
  const Eigen::Index last = values.rows() - 1;
  for (Eigen::Index column = 0; column < values.cols() && last >= 0; ++column) {
    if (values.col(column).isNaN().any()) continue;
    double* const sorted = &values(0, column);
    std::sort(sorted, sorted + last + 1);
    for (Eigen::Index row = 0; row < quantiles.rows(); ++row) {
      const double place = std::clamp(probabilities[row], 0.0, 1.0) * static_cast<double>(last);
      const auto below = static_cast<Eigen::Index>(place);
      const double gap = sorted[std::min(below + 1, last)] - sorted[below];
      quantiles(row, column) = sorted[below] + (place - static_cast<double>(below)) * gap;
    }
  }
  return quantiles;
}

}  // namespace lexiscope::life
