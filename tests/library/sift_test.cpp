// The passes over a side's bounds, which use vectors for some types, against plain loops.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <vector>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/engine/side_bounds.hpp"

namespace {

using saddlepoint::detail::line_index;
using saddlepoint::detail::line_list;

template <class Axis, class T, class Less>
void expect_plain_results(std::vector<T>& values, std::size_t begin, Less less) {
  const saddlepoint::detail::side_bounds<Axis, T, Less> bounds{{values.data()}, nullptr, &less};
  const auto is_better = [&](T x, T y) { return Axis::is_row ? less(x, y) : less(y, x); };
  const T limit = values.back();
  std::vector<line_index> better;
  std::vector<line_index> no_worse;
  std::size_t best = begin;
  for (std::size_t k = begin; k < values.size(); ++k) {
    if (is_better(values[k], limit)) better.push_back(k);
    if (!is_better(limit, values[k])) no_worse.push_back(k);
    if (is_better(values[k], values[best])) best = k;
  }
  const line_list everything(values.size());
  const auto passing = [&](const auto& test) {
    line_list lines(values.size());
    lines.clear();
    lines.append(everything, begin, values.size(), test);
    return std::vector(lines.data(), lines.data() + lines.size());
  };
  EXPECT_EQ(passing(bounds.better_than(limit)), better);
  EXPECT_EQ(passing(bounds.no_worse_than(limit)), no_worse);
  EXPECT_EQ(bounds.best_of(everything, begin, values.size()), best);
}

// Values wrap round zero, so that a signed comparison of unsigned ones would show.
template <class T>
void expect_plain_results() {
  std::mt19937 random(3);
  for (std::size_t size = 1; size < 700; size += 1 + size / 16) {
    std::vector<T> values(size);
    for (T& x : values) x = static_cast<T>(static_cast<int>(random() % (size / 2 + 3)) - 2);
    const std::size_t begin = random() % 9 % size;
    expect_plain_results<saddlepoint::detail::row_axis>(values, begin, std::less{});
    expect_plain_results<saddlepoint::detail::row_axis>(values, begin, std::greater{});
    expect_plain_results<saddlepoint::detail::column_axis>(values, begin, std::less{});
  }
}

TEST(sift, agrees_with_plain_loops_for_every_width_length_and_offset) {
  expect_plain_results<double>();
  expect_plain_results<float>();
  expect_plain_results<std::int64_t>();
  expect_plain_results<std::uint64_t>();
  expect_plain_results<std::uint32_t>();
  expect_plain_results<std::int16_t>();
}

}  // namespace
