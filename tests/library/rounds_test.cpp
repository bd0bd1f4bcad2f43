// What `gather` promises, on each kind of view.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "agree.hpp"
#include "families.hpp"

namespace {

namespace detail = saddlepoint::detail;
using saddlepoint::cell;

constexpr std::size_t side = 600;

cell scattered(std::size_t k) { return {k * 7 % side, k * 11 % side}; }
cell in_column_3(std::size_t k) { return {k, 3}; }

template <class M, class Place>
void expect_round(const M& a, bool expensive, Place place, cell (*expected)(std::size_t)) {
  for (const std::size_t count : {0, 1, 15, 16, 17, 255, 256, 257, 512, 600}) {
    const saddlepoint::options settings{.expensive = expensive};
    detail::meter counter(settings);
    std::size_t visited = 0;
    std::size_t paused = 0;
    const auto visit = [&](std::size_t k, cell at, double x) {
      const auto [i, j] = expected(visited);
      EXPECT_TRUE(k == visited && at.row == i && at.column == j && x == a(i, j)) << visited;
      ++visited;
    };
    const auto pause = [&](std::size_t begin, std::size_t end) {
      EXPECT_EQ(begin, paused);
      EXPECT_EQ(end, std::min(count, begin + detail::stretch));
      EXPECT_EQ(end, visited);
      paused = end;
    };
    detail::metered_view(a, counter).gather(count, place, visit, pause);
    EXPECT_EQ(visited, count);
    EXPECT_EQ(paused, count);
    EXPECT_EQ(counter.queries(), count);
  }
}

template <class M>
void expect_rounds(const M& a) {
  const auto repeatable = [](std::size_t k) { return scattered(k); };
  const auto counting = [next = std::size_t{0}](std::size_t) mutable { return scattered(next++); };
  for (const bool expensive : {false, true}) {
    expect_round(a, expensive, repeatable, scattered);
    expect_round(a, expensive, counting, scattered);
    expect_round(a, expensive, detail::along_line<detail::column_axis>{3}, in_column_3);
  }
}

TEST(rounds, visit_each_cell_in_order_and_pause_after_each_stretch) {
  const families::generated a(families::family::uniform, side, side);
  const std::vector<double> entries = a.materialise();
  expect_rounds(a);
  expect_rounds(in_batches<families::generated>{a});
  expect_rounds(saddlepoint::dense_view(entries.data(), side, side));
}

}  // namespace
