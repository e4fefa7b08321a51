#include "linalg/row_mixer.h"

#include <Eigen/Core>

#include "support/catch.h"

using namespace lexiscope;

TEST_CASE("Mixing rows is the dense product", "[linalg]") {
  using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  // The second strip is empty, and the last has only two rows.
  Rows dense = Rows::Zero(12, 16);
  std::vector<RowMixer::Entry> entries;
  for (const int row : {9, 0, 2, 3, 8}) {
    for (const int column : {row + 5, row + 1, row + 2}) {
      dense(row, column) = 1 + row - 0.3 * column;
      entries.push_back({row, column, dense(row, column)});
    }
  }
  const Rows in = Rows::Random(16, 8);
  Rows out = Rows::Ones(12, 8);
  RowMixer(10, entries).apply(in.data(), out.data(), 8);
  CHECK(out.isApprox(dense * in, 1e-14));
}
