#pragma once

#include <algorithm>
#include <cstddef>

namespace saddlepoint::core {

/// The lines that a plot shows: equal blocks of them, each represented by the one in its middle.
class sampled_axis {
 public:
  static constexpr std::size_t most_samples = 64;

  explicit sampled_axis(std::size_t lines, std::size_t most = most_samples)
      : lines_(lines), samples_(std::min(lines, most)) {}

  std::size_t lines() const { return lines_; }
  std::size_t samples() const { return samples_; }
  bool is_whole() const { return samples_ == lines_; }
  std::size_t line_of(std::size_t sample) const {
    const double middle = (static_cast<double>(sample) + 0.5) / static_cast<double>(samples_);
    return is_whole() ? sample : static_cast<std::size_t>(middle * static_cast<double>(lines_));
  }

 private:
  std::size_t lines_;
  std::size_t samples_;
};

}  // namespace saddlepoint::core
