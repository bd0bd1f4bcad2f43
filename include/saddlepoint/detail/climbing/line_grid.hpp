// The lines of one side as the points of a grid: the product of some *axes*, of which the last
// changes fastest. A side that names no axes has one, so each line has two neighbours.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include "saddlepoint/options.hpp"

namespace saddlepoint::detail {

[[gnu::cold, gnu::noinline]] inline void require_product(std::span<const std::size_t> axes,
                                                         std::size_t lines, const char* mistake) {
  const bool is_empty = std::ranges::find(axes, 0U) != axes.end();
  std::size_t left = lines;
  for (const std::size_t length : axes)
    left = length != 0 && left % length == 0 ? left / length : 0;
  if (!axes.empty() && (is_empty ? lines != 0 : left != 1)) throw std::invalid_argument(mistake);
}

inline void require_fitting_axes(std::size_t rows, std::size_t cols, const options& settings) {
  if (settings.row_axes.empty() && settings.column_axes.empty()) return;
  require_product(settings.row_axes, rows, "the product of row_axes is not the number of rows");
  require_product(settings.column_axes, cols,
                  "the product of column_axes is not the number of columns");
}

class line_grid {
 public:
  struct grid_axis {
    std::size_t length;
    std::size_t stride;
  };

  // There is at least one line. Axes of one point are left out, unless all are.
  line_grid(std::size_t lines, std::span<const std::size_t> lengths) : lines_(lines) {
    std::size_t stride = lines;
    for (const std::size_t length : lengths) {
      if (length > 1) axes_.push_back({length, stride /= length});
    }
    if (axes_.empty()) axes_.push_back({lines, 1});
    for (const grid_axis& each : axes_) longest_ = std::max(longest_, each.length);
  }

  std::size_t lines() const { return lines_; }
  std::span<const grid_axis> axes() const { return axes_; }

  // Distances are counted in points of this axis, and are the same share of any other.
  std::size_t longest() const { return longest_; }
  std::size_t scaled(std::size_t distance, const grid_axis& to) const {
    if (to.length == longest_) return distance;
    return 1 + static_cast<std::size_t>(real(distance - 1) * real(to.length) / real(longest_));
  }

  std::size_t coordinate(std::size_t line, const grid_axis& along) const {
    return axes_.size() == 1 ? line : line / along.stride % along.length;
  }

  // The greatest along any axis.
  std::size_t distance(std::size_t p, std::size_t q) const {
    std::size_t most = 0;
    for (const grid_axis& each : axes_) {
      const std::size_t from = coordinate(p, each);
      const std::size_t to = coordinate(q, each);
      const std::size_t steps = std::max(from, to) - std::min(from, to);
      most = std::max(most, each.length == longest_ ? steps : steps * (longest_ / each.length));
    }
    return most;
  }

  // The nearest point to that at `share` of the way from p to q, which may lie beyond either.
  std::size_t between(std::size_t p, std::size_t q, double share) const {
    std::size_t line = 0;
    for (const grid_axis& each : axes_) {
      const double from = real(coordinate(p, each));
      // Volatile, or some processors fuse the product with the sum, and so read other cells.
      const volatile double rise = share * (real(coordinate(q, each)) - from);
      const double nearest = std::clamp(from + rise + 0.5, 0.0, real(each.length - 1));
      line += each.stride * static_cast<std::size_t>(nearest);
    }
    return line;
  }

 private:
  static double real(std::size_t k) { return static_cast<double>(static_cast<std::ptrdiff_t>(k)); }

  std::size_t lines_;
  std::size_t longest_ = 0;
  std::vector<grid_axis> axes_;
};

template <class View>
line_grid grid_of(const View& a, bool of_rows) {
  const options& settings = a.counter().settings();
  return of_rows ? line_grid(a.rows(), settings.row_axes)
                 : line_grid(a.cols(), settings.column_axes);
}

}  // namespace saddlepoint::detail
