// The sampled, coloured grid of a plot, apart from how it is drawn.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/picture/sampled_axis.hpp"
#include "core/picture/shading.hpp"
#include "core/source.hpp"

namespace saddlepoint::cli {

using core::sampled_axis;

class heat_map : public core::shading {
 public:
  /// The pivot is the value of the given cell, or else the median of the sample.
  heat_map(core::source& entries, std::optional<cell> pivot);

  const sampled_axis& rows() const { return rows_; }
  const sampled_axis& columns() const { return columns_; }
  double value(std::size_t i, std::size_t j) const { return values_[i * columns_.samples() + j]; }

 private:
  heat_map(const core::source& entries, std::vector<double> values, std::optional<double> pivot);

  sampled_axis rows_;
  sampled_axis columns_;
  std::vector<double> values_;
};

}  // namespace saddlepoint::cli
