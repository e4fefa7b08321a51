// Student's t distribution.
#pragma once

namespace lexiscope {

/// The chance that Student's t with this many degrees of freedom exceeds `t`.
double studentTail(double t, int degrees);

/// The value that it exceeds with this chance, which is below a half.
double studentQuantile(double tail, int degrees);

}  // namespace lexiscope
