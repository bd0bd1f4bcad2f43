// The one suite that every algorithm must pass, against brute force.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "adversary.hpp"
#include "families.hpp"
#include "methods.hpp"
#include "oracle.hpp"

namespace suite {
namespace {

using shape = std::pair<std::size_t, std::size_t>;

// Brute force costs more than all the algorithms together, so they share its answer.
void expect_all_agree(const any_matrix& a, order less) {
  if (testing::Test::HasFailure()) return;
  const oracle::answer truth = oracle::solve(a, less);
  for (const method& m : all_methods()) EXPECT_EQ(faults(m, a, less, truth), "");
}

void expect_all_agree_both_ways(const any_matrix& a) {
  expect_all_agree(a, {.reversed = false});
  expect_all_agree(a, {.reversed = true});
}

// These sets hold the negative of each of their matrices, so one order covers both.
TEST(shared_suite, every_tiny_matrix_over_three_values) {
  for (const auto& [m, n] : {shape{1, 1}, {1, 5}, {5, 1}, {2, 2}, {2, 4}, {4, 2}, {3, 3}}) {
    for_each_table(m, n, 3, [](const any_matrix& a) { expect_all_agree(a, {}); });
  }
}

TEST(shared_suite, every_tiny_matrix_over_two_values) {
  for (const auto& [m, n] : {shape{3, 4}, {4, 3}}) {
    for_each_table(m, n, 2, [](const any_matrix& a) { expect_all_agree(a, {.reversed = true}); });
  }
}

TEST(shared_suite, every_tiny_permutation) {
  std::vector<double> entries(6);
  std::iota(entries.begin(), entries.end(), 0);
  do {
    expect_all_agree_both_ways(table(2, 3, entries));
    expect_all_agree_both_ways(table(3, 2, entries));
  } while (std::ranges::next_permutation(entries).found);
}

TEST(shared_suite, every_side_from_1_to_300) {
  for (std::size_t n = 1; n <= 300; ++n) {
    const families::family in_turn = families::all.at(n % families::all.size());
    SCOPED_TRACE(families::name(in_turn));
    expect_all_agree(generate(families::family::planted, n, n, n), {});
    expect_all_agree(generate(in_turn, n, n, n), {.reversed = n % 2 == 0});
  }
}

TEST(shared_suite, every_family_square_tall_and_wide) {
  for (const families::family kind : families::all) {
    SCOPED_TRACE(families::name(kind));
    for (const auto& [m, n] : {shape{17, 17}, {64, 64}, {101, 101}, {1, 90}, {60, 61}, {130, 40}}) {
      expect_all_agree_both_ways(generate(kind, m, n, m));
      expect_all_agree_both_ways(generate(kind, n, m, m + 1));
    }
    expect_all_agree_both_ways(generate(kind, 500, 7));
    expect_all_agree_both_ways(generate(kind, 7, 500));
  }
}

// An answer must hold however the unread cells turn out. The adversary completes the matrix so that
// it has a strict saddlepoint; if part of that one's row or column is unread, a spoiler goes there.
void expect_beats(const method& m, adversary& opponent) {
  const any_matrix a = opponent.matrix();
  const auto strict = m.strict(a, {});
  ASSERT_TRUE(strict) << m;
  for (std::size_t j = 0; j < a.cols(); ++j) ASSERT_TRUE(opponent.has_shown(strict->row, j)) << m;
  for (std::size_t i = 0; i < a.rows(); ++i)
    ASSERT_TRUE(opponent.has_shown(i, strict->column)) << m;
  EXPECT_EQ(strict_fault(a, oracle::solve(a), strict), "") << m;
}

TEST(shared_suite, adaptive_adversary) {
  for (const auto& [rows, cols] : {shape{2, 2}, {5, 5}, {37, 37}, {70, 9}, {9, 70}}) {
    for (const adversary& fresh : adversary::all(rows, cols)) {
      for (const method& m : all_methods()) {
        adversary for_strict = fresh;
        expect_beats(m, for_strict);

        adversary for_all = fresh;
        const any_matrix a = for_all.matrix();
        const auto all = m.all(a, {});
        EXPECT_EQ(all_fault(a, oracle::solve(a), all), "") << m;
      }
    }
  }
}

TEST(shared_suite, empty_matrices_have_nothing) {
  for (const auto which : saddlepoint::all_algorithms) {
    const method m = named(which);
    for (const any_matrix& a : {table(0, 0, {}), table(0, 3, {}), table(3, 0, {})}) {
      EXPECT_FALSE(m.pseudo(a, {}) || m.strict(a, {}) || m.all(a, {})) << m;
    }
  }
}

TEST(shared_suite, the_papers_matrix_without_a_saddlepoint) {
  const any_matrix a = table(3, 3, {0, 7, 5, 6, 4, 2, 3, 1, 8});
  for (const method& m : all_methods()) {
    const double value = m.pseudo(a, {})->value;
    EXPECT_TRUE(2 <= value && value <= 6) << m;
    EXPECT_FALSE(m.all(a, {})) << m;
  }
}

}  // namespace
}  // namespace suite
