// A few lines that are spread evenly over a grid, from end to end of each axis.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "saddlepoint/detail/climbing/line_grid.hpp"

namespace saddlepoint::detail {

class lattice {
 public:
  // Of at most `most` lines. An axis that gets only one point has it in the middle.
  [[gnu::noinline]] lattice(const line_grid& grid, std::size_t most)
      : points_(grid.axes().size(), 1) {
    const auto axes = grid.axes();
    std::size_t size = 1;
    for (std::size_t before = 0; before != size;) {
      before = size;
      for (std::size_t k = 0; k < axes.size(); ++k) {
        const std::size_t grown = size / points_[k] * (points_[k] + 1);
        if (points_[k] == axes[k].length || grown > most) continue;
        size = grown;
        ++points_[k];
      }
    }
    lines_.assign(size, 0);
    for (std::size_t k = 0, stride = size; k < axes.size(); ++k) {
      stride /= points_[k];
      const std::size_t last = axes[k].length - 1;
      const std::size_t gaps = points_[k] - 1;
      for (std::size_t place = 0; place < size; ++place) {
        const std::size_t step = place / stride % points_[k];
        lines_[place] += axes[k].stride * (gaps == 0 ? last / 2 : (step * last + gaps / 2) / gaps);
      }
      if (axes[k].length == grid.longest())
        spacing_ = std::max(spacing_, gaps == 0 ? last / 2 + 1 : (last + gaps - 1) / gaps);
    }
  }

  std::span<const std::size_t> lines() const { return lines_; }
  std::size_t size() const { return lines_.size(); }
  std::size_t operator[](std::size_t place) const { return lines_[place]; }
  std::size_t spacing() const { return spacing_; }

  struct neighbours {
    std::size_t higher = 0;
    std::size_t level = 0;
    std::size_t lower = 0;
  };

  // Of the line in this place, as far as one of so many `parts` of each axis, and at least one
  // step. `above(p, q)` compares the lines in two places.
  template <class Above>
  neighbours surroundings(std::size_t place, std::size_t parts, Above above) const {
    neighbours counts;
    const auto count = [&](std::size_t next) {
      ++(above(next, place) ? counts.higher : above(place, next) ? counts.lower : counts.level);
    };
    std::size_t stride = size();
    for (const std::size_t points : points_) {
      stride /= points;
      const std::size_t step = place / stride % points;
      for (std::size_t away = std::max<std::size_t>(1, points / parts); away > 0; --away) {
        if (step >= away) count(place - away * stride);
        if (step + away < points) count(place + away * stride);
      }
    }
    return counts;
  }

 private:
  std::vector<std::size_t> points_;  // On each axis.
  std::vector<std::size_t> lines_;
  std::size_t spacing_ = 1;
};

}  // namespace saddlepoint::detail
