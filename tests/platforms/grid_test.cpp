// A formula's grid, where the compiler may fuse a product with a sum.
#include "readers/formula/grid.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <numbers>

namespace {

TEST(grid, a_symmetric_range_has_symmetric_points) {
  for (std::size_t points = 2; points < 200; ++points) {
    const saddlepoint::readers::grid x{-std::numbers::pi, std::numbers::pi, points};
    for (std::size_t k = 0; k < points; ++k) {
      ASSERT_EQ(x[k], -x[points - 1 - k]) << "point " << k << " of " << points;
    }
  }
}

}  // namespace
