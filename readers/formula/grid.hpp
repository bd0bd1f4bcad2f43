#pragma once

#include <cstddef>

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

}  // namespace saddlepoint::readers
