#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/text/wording.hpp"

namespace saddlepoint::readers {

/// Evenly spaced points, both ends included. They are the same on every machine.
struct grid {
  double first;
  double last;
  std::size_t points;

  double operator[](std::size_t index) const {
    if (index == 0) return first;
    if (index + 1 == points) return last;
    const auto steps = static_cast<double>(points - 1);
    const auto taken = static_cast<double>(index);
    // Volatile, or the compiler may fuse one product with the sum and make -pi:pi lopsided.
    const volatile double from_first = first * (steps - taken);
    const volatile double from_last = last * taken;
    // With whole ends this rounds once, so a grid over -1:1 holds 0 and 0.3, not their neighbours.
    return (from_first + from_last) / steps;
  }
};

struct parameter {
  std::string name;
  grid values;
};

/// What a formula knows of the lines of one side. The last axis changes fastest.
struct parameter_grid {
  std::vector<parameter> axes;

  double value(std::size_t axis, std::size_t line) const {
    for (std::size_t later = axis + 1; later < axes.size(); ++later)
      line /= axes[later].values.points;
    return axes[axis].values[axis == 0 ? line : line % axes[axis].values.points];
  }

  std::vector<std::size_t> lengths() const {
    std::vector<std::size_t> all;
    all.reserve(axes.size());
    for (const parameter& each : axes) all.push_back(each.values.points);
    return all;
  }

  /// "k = 2, c = 0.5".
  std::string spelt(std::size_t line) const {
    std::string text;
    for (std::size_t k = 0; k < axes.size(); ++k)
      text += core::joined(
          {k == 0 ? "" : ", ", axes[k].name, " = ", core::rounded(value(k, line), 10)});
    return text;
  }
};

}  // namespace saddlepoint::readers
