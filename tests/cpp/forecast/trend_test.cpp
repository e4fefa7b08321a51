#include "forecast/trend.h"

#include <Eigen/LU>
#include <cmath>

#include "common/errors.h"
#include "common/random.h"
#include "support/catch.h"

using namespace lexiscope;
using namespace lexiscope::forecast;

namespace {

constexpr int kFirstAge = 30;
constexpr int kLastYear = 2020;

/// Ages 30 to 80 whose deaths lie exactly on `logRate(age, years before the last)`.
template <typename Surface>
FittedTable tableOf(int years, const Surface& logRate, int ages = 51, double exposure = 1e6) {
  FittedTable fit;
  fit.table.ages = Axis::singles(kFirstAge, ages);
  fit.table.years = Axis::singles(kLastYear + 1 - years, years);
  fit.smooth = Grid::NullaryExpr(ages, years, [&](Eigen::Index age, Eigen::Index year) {
    return logRate(static_cast<double>(kFirstAge + age), static_cast<double>(years - 1 - year));
  });
  fit.period = fit.cohort = Grid::Zero(ages, years);
  fit.table.exposures = Grid::Constant(ages, years, exposure);
  fit.table.deaths = exposure * fit.smooth.exp();
  return fit;
}

double gompertz(double age) { return -10 + 0.09 * age; }

FittedTable steady(double fall, int years = 50) {
  return tableOf(years, [fall](double age, double ago) { return gompertz(age) + fall * ago; });
}

/// The last two years are an episode, which has also bent the surface.
FittedTable inPandemic() {
  FittedTable fit = steady(0.02);
  fit.episodes = {{kLastYear - 1, kLastYear}};
  fit.smooth.rightCols(2) += 0.05;
  fit.period.rightCols(2) = 0.25;
  fit.table.deaths = fit.table.exposures * (fit.smooth + fit.period).exp();
  return fit;
}

TrendForecast ahead(const FittedTable& fit, int years, const TrendOptions& options = {}) {
  return forecastTrend(fit, Axis::singles(kLastYear + 1, years), options);
}

double largest(const Grid& grid) { return grid.abs().maxCoeff<Eigen::PropagateNaN>(); }

double fallIn(const TrendForecast& forecast, int age, int year) {
  return forecast.smooth(age - kFirstAge, year - 2) - forecast.smooth(age - kFirstAge, year - 1);
}

}  // namespace

TEST_CASE("A steady improvement goes on, in bands that widen", "[trend]") {
  const TrendForecast forecast = ahead(steady(0.02), 100);
  for (const int h : {1, 10, 100}) {
    CHECK(forecast.smooth(30, h - 1) == Approx(gompertz(60) - 0.02 * h).margin(1e-9));
  }
  CHECK(forecast.longTermRate == Approx(1 - std::exp(-0.02)));
  CHECK((forecast.se.rightCols(99) > forecast.se.leftCols(99)).all());
  CHECK((forecast.smoothSe < forecast.se).all());
  CHECK(forecast.warnings.empty());
}

TEST_CASE("A rise goes on at half its pace, and ends", "[trend]") {
  const TrendForecast forecast = ahead(steady(-0.02), 50);
  CHECK(fallIn(forecast, 60, 2) == Approx(-0.01).epsilon(0.01));
  CHECK(fallIn(forecast, 60, 50) == 0);
}

TEST_CASE("The forecast starts before a running episode", "[trend]") {
  const TrendForecast forecast = ahead(inPandemic(), 20);
  const TrendForecast quiet = ahead(steady(0.02), 20);
  CHECK(forecast.origin == kLastYear - 2);
  // It joins the surface, and is back on the trend in eight years.
  CHECK(forecast.smooth(10, 0) - quiet.smooth(10, 0) == Approx(0.05 * 7 / 8));
  CHECK(largest((forecast.smooth - quiet.smooth).rightCols(13)) < 1e-9);
  CHECK(largest(forecast.period) == 0);
  CHECK((forecast.se > quiet.se).all());

  SECTION("and before excluded years") {
    FittedTable fit = inPandemic();
    fit.episodes.clear();
    fit.table.weights = Grid::Ones(51, 50);
    fit.table.weights.rightCols(2) = 0;
    CHECK(largest(ahead(fit, 20).smooth - quiet.smooth) < 1e-9);
  }
}

TEST_CASE("A share of a running episode persists for as long as is asked", "[trend]") {
  const Grid fading = ahead(inPandemic(), 8, {.persistentShare = 0.5, .persistentYears = 5}).period;
  CHECK(fading(10, 0) == Approx(0.125));
  CHECK(fading(10, 2) == Approx(0.075));
  CHECK(largest(fading.rightCols(3)) == 0);
  CHECK(largest(ahead(inPandemic(), 8, {.persistentShare = 1}).period - 0.25) < 1e-9);
  CHECK_THAT(ahead(steady(0.02), 8, {.persistentShare = 1}).warnings.at(0),
             Catch::Contains("No episode is running"));
}

TEST_CASE("Future episodes are the table's own, at its own frequency", "[trend]") {
  const TrendForecast with = ahead(inPandemic(), 10, {.futureEpisodes = true});
  const TrendForecast without = ahead(inPandemic(), 10);
  REQUIRE(with.paths.episodes.size() == 1);
  CHECK(with.paths.episodes[0].cols() == 2);
  CHECK(with.paths.episodeChance == Approx(1.0 / 50));
  CHECK((with.se > without.se).all());
  CHECK(largest(with.smooth - without.smooth) == 0);
}

TEST_CASE("A long-term rate is reached along a cubic, and tapers at the oldest ages", "[trend]") {
  const double rate = -std::log1p(-0.01);
  const TrendForecast forecast = ahead(steady(0.03), 40, {.longTermRate = 0.01});
  for (const int h : {2, 5, 10, 20, 40}) {
    const double u = std::min(h / 20.0, 1.0);
    CHECK(fallIn(forecast, 60, h) == Approx(rate + (0.03 - rate) * (1 - u * u * (3 - 2 * u))));
  }
  const auto surface = [](double age, double ago) { return gompertz(age) - 1 + 0.01 * ago; };
  const TrendForecast oldest = ahead(tableOf(50, surface, 81), 40, {.longTermRate = 0.01});
  CHECK(fallIn(oldest, 100, 30) == Approx(0.4 * rate));
  CHECK(fallIn(oldest, 110, 30) == Approx(0).margin(1e-12));
}

TEST_CASE("A shorter look back follows a recent change more closely", "[trend]") {
  const FittedTable fit = tableOf(
      50, [](double age, double ago) { return gompertz(age) + 0.03 * std::max(0.0, ago - 10); });
  const auto firstFall = [&](double look) { return fallIn(ahead(fit, 2, {look}), 60, 2); };
  CHECK(firstFall(1) < 0.002);
  const Eigen::ArrayXd ago = Eigen::ArrayXd::LinSpaced(50, 49, 0);
  const Eigen::VectorXd roots = (-ago / 5 * std::log(2) / 2).exp();
  Eigen::MatrixXd design(50, 2);
  design << roots, roots.cwiseProduct(ago.matrix());
  const Eigen::VectorXd values = roots.cwiseProduct(fit.smooth.row(30).transpose().matrix());
  const Eigen::Matrix2d normal = design.transpose() * design;
  const double slope = (normal.inverse() * (design.transpose() * values))(1);
  CHECK(ahead(fit, 1, {.lookBack = 5}).smooth(30, 0) ==
        Approx(gompertz(60) - slope).margin(1e-4).epsilon(0));
  CHECK(firstFall(100) > 0.02);
  // A table that has turned is less certain of its future.
  CHECK((ahead(fit, 20).se > 1.2 * ahead(steady(0.02), 20).se).rightCols(10).all());
}

TEST_CASE("Rates keep rising with age for a century, however ages improved", "[trend]") {
  RandomStream random(7);
  for (int trial = 0; trial < 10; ++trial) {
    const double centre = 40 + 60 * random.uniform();
    const double peak = 0.12 * random.uniform() - 0.04;
    const auto surface = [&](double age, double ago) {
      return gompertz(age) - 1 + ago * peak * std::exp(-std::pow((age - centre) / 6, 2));
    };
    const Grid old =
        ahead(tableOf(30, surface, 81), 100, {.convergenceYears = 100}).smooth.bottomRows(61);
    CHECK((old.bottomRows(60) > old.topRows(60)).all());
  }
}

TEST_CASE("A cohort takes its ridge with it, fading", "[trend]") {
  FittedTable fit = steady(0.02);
  fit.cohort(20, 49) = 0.1;
  const Grid ridges = ahead(fit, 10).cohort;
  CHECK(ridges(30, 9) == Approx(0.05));
  CHECK((ridges != 0).count() == 10);
}

TEST_CASE("A short table widens its bands, and a shorter one is refused", "[trend]") {
  const TrendForecast brief = ahead(steady(0.02, 8), 10);
  CHECK((brief.se.col(9) > 1.5 * ahead(steady(0.02), 10).se.col(9)).all());
  CHECK_THAT(brief.warnings.at(0), Catch::Contains("only 8 years"));
  CHECK_THROWS_WITH(ahead(steady(0.02, 4), 10), Catch::Contains("Too few years"));
}

TEST_CASE("Few deaths widen the bands", "[trend]") {
  const auto surface = [](double age, double ago) { return gompertz(age) + 0.02 * ago; };
  CHECK((ahead(tableOf(50, surface, 51, 500), 5).se > ahead(steady(0.02), 5).se).all());
}

TEST_CASE("Under a shared trend, ratios settle", "[trend]") {
  const std::vector<FittedTable> fits = {steady(0.01), steady(0.03, 30)};
  const TrendOptions options{.shared = sharedTrendOf(fits)};
  const TrendForecast slow = ahead(fits[0], 80, options);
  const Grid ratio = slow.smooth - ahead(fits[1], 80, options).smooth;
  CHECK(ratio(30, 0) == Approx(0.02).epsilon(0.05));
  CHECK(largest(ratio.col(79) - ratio.col(10)) < 1e-9);
  CHECK(fallIn(slow, 60, 30) == Approx(0.02));
}

TEST_CASE("Impossible assumptions and shapes are refused", "[trend]") {
  FittedTable fit = steady(0.02);
  CHECK_THROWS_AS(ahead(fit, 5, {.lookBack = 0}), InputError);
  CHECK_THROWS_AS(ahead(fit, 5, {.longTermRate = 1.5}), InputError);
  CHECK_THROWS_AS(ahead(fit, 5, {.shared = {{0.01}, 0.01}}), InputError);
  CHECK_THROWS_AS(forecastTrend(fit, Axis::singles(kLastYear, 5)), InputError);
  fit.table.cohortLayout = true;
  CHECK_THROWS_WITH(ahead(fit, 5), Catch::Contains("year of birth"));
  fit.smooth.resize(3, 3);
  CHECK_THROWS_WITH(ahead(fit, 5), Catch::Contains("does not cover"));
}
