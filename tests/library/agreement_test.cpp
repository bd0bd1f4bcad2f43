// The default engine against brute force, on each of its routes.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

#include "agree.hpp"
#include "any_game.hpp"
#include "families.hpp"

namespace {

using saddlepoint::dense_view;
using table = dense_view<double>;

template <class Less>
testing::AssertionResult every_route_agrees(const table& a, Less less, std::uint64_t seed) {
  const auto truth = oracle::solve(a, less);
  const any_game lazy = computed(a);
  if (auto result = agrees(a, truth, less); !result) return result << ", dense";
  if (auto result = agrees(lazy, truth, less, {.seed = seed}); !result) return result << ", lazy";
  if (auto result = agrees(lazy, truth, less, {.expensive = true}); !result) {
    return result << ", expensive";
  }
  return agrees(in_batches<any_game>{lazy}, truth, less, {.seed = seed}) << ", batched";
}

testing::AssertionResult every_route_agrees(const table& a, std::uint64_t seed = 0) {
  if (auto result = every_route_agrees(a, std::less{}, seed); !result) return result;
  return every_route_agrees(a, std::greater{}, seed) << ", rows maximising";
}

// The cheaper check, for the sets with hundreds of thousands of matrices.
bool saddlepoints_agree_both_ways(const table& a) {
  const auto agree = [&](auto less) {
    const auto truth = oracle::solve(a, less);
    return saddlepoints_agree(a, truth, less) && saddlepoints_agree(computed(a), truth, less);
  };
  return agree(std::less{}) && agree(std::greater{});
}

// Steps through all vectors over {0, 1, 2}; false after the last.
bool advance(std::vector<double>& digits) {
  for (double& digit : digits) {
    if (++digit < 3) return true;
    digit = 0;
  }
  return false;
}

template <class Check>
void check_every_matrix(std::size_t m, std::size_t n, Check check) {
  std::vector<double> entries(m * n);
  do {
    ASSERT_TRUE(check(table(entries.data(), m, n)))
        << m << " rows of " << testing::PrintToString(entries);
  } while (advance(entries));
}

TEST(agreement, every_matrix_over_three_values_up_to_nine_cells) {
  for (std::size_t m = 1; m <= 4; ++m) {
    for (std::size_t n = 1; n <= 4 && m * n <= 9; ++n) {
      check_every_matrix(m, n, [](const table& a) { return every_route_agrees(a); });
    }
  }
}

TEST(exhaustive, every_3_by_4_over_three_values) {
  check_every_matrix(3, 4, saddlepoints_agree_both_ways);
}

TEST(exhaustive, every_4_by_3_over_three_values) {
  check_every_matrix(4, 3, saddlepoints_agree_both_ways);
}

TEST(exhaustive, every_3_by_3_permutation) {
  std::array<double, 9> entries{};
  std::iota(entries.begin(), entries.end(), 0);
  do {
    ASSERT_TRUE(saddlepoints_agree_both_ways(table(entries.data(), 3, 3)))
        << testing::PrintToString(entries);
  } while (std::ranges::next_permutation(entries).found);
}

TEST(agreement, every_family_square_tall_and_wide) {
  const std::vector<std::pair<std::size_t, std::size_t>> shapes{
      {1, 50}, {50, 1}, {17, 17}, {90, 31}, {31, 90}, {300, 300}, {2500, 40}, {40, 2500}};
  for (const auto kind : families::all) {
    for (const auto& [m, n] : shapes) {
      const auto entries = families::generated(kind, m, n, m + n).materialise();
      EXPECT_TRUE(every_route_agrees(table(entries.data(), m, n)))
          << families::name(kind) << ' ' << m << 'x' << n;
    }
  }
}

// Several saddle rows and columns, some then spoiled by a single cell.
TEST(agreement, planted_ties_and_spoilers) {
  std::mt19937 random(7);
  for (std::uint64_t trial = 0; trial < 1200; ++trial) {
    const std::size_t m = 1 + random() % (trial % 8 == 0 ? 700 : 40);
    const std::size_t n = 1 + random() % (trial % 8 == 1 ? 700 : 40);
    const unsigned spread = 2 + random() % 30;
    std::vector<double> entries(m * n);
    for (double& x : entries) x = static_cast<double>(random() % (2 * spread + 1)) - spread;
    for (std::size_t count = 1 + random() % 3; count-- > 0;) {
      const std::size_t row = random() % m;
      for (std::size_t j = 0; j < n; ++j) entries[row * n + j] = -std::abs(entries[row * n + j]);
    }
    for (std::size_t count = 1 + random() % 3; count-- > 0;) {
      const std::size_t column = random() % n;
      for (std::size_t i = 0; i < m; ++i) {
        entries[i * n + column] = std::max(entries[i * n + column], 0.0);
      }
    }
    for (std::size_t count = random() % (m + n); count-- > 0 && trial % 3 == 0;) {
      entries[random() % entries.size()] *= -1;
    }
    ASSERT_TRUE(every_route_agrees(table(entries.data(), m, n), trial)) << "trial " << trial;
  }
}

// Long enough on both sides that a sweep draws its lines in several windows.
TEST(agreement, sweeps_longer_than_a_window) {
  for (const auto kind : families::all) {
    const auto entries = families::generated(kind, 1500, 1400).materialise();
    const any_game a = computed(table(entries.data(), 1500, 1400));
    EXPECT_TRUE(agrees(a, oracle::solve(a))) << families::name(kind);
  }
}

// Under this order different numbers tie, so a value could be right and yet not be its cell's.
TEST(agreement, an_entry_holds_the_very_value_of_its_cell) {
  const auto by_tenths = [](double x, double y) { return std::floor(10 * x) < std::floor(10 * y); };
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const auto entries = families::generated(families::family::sum, 150, 140, seed).materialise();
    const any_game a = computed(table(entries.data(), 150, 140));
    const auto pseudo = saddlepoint::find_pseudo(a, by_tenths);
    EXPECT_EQ(pseudo->value, a(pseudo->row, pseudo->column)) << seed;
  }
}

TEST(agreement, the_papers_two_matrices) {
  // Figure 1: each row and each column adds its own term.
  const std::array<int, 9> first_column{-8, -69, -110, -131, -132, -113, -74, -15, 64};
  const std::array<int, 9> first_row{-8, 55, 98, 121, 124, 107, 70, 13, -64};
  const auto figure = saddlepoint::find_strict(any_game(9, 9, [&](std::size_t i, std::size_t j) {
    return first_column.at(i) + first_row.at(j) - first_row[0];
  }));
  ASSERT_TRUE(figure);
  EXPECT_EQ(figure->row, 4);
  EXPECT_EQ(figure->column, 4);
  EXPECT_EQ(figure->value, 0);

  const std::array<double, 9> entries{0, 7, 5, 6, 4, 2, 3, 1, 8};
  const table none(entries.data(), 3, 3);
  EXPECT_FALSE(saddlepoint::find(none));
  EXPECT_EQ(saddlepoint::find_bounds(none)->maximin, 2);
  EXPECT_EQ(saddlepoint::find_bounds(none)->minimax, 6);
}

}  // namespace
