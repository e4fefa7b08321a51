#include "common/student.h"

#include <cmath>
#include <numbers>

namespace lexiscope {

double studentTail(double t, int degrees) {
  if (t < 0) return 1 - studentTail(-t, degrees);
  if (std::isinf(t)) return 0;
  // P(|T| < t) is the start of a series in cos^2 (Abramowitz and Stegun 26.7.3-4) whose whole sum
  // is 1. Far out, the rest of the series gives the tail without cancellation.
  const double squaredCosine = degrees / (degrees + t * t);
  const double sine = t / std::sqrt(degrees + t * t);
  const bool odd = degrees % 2 == 1;
  double term = odd ? 2 / std::numbers::pi * sine * std::sqrt(squaredCosine) : sine;
  double inside = odd ? 2 / std::numbers::pi * std::atan(t / std::sqrt(degrees)) : 0;
  int power = odd ? 1 : 0;
  const auto addTerm = [&](double& sum) {
    sum += term;
    power += 2;
    term *= squaredCosine * (power - 1) / power;
  };
  while (power < degrees) addTerm(inside);
  if (inside < 0.999) return (1 - inside) / 2;
  double outside = 0;
  while (term > 1e-17 * outside && term > 1e-300) addTerm(outside);
  return outside / 2;
}

double studentQuantile(double tail, int degrees) {
  // Bisection on the angle whose tangent it is, since that has bounds.
  constexpr int kHalvings = 40;
  double low = 0;
  double high = std::numbers::pi / 2;
  for (int step = 0; step < kHalvings; ++step) {
    const double middle = (low + high) / 2;
    (studentTail(std::tan(middle), degrees) > tail ? low : high) = middle;
  }
  return std::tan(low);
}

}  // namespace lexiscope
