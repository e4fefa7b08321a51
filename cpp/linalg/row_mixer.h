// out = M in, where M is a fixed banded matrix and both others have long rows.
//
// Four rows of `out` are summed at once in registers, so each is written once and never read.
#pragma once

#include <vector>

namespace lexiscope {

class RowMixer {
 public:
  struct Entry {
    int row, column;
    double value;
  };

  RowMixer() = default;
  RowMixer(int rows, const std::vector<Entry>& entries);

  /// Both are row-major, with rows of `length`, a multiple of four. `out` must have room for a
  /// multiple of four rows too.
  void apply(const double* in, double* out, int length) const;

 private:
  /// Four rows of M, from their first non-zero column to their last, column by column.
  struct Strip {
    int firstColumn = 0;
    std::vector<double> values;
  };
  std::vector<Strip> strips_;
};

}  // namespace lexiscope
