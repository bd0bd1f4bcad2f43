// An input that exhausts the budget of the sweeps, so that `linear` has to finish.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <unordered_map>
#include <vector>

#include "any_game.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

// Off a shuffled diagonal, each entry is picked when first read, just above all that its row has
// shown. Rows barely rise, so every cut is a poor one.
class creeping_rows {
 public:
  explicit creeping_rows(std::size_t n) : low_(n) {
    for (std::size_t i = 0; i < n; ++i) low_[i] = diagonal(i);
  }

  std::size_t rows() const { return low_.size(); }
  std::size_t cols() const { return low_.size(); }
  std::int64_t operator()(std::size_t i, std::size_t j) const {
    if (i == j) return diagonal(i);
    const auto [place, fresh] = picked_.try_emplace(i * cols() + j);
    if (fresh) place->second = ++low_[i];
    return place->second;
  }

 private:
  std::int64_t diagonal(std::size_t i) const {
    return static_cast<std::int64_t>((i + 1) * 7919 % rows()) * 1'000'000;
  }

  mutable std::vector<std::int64_t> low_;
  mutable std::unordered_map<std::size_t, std::int64_t> picked_;
};

constexpr std::size_t n = 16000;

// It lies wholly below all others, so its maximum is the strict saddlepoint.
std::size_t lowest_row(const creeping_rows& a) {
  std::size_t best = 0;
  for (std::size_t i = 1; i < n; ++i) best = a(i, i) < a(best, best) ? i : best;
  return best;
}

std::size_t column_of_maximum(const creeping_rows& a, std::size_t i) {
  std::size_t best = 0;
  for (std::size_t j = 0; j < n; ++j) best = a(i, best) < a(i, j) ? j : best;
  return best;
}

TEST(hand_over, settles_the_frontier_that_defeats_the_sweeps) {
  const creeping_rows a(n);
  const saddlepoint::options settings;
  saddlepoint::detail::meter counter(settings);
  const saddlepoint::detail::metered_view view(a, counter);
  saddlepoint::detail::frontier known(
      view, std::less<>{}, saddlepoint::detail::plan_for<creeping_rows, std::less<>>(view));
  EXPECT_FALSE(saddlepoint::detail::settle_by_sweeps(known));
  saddlepoint::detail::settle_by_linear(known);
  EXPECT_GE(known.pseudo().value, known.best_live_bound(saddlepoint::detail::column_axis{}));
}

TEST(hand_over, find_strict_is_right_and_linear) {
  const creeping_rows a(n);
  saddlepoint::statistics counts;
  const auto found = saddlepoint::find_strict(any_game(n, n, std::cref(a)), {}, {.stats = &counts});
  ASSERT_TRUE(found);
  EXPECT_EQ(found->row, lowest_row(a));
  EXPECT_EQ(found->column, column_of_maximum(a, found->row));
  EXPECT_LE(counts.queries, 18 * (n + n));
}

TEST(hand_over, the_other_searches_are_right) {
  const creeping_rows a(n);
  const auto all = saddlepoint::find(any_game(n, n, std::cref(a)));
  const std::size_t row = lowest_row(a);
  EXPECT_EQ(all.rows, std::vector{row});
  EXPECT_EQ(all.columns, std::vector{column_of_maximum(a, row)});

  const creeping_rows b(n);
  const auto pseudo = saddlepoint::find_pseudo(any_game(n, n, std::cref(b)));
  EXPECT_EQ(pseudo->value, b(row, column_of_maximum(b, row)));

  const creeping_rows c(n);
  const auto bounds = saddlepoint::find_bounds(any_game(n, n, std::cref(c)));
  EXPECT_EQ(bounds->row, row);
  EXPECT_EQ(bounds->maximin, bounds->minimax);
}

// Nearby values count as equal, so the saddlepoint is tied and `find` has to search the ties.
TEST(hand_over, ties_are_found_too) {
  const creeping_rows a(n);
  const auto coarse = [](std::int64_t x, std::int64_t y) { return (x + 1) / 3 < (y + 1) / 3; };
  saddlepoint::statistics counts;
  const auto all = saddlepoint::find(a, coarse, {.stats = &counts});
  const std::size_t row = lowest_row(a);
  const std::int64_t top = a(row, column_of_maximum(a, row));
  std::vector<std::size_t> columns;
  for (std::size_t j = 0; j < n; ++j) {
    if (!coarse(a(row, j), top)) columns.push_back(j);
  }
  ASSERT_GT(columns.size(), 1);
  EXPECT_EQ(all.rows, std::vector{row});
  EXPECT_EQ(all.columns, columns);
  EXPECT_LE(counts.queries, 18 * (n + n) + columns.size() * n);
}

}  // namespace
