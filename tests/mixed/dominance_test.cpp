// Each step of dominance is justified, and no further one is possible.
#include "saddlepoint/dominance.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "any_game.hpp"
#include "games.hpp"

namespace {

using saddlepoint::dominance;

struct remaining_game {
  const any_game& a;
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;

  bool dominates(bool is_row, std::size_t by, std::size_t line, dominance kind) const {
    std::size_t wins = 0;
    for (const std::size_t k : is_row ? columns : rows) {
      const double lead = is_row ? a(line, k) - a(by, k) : a(k, by) - a(k, line);
      if (lead < 0) return false;
      wins += lead > 0 ? 1 : 0;
    }
    return kind == dominance::weak ? wins > 0 : wins == (is_row ? columns : rows).size();
  }
};

TEST(dominance, agrees_with_the_definition) {
  std::size_t steps = 0;
  for (std::size_t seed = 0; seed < 3000; ++seed) {
    const auto a =
        computed(games::game{games::all.at(seed % 5), 1 + seed % 7, 1 + seed / 7 % 6, seed});
    const dominance kind = seed % 2 == 0 ? dominance::strict : dominance::weak;
    remaining_game left{a, std::vector<std::size_t>(a.rows()), std::vector<std::size_t>(a.cols())};
    std::iota(left.rows.begin(), left.rows.end(), 0);
    std::iota(left.columns.begin(), left.columns.end(), 0);
    const auto reduced = saddlepoint::remove_dominated(a, kind);
    for (const auto& [is_row, line, by, strict] : reduced.steps) {
      auto& lines = is_row ? left.rows : left.columns;
      ASSERT_TRUE(std::ranges::count(lines, by) == 1 && left.dominates(is_row, by, line, kind))
          << seed;
      ASSERT_EQ(strict, left.dominates(is_row, by, line, dominance::strict)) << seed;
      ASSERT_EQ(std::erase(lines, line), 1) << seed;
      ++steps;
    }
    ASSERT_TRUE(reduced.rows == left.rows && reduced.columns == left.columns) << seed;
    for (const bool is_row : {true, false}) {
      for (const std::size_t line : is_row ? left.rows : left.columns) {
        for (const std::size_t by : is_row ? left.rows : left.columns)
          ASSERT_FALSE(left.dominates(is_row, by, line, kind)) << seed;
      }
    }
  }
  EXPECT_GT(steps, 3000);
}

TEST(dominance, refuses_a_matrix_past_its_limit_before_reading) {
  const any_game a(saddlepoint::max_dominance_lines + 1, 2, nullptr);
  EXPECT_THROW(saddlepoint::remove_dominated(a), std::length_error);
}

}  // namespace
