#include "solvers/l1/penalties.h"

#include <cmath>
#include <string>

#include "common/errors.h"

namespace lexiscope::median {
namespace {

constexpr double kSmallest = 1e-6;
constexpr double kLargest = 1e4;

}  // namespace

void validate(const Penalties& penalties) {
  for (const Parameter& parameter : kParameters) {
    const double value = penalties.*parameter.value;
    if (value < kSmallest || value > kLargest) {
      throw InputError(std::string(parameter.name) + " is " + show(value) +
                       ". Choose a value from " + show(kSmallest) + " to " + show(kLargest) +
                       "; the usual range is " + show(parameter.lowest) + " to " +
                       show(parameter.highest) + ".");
    }
  }
}

Penalties withDefaults(Penalties penalties) {
  for (const Parameter& parameter : kParameters) {
    double& value = penalties.*parameter.value;
    if (std::isnan(value)) value = kDefaultPenalties.*parameter.value;
  }
  return penalties;
}

}  // namespace lexiscope::median
