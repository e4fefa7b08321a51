#include "forecast/path_values.h"

#include <cmath>

#include "common/errors.h"
#include "life/closing.h"
#include "support/catch.h"

using namespace lexiscope;
using namespace lexiscope::life;

namespace {

constexpr double kRate = 0.1;

/// Ages 80 to 89 at one rate, which each path of the two forecast years shifts as a whole.
forecast::PathModel level(double spread) {
  const forecast::PathTerm shift{Grid::Constant(10, 1, spread), forecast::Draws::kOnce, {1, 1}};
  const forecast::PathSet set{Grid::Constant(10, 2, std::log(kRate)), {shift}};
  return {Axis::singles(80, 10), Axis::singles(2001, 2), {set}};
}

Questions asking(Question question) {
  question.years.assign(10, 2);
  return {Grid::Constant(10, 1, std::log(kRate)), Sex::kFemale, {question}};
}

}  // namespace

TEST_CASE("Under one rate at all ages, each path's expectancy is its inverse, however it closes") {
  const forecast::PathModel model = level(0.2);
  forecast::PathSampler sampler(model);
  for (const Ending ending : {Ending::kLastIsOpen, Ending::kKannisto}) {
    Question question;
    question.from = 3;
    question.ending = ending;
    const Grid values = pathValues(model, asking(question), 4);
    for (int path = 0; path < 4; ++path) {
      CHECK(values(path, 0) == Approx(std::exp(-sampler.draw(path)(0, 1))).epsilon(1e-12));
    }
  }
}

TEST_CASE("The members of an open group age, and their gains taper") {
  const auto expectancy = [](Ending ending) {
    Question question;
    question.ending = ending;
    return pathValues(level(0), asking(question), 1)(0, 0);
  };
  const double reaching = std::pow((1 - kRate / 2) / (1 + kRate / 2), 10);
  const double left = 25 * (1 - std::exp(-std::log(1.9) / 0.09 / 25));
  CHECK(expectancy(Ending::kOpenGroup) == Approx(expectancy(Ending::kNothing) + reaching * left));
}

TEST_CASE("An annuity is the discounted sum of the survival curve") {
  Question question;
  question.measure = Measure::kSurvival;
  const Grid alive = pathValues(level(0.2), asking(question), 1);
  REQUIRE(alive.cols() == 10);
  double sum = 0;
  for (int year = 0; year < 10; ++year) sum += alive(0, year) / std::pow(1.04, year);
  question.measure = Measure::kAnnuity;
  question.interest = 0.04;
  CHECK(pathValues(level(0.2), asking(question), 1)(0, 0) == Approx(sum).epsilon(1e-12));
}

TEST_CASE("The closing curve continues a straight line of logits to 110+") {
  const auto logitAt = [](double age) { return -2.5 + 0.11 * (age - 80); };
  std::vector<double> tail;
  ClosingCurve({{75, 80, 85}, {5, 5, 5}}, 1).rates(std::vector{logitAt(82), logitAt(87)}, tail);
  REQUIRE(tail.size() == 21);
  CHECK(boundedLogit(tail.front()) == Approx(logitAt(90)));
  CHECK(boundedLogit(tail.back()) == Approx(logitAt(110)));
}

TEST_CASE("Quantiles interpolate between order statistics, and a missing value spoils them") {
  Grid values(4, 2);
  values << 4, 1, 1, kUnset, 3, 1, 2, 1;
  const Grid quantiles = columnQuantiles(values, {0, 0.5, 0.9, 1});
  CHECK(quantiles.col(0).isApprox(Eigen::Array4d(1, 2.5, 3.7, 4)));
  CHECK(quantiles.col(1).isNaN().all());
}

TEST_CASE("A life table that leaves the past and the paths is refused") {
  Questions questions = asking({});
  questions.list[0].years.back() = 3;
  CHECK_THROWS_AS(pathValues(level(0), questions, 1), InputError);
}
