// Seeded random numbers that are the same on every platform, which those of <random> are not.
#pragma once

#include <cmath>
#include <cstdint>

namespace lexiscope {

/// SplitMix64 (Steele, Lea and Flood 2014). It costs nothing to start, so each index of each path
/// has a stream of its own, and none depends on how much another has drawn.
class RandomStream {
 public:
  explicit RandomStream(std::uint64_t key) : state_(key) {}

  /// The key of the stream numbered `branch` below `key`.
  static std::uint64_t keyOf(std::uint64_t key, std::uint64_t branch) {
    return mix(mix(key + kGamma) + branch * kGamma);
  }

  /// On [0, 1).
  double uniform() {
    state_ += kGamma;
    return static_cast<double>(static_cast<std::int64_t>(mix(state_) >> 11U)) * 0x1p-53;
  }

  /// Marsaglia's polar method, which gives two at a time.
  double normal() {
    hasSpare_ = !hasSpare_;
    if (!hasSpare_) return spare_;
    for (;;) {
      const double u = 2 * uniform() - 1;
      const double v = 2 * uniform() - 1;
      const double radius = u * u + v * v;
      if (radius >= 1 || radius == 0) continue;
      const double scale = std::sqrt(-2 * std::log(radius) / radius);
      spare_ = v * scale;
      return u * scale;
    }
  }

 private:
  static constexpr std::uint64_t kGamma = 0x9e3779b97f4a7c15;

  static std::uint64_t mix(std::uint64_t value) {
    value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9;
    value = (value ^ (value >> 27U)) * 0x94d049bb133111eb;
    return value ^ (value >> 31U);
  }

  std::uint64_t state_;
  double spare_ = 0;
  bool hasSpare_ = false;
};

}  // namespace lexiscope
