#include "linalg/row_mixer.h"

#include <algorithm>

#include "linalg/dense_kernels.h"

namespace lexiscope {

RowMixer::RowMixer(int rows, const std::vector<Entry>& entries)
    : strips_(roundUpToTile(rows) / kTile) {
  for (const Entry& entry : entries) strips_[entry.row / kTile].firstColumn = entry.column;
  for (const Entry& entry : entries) {
    int& first = strips_[entry.row / kTile].firstColumn;
    first = std::min(first, entry.column);
  }
  for (const Entry& entry : entries) {
    Strip& strip = strips_[entry.row / kTile];
    const int start = kTile * (entry.column - strip.firstColumn);
    strip.values.resize(std::max<size_t>(strip.values.size(), start + kTile));
    strip.values[start + entry.row % kTile] = entry.value;
  }
}

void RowMixer::apply(const double* in, double* out, int length) const {
  for (const Strip& strip : strips_) {
    const double* begin = strip.values.data();
    const double* end = begin + strip.values.size();
    for (int place = 0; place < length; place += kTile) {
      TileSum sum;
      const double* row = in + strip.firstColumn * length + place;
      for (const double* scales = begin; scales < end; scales += kTile, row += length) {
        sum.add(scales, 1, Quad::load(row));
      }
      sum.store(out + place, length);
    }
    out += kTile * length;
  }
}

}  // namespace lexiscope
