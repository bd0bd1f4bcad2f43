// The straight line through the peaks of two lines, as a guess at the peaks of others.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/engine/line_list.hpp"

namespace saddlepoint::detail {

struct landmark {
  line_index line;
  line_index peak;
};

class ridge {
 public:
  // The two may be one. Each line has `length` entries.
  ridge(landmark p, landmark q, std::size_t length)
      : origin_(p),
        slope_(p.line == q.line ? 0 : minus(q.peak, p.peak) / minus(q.line, p.line)),
        end_(static_cast<double>(length) - 0.5) {}

  // The nearest position.
  line_index in(line_index line) const {
    // Volatile, or some processors fuse the product with the sum, and so read other cells.
    const volatile double rise = slope_ * minus(line, origin_.line);
    const double shifted = origin_.peak + rise + 0.5;
    return static_cast<line_index>(std::clamp(shifted, 0.0, end_));
  }

 private:
  static double minus(line_index x, line_index y) { return static_cast<double>(x) - y; }

  landmark origin_;
  double slope_;
  double end_;
};

}  // namespace saddlepoint::detail
