// The sampled, coloured grid of a plot, apart from how it is drawn.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/source.hpp"

namespace saddlepoint::cli {

/// Equal blocks of lines, each represented by the line in its middle.
class sampled_axis {
 public:
  static constexpr std::size_t most_samples = 64;

  explicit sampled_axis(std::size_t lines) : lines_(lines) {}

  std::size_t lines() const { return lines_; }
  std::size_t samples() const { return is_whole() ? lines_ : most_samples; }
  bool is_whole() const { return lines_ <= most_samples; }
  std::size_t line_of(std::size_t sample) const {
    const double middle = (static_cast<double>(sample) + 0.5) / most_samples;
    return is_whole() ? sample : static_cast<std::size_t>(middle * static_cast<double>(lines_));
  }

 private:
  std::size_t lines_;
};

/// Blue below a pivot and red above it. Shades go by rank, so outliers and infinities do no harm.
class heat_map {
 public:
  static constexpr int shades_per_side = 5;
  static constexpr int nan_shade = shades_per_side + 1;

  /// The pivot is the value of the given cell, or else the median of the sample.
  heat_map(core::source& entries, std::optional<cell> pivot);

  const sampled_axis& rows() const { return rows_; }
  const sampled_axis& columns() const { return columns_; }
  double value(std::size_t i, std::size_t j) const { return values_[i * columns_.samples() + j]; }

  double least() const { return below_.empty() ? pivot_ : below_.front(); }
  double pivot() const { return pivot_; }
  double greatest() const { return above_.empty() ? pivot_ : above_.back(); }
  bool has_nan() const;

  /// From -shades_per_side to shades_per_side, or nan_shade.
  int shade(double value) const;
  static std::string_view colour(int shade);

 private:
  sampled_axis rows_;
  sampled_axis columns_;
  std::vector<double> values_;
  double pivot_ = 0;
  std::vector<double> below_;  // Both ascend, without repeats.
  std::vector<double> above_;
};

}  // namespace saddlepoint::cli
