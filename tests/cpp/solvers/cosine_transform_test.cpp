#include "solvers/l1/cosine_transform.h"

#include <cmath>
#include <numbers>

#include "support/catch.h"

using namespace lexiscope::median;

TEST_CASE("The fast cosine transform and its transpose match the plain sums", "[median]") {
  const int cells = GENERATE(1, 2, 7, 24, 25, 61, 101, 320);
  CAPTURE(cells);
  CosineTransform transform(cells);
  const int length = transform.length();
  CHECK(length - cells <= cells / 12);
  const std::vector<int>& frequencies = transform.frequencies();
  const auto cosine = [&](size_t slot, int cell) {
    return std::sqrt(2.0 / length) *
           std::cos(std::numbers::pi * frequencies[slot] * (cell + 0.5) / length);
  };
  constexpr int kStride = 3;
  LaneVector line(kStride * cells);
  for (int i = 0; i < cells; ++i) line[kStride * i][2] = static_cast<float>(std::sin(i * i + 1));

  LaneVector spectrum(frequencies.size());
  transform.analyse(line.data(), kStride, spectrum.data());
  double error = 0;
  for (size_t slot = 0; slot < spectrum.size(); ++slot) {
    double sum = 0;
    for (int i = 0; i < cells; ++i) sum += cosine(slot, i) * line[kStride * i][2];
    error += std::abs(spectrum[slot][2] - sum) + std::abs(spectrum[slot][1]);
  }
  transform.synthesise(spectrum.data(), line.data(), kStride);
  for (int i = 0; i < cells; ++i) {
    double sum = 0;
    for (size_t slot = 0; slot < spectrum.size(); ++slot)
      sum += cosine(slot, i) * spectrum[slot][2];
    error += std::abs(line[kStride * i][2] - sum);
  }
  CHECK(error / cells < 1e-4);
}
