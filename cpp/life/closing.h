// Kannisto's curve above a table's last age, by the rules of web/life/kannisto.ts.
#pragma once

#include <span>
#include <vector>

#include "table/table.h"

namespace lexiscope::life {

/// The logit of a rate, which is first held below one.
double boundedLogit(double rate);

class ClosingCurve {
 public:
  /// The slope will come from the ages of `ages` from index `from` on, which are two or more.
  ClosingCurve(const Axis& ages, int from);

  /// The rates of the single ages that follow, given the logits of those ages. The last is open.
  void rates(std::span<const double> logits, std::vector<double>& tail) const;

 private:
  /// The least-squares slope is the sum of these times the logits.
  std::vector<double> weights_;
  /// From the middle of the last age to that of the first one after it.
  double firstStep_;
  int count_;
};

}  // namespace lexiscope::life
