// The lines that can be played, against the vertices of the optimal sets.
#include "saddlepoint/optimal_lines.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "vertex_oracle.hpp"

namespace vertex_oracle {
namespace {

using saddlepoint::optimal_lines;
using saddlepoint::playable_lines;

// No lines if the rows cannot hold their cost to the value.
std::pair<std::vector<std::size_t>, bool> playable_rows(const table& a, const mpq_class& value) {
  const std::vector<face> optimal = faces(a, std::vector<double>(a[0].size()), value);
  std::set<std::size_t> lines;
  for (const face& each : optimal) lines.insert(each.lines.begin(), each.lines.end());
  return {{lines.begin(), lines.end()}, optimal.size() == 1 && optimal[0].vertex_count == 1};
}

TEST(optimal_lines, agree_with_the_vertices) {
  std::size_t with_choice = 0;
  for (std::size_t seed = 0; seed < 800; ++seed) {
    const table a = small_game(seed);
    mpq_class value;
    try {
      value = saddlepoint::solve<mpq_class>(game_of(a)).value;
    } catch (const saddlepoint::infinity_error&) {
      EXPECT_THROW(optimal_lines(game_of(a)), saddlepoint::infinity_error) << seed;
      continue;
    }
    const auto [rows, row_unique] = playable_rows(a, value);
    const auto [columns, column_unique] = playable_rows(exchanged(a), -value);
    const playable_lines expected{rows, columns, row_unique, column_unique};
    with_choice += row_unique ? 0 : 1;
    ASSERT_EQ(optimal_lines<mpq_class>(game_of(a)), expected) << seed;
    for (const double factor : {1.0, 1.0 / 3, 1e-200, 4e307})
      ASSERT_EQ(optimal_lines(game_of(times(factor, a))), expected) << seed << ' ' << factor;
    for (const double offset : {1000.0, 1e9}) {
      const table prices =
          tabulate(a.size(), a[0].size(), [&](auto i, auto j) { return offset + 0.1 * a[i][j]; });
      ASSERT_EQ(optimal_lines(game_of(prices)), expected) << seed << ' ' << offset;
    }
    ASSERT_EQ(optimal_lines(game_of(times(-1, a)), std::greater{}), expected) << seed;
    ASSERT_EQ(optimal_lines(game_of(exchanged(a))),
              (playable_lines{columns, rows, column_unique, row_unique}))
        << seed;
  }
  EXPECT_GT(with_choice, 100);
}

TEST(optimal_lines, a_line_that_no_vertex_needs) {
  const any_game a = game_of({{2, 2}, {4, 0}, {0, 4}});
  const playable_lines expected{{0, 1, 2}, {0, 1}, false, true};
  EXPECT_EQ(optimal_lines(a, std::greater{}), expected);
  EXPECT_EQ(optimal_lines<mpq_class>(a, std::greater{}), expected);
  EXPECT_EQ(optimal_lines(a, std::greater{}, {.tolerance = 3, .maximum_entropy = true}), expected);
}

TEST(optimal_lines, a_reply_that_is_never_played_can_rule_out_a_line) {
  EXPECT_EQ(optimal_lines(game_of({{0, 0}, {0, 1}, {5, -infinity}})),
            (playable_lines{{0}, {0}, true, true}));
  EXPECT_EQ(optimal_lines(game_of({{0, 0}, {0, 1}, {0, -infinity}})),
            (playable_lines{{0, 1, 2}, {0}, false, true}));
}

TEST(optimal_lines, doubles_agree_with_fractions) {
  for (const auto& kind : games::all) {
    // In these, lines differ by little more than rounding.
    if (kind.name.ends_with("kernel") || kind.name == "hilbert" || kind.name == "polynomial" ||
        kind.name == "squared_distance" || kind.name.starts_with("rank_"))
      continue;
    for (const std::size_t n : {3, 8, 14}) {
      const auto a = computed(games::game{kind, n + n % 3, n, n});
      EXPECT_EQ(optimal_lines(a), optimal_lines<mpq_class>(a)) << kind.name << ' ' << n;
    }
  }
}

TEST(optimal_lines, only_fractions_see_a_difference_of_one_rounding) {
  const any_game a = game_of({{0.1, 0.3}, {0.3, 0.1}, {0.2, 0.2}});
  EXPECT_EQ(optimal_lines(a).rows.size(), 3);
  EXPECT_EQ(optimal_lines<mpq_class>(a).rows.size(), 2);
}

TEST(optimal_lines, reads_few_lines_and_evaluates_no_expensive_cell_twice) {
  constexpr std::size_t n = 2000;
  const games::game planted{{"planted_support", games::planted_support}, n, n};
  std::set<std::pair<std::size_t, std::size_t>> seen;
  const any_game a(n, n, [&](std::size_t i, std::size_t j) {
    EXPECT_TRUE(seen.emplace(i, j).second);
    return planted(i, j);
  });
  saddlepoint::statistics counts;
  const playable_lines found = optimal_lines(a, {}, {.stats = &counts, .expensive = true});
  EXPECT_TRUE(found.rows.size() == 5 && found.row_unique && found.column_unique);
  EXPECT_EQ(counts.queries, seen.size());
  EXPECT_LT(counts.queries, 40 * n);
}

// The value of a symmetric game is 0, so factors on its lines change nothing.
TEST(optimal_lines, lines_of_very_different_sizes) {
  for (std::size_t seed = 0; seed < 100; ++seed) {
    const games::game wins{games::all[1], 9, 9, seed};
    const table a = tabulate(9, 9, [&](auto i, auto j) { return wins(i, j) - wins(j, i); });
    const table scaled = tabulate(9, 9, [&](std::size_t i, std::size_t j) {
      return a[i][j] * std::pow(10, (i + seed) % 7) / std::pow(10, j * seed % 5);
    });
    ASSERT_EQ(optimal_lines(game_of(scaled)), optimal_lines<mpq_class>(game_of(a))) << seed;
  }
}

TEST(optimal_lines, errors) {
  const any_game level(1000, 1000, [](std::size_t, std::size_t) { return 0.0; });
  EXPECT_THROW(optimal_lines(level, {}, {.max_memory = 1 << 20}), saddlepoint::unsolved_error);
  EXPECT_THROW(optimal_lines(any_game(0, 2, nullptr)), std::invalid_argument);
  EXPECT_THROW(optimal_lines(game_of({{1, std::nan("")}})), saddlepoint::nan_error);
  EXPECT_THROW(optimal_lines(game_of({{1}}), {}, {.progress = [](const auto&) { return false; }}),
               saddlepoint::cancelled);
}

}  // namespace
}  // namespace vertex_oracle
