#include "life/passage.h"

#include <algorithm>
#include <cmath>

namespace lexiscope::life {
namespace {

constexpr double kAdultSlope = 0.09;

double infantYearsLived(double rate, Sex sex) {
  const double female = rate < 0.01724   ? 0.14903 - 2.05527 * rate
                        : rate < 0.06891 ? 0.04667 + 3.88089 * rate
                                         : 0.31411;
  const double male = rate < 0.023     ? 0.14929 - 1.99545 * rate
                      : rate < 0.08307 ? 0.02832 + 3.26021 * rate
                                       : 0.29915;
  if (sex == Sex::kTotal) return (female + male) / 2;
  return sex == Sex::kFemale ? female : male;
}

double groupYearsLived(double age, double width, double rate) {
  if (age <= 1) return width * (age == 0 ? 0.2 : 0.4);
  const double hazard = width * rate;
  if (hazard < 1e-6) return width / 2;
  const double underConstantRate = 1 / rate - width / std::expm1(hazard);
  if (age < 15) return underConstantRate;
  const double spread = width / (2 * std::sinh(hazard / 2));
  const double variance = hazard < 1e-3 ? width * width / 12 : 1 / (rate * rate) - spread * spread;
  return underConstantRate + kAdultSlope * variance;
}

}  // namespace

Passage passageOf(double age, double width, double rate, Sex sex) {
  if (width != 1) return passageGiven(groupYearsLived(age, width, rate), width, rate);
  return age == 0 ? passageGiven(infantYearsLived(rate, sex), 1, rate) : singleAgePassage(rate);
}

double openRateOf(double age, double entryHazard) {
  constexpr double kTaperFrom = 85;
  constexpr double kTaperTo = 110;
  const double room = kTaperTo - std::min(age, kTaperFrom);
  const double untapered = std::log1p(kAdultSlope / entryHazard) / kAdultSlope;
  return -1 / (room * std::expm1(-untapered / room));
}

double paymentsWithin(Passage passage, double width, double discount) {
  const double dying = 1 - passage.survival;
  // The chance of dying, times the lean of the deaths that gives their mean time.
  const double lean = 3 * dying - 6 * (passage.lived / width - passage.survival);
  double value = 0;
  double present = 1;
  for (int year = 0; year < width; ++year) {
    const double share = year / width;
    value += present * (1 - std::min(dying, dying * share + lean * share * (1 - share)));
    present *= discount;
  }
  return value;
}

}  // namespace lexiscope::life
