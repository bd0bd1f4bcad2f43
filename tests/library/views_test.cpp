// Each adaptor, and entry types other than numbers.
#include <gtest/gtest.h>

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "agree.hpp"
#include "families.hpp"

namespace {

using families::family;
using families::generated;
using saddlepoint::dense_view;

TEST(views, strides_may_skip_reverse_or_repeat) {
  for (const auto kind : {family::sum, family::three_values, family::constant}) {
    const auto entries = generated(kind, 40, 60).materialise();
    const double* first = entries.data();
    EXPECT_TRUE(agrees_both_ways(dense_view(first, 60, 40, 1, 60)));
    EXPECT_TRUE(agrees_both_ways(dense_view(first + 61, 19, 19, 120, 3)));
    EXPECT_TRUE(agrees_both_ways(dense_view(&entries.back(), 40, 60, -60, -1)));
    EXPECT_TRUE(agrees_both_ways(dense_view(first, 7, 60, 0, 1)));
    EXPECT_TRUE(agrees_both_ways(dense_view(first, 40, 1, 60, 0)));
  }
}

TEST(views, eigen_matrices_and_expressions_work_as_they_are) {
  const auto entries = generated(family::planted, 30, 20).materialise();
  const Eigen::MatrixXd a = Eigen::Map<const Eigen::MatrixXd>(entries.data(), 20, 30).transpose();
  EXPECT_TRUE(saddlepoint::find_strict(a));
  EXPECT_TRUE(agrees_both_ways(a));
  EXPECT_TRUE(agrees_both_ways(a.block(3, 2, 11, 9)));
  EXPECT_TRUE(agrees_both_ways(a.row(4)));
  EXPECT_TRUE(agrees(-a.transpose(), oracle::solve(-a.transpose())));
}

TEST(views, nested_vectors_of_strings) {
  const std::vector<std::vector<std::string>> words{{"pear", "quince"}, {"fig", "lime"}};
  const auto found = saddlepoint::find_strict(saddlepoint::nested_view(words));
  ASSERT_TRUE(found);
  EXPECT_EQ(found->value, "lime");
  EXPECT_TRUE(
      agrees(saddlepoint::nested_view(words), oracle::solve(saddlepoint::nested_view(words))));
}

TEST(views, ragged_rows_are_named) {
  const std::vector<std::vector<int>> rows{{1, 2}, {3, 4}, {5}};
  try {
    saddlepoint::nested_view view(rows);
    FAIL();
  } catch (const std::invalid_argument& error) {
    EXPECT_STREQ(error.what(), "ragged matrix: row 2 has 1 entries, but row 0 has 2");
  }
}

TEST(views, bools_in_batches) {
  const auto a = saddlepoint::lazy_matrix(200, 300, [](std::size_t i, std::size_t j) {
    return j == 5 || (i != 7 && (i + j) % 3 == 0);
  });
  EXPECT_TRUE(agrees(in_batches<decltype(a)>{a}, oracle::solve(a)));
}

TEST(views, the_transpose_swaps_the_players) {
  const generated a(family::near_tie, 50, 70);
  const auto all =
      saddlepoint::find(saddlepoint::transposed(in_batches<generated>{a}), std::greater{});
  const auto truth = oracle::solve(a);
  EXPECT_EQ(all.rows, truth.columns);
  EXPECT_EQ(all.columns, truth.rows);
}

TEST(views, sparse_matrices_cost_their_stored_entries) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 3000; ++trial) {
    const std::size_t m = 1 + random() % 5;
    const std::size_t n = 1 + random() % 5;
    std::vector<int> starts{0};
    std::vector<int> columns;
    std::vector<int> values;
    std::vector<int> entries(m * n);
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        if (random() % 4 > static_cast<unsigned>(trial) % 4) continue;
        columns.push_back(static_cast<int>(j));
        values.push_back(entries[i * n + j] = static_cast<int>(random() % 5) - 2);
      }
      starts.push_back(static_cast<int>(columns.size()));
    }
    const saddlepoint::sparse_view a(m, n, starts.data(), columns.data(), values.data());
    const dense_view same(entries.data(), m, n);
    ASSERT_TRUE(agrees(a, oracle::solve(same))) << trial;
    ASSERT_TRUE(agrees(transposed(a), oracle::solve(transposed(same)))) << trial;
    saddlepoint::statistics counts;
    saddlepoint::find(a, {}, {.stats = &counts});
    ASSERT_EQ(counts.queries, values.size());
  }
}

// Four tiles: two in memory and two computed.
struct quartered {
  dense_view<double> a;

  std::size_t rows() const { return a.rows(); }
  std::size_t cols() const { return a.cols(); }
  double operator()(std::size_t i, std::size_t j) const { return a(i, j); }
  template <class F>
  void for_each_tile(F visit) const {
    const std::size_t m = rows() / 2;
    const std::size_t n = cols() / 2;
    for (const std::size_t top : {m, std::size_t{0}}) {
      visit(top, n, dense_view(&a(top, n), m, n, a.row_stride(), 1));
      visit(top, 0, saddlepoint::lazy_matrix(m, n, [&](auto i, auto j) { return a(top + i, j); }));
    }
  }
};

TEST(views, a_tiled_matrix_is_scanned_tile_by_tile) {
  for (const auto kind : families::all) {
    const auto entries = generated(kind, 24, 38).materialise();
    const quartered a{dense_view(entries.data(), 24, 38)};
    const auto truth = oracle::solve(a);
    const auto check = [&](const auto& all) {
      EXPECT_EQ(all.rows, truth.rows) << families::name(kind);
      EXPECT_EQ(all.columns, truth.columns) << families::name(kind);
      EXPECT_EQ(all.strict, truth.strict) << families::name(kind);
    };
    const saddlepoint::options settings;
    saddlepoint::detail::meter counter(settings);
    const saddlepoint::detail::metered_view view(a, counter);
    check(saddlepoint::detail::scan(view, std::less<>{}, saddlepoint::detail::ask_all));
    check(saddlepoint::detail::scan(
        view, [](double x, double y) { return x < y; }, saddlepoint::detail::ask_all));
  }
}

// Tiles of one row and of several, so that ties fall both within tiles and between them.
struct banded {
  dense_view<int> a;
  std::size_t height;

  std::size_t rows() const { return a.rows(); }
  std::size_t cols() const { return a.cols(); }
  int operator()(std::size_t i, std::size_t j) const { return a(i, j); }

  template <class Visit>
  void for_each_tile(Visit visit) const {
    for (std::size_t top = 0; top < rows(); top += height) {
      const std::size_t lines = std::min(height, rows() - top);
      visit(top, 2, dense_view(&a(top, 2), lines, 1, a.row_stride(), 1));
      visit(top, 0, dense_view(&a(top, 0), lines, 2, a.row_stride(), 1));
    }
  }
};

TEST(views, a_scan_of_tiles_finds_ties_in_its_one_pass) {
  namespace detail = saddlepoint::detail;
  const saddlepoint::options settings;
  for (int code = 0; code < 19683; ++code) {
    std::array<int, 9> entries{};
    for (int k = 0, rest = code; k < 9; ++k, rest /= 3) entries.at(k) = rest % 3;
    const banded a{dense_view(entries.data(), 3, 3), code % 2 == 0 ? 1U : 2U};
    const auto truth = oracle::solve(a);
    detail::meter counter(settings);
    const detail::metered_view view(a, counter);
    ASSERT_EQ(detail::scan(view, std::less<>{}, detail::ask_all).strict, truth.strict) << code;
    ASSERT_EQ(counter.queries(), 9);
    const auto pseudo = detail::scan(view, std::less<>{}, detail::ask_pseudo);
    ASSERT_EQ(pseudo.value, a(pseudo.row, pseudo.column)) << code;
    ASSERT_TRUE(oracle::is_pseudo_value(a, truth, pseudo.value)) << code;
  }
}

TEST(order, is_exact) {
  constexpr std::int64_t big = (std::int64_t{1} << 53) + 1;
  const std::array<std::int64_t, 2> integers{big - 1, big};
  EXPECT_EQ(saddlepoint::find_strict(dense_view(integers.data(), 1, 2))->value, big);

  const std::array<double, 2> zeros{-0.0, 0.0};
  EXPECT_EQ(saddlepoint::find(dense_view(zeros.data(), 1, 2)).columns.size(), 2);

  constexpr double inf = std::numeric_limits<double>::infinity();
  const std::array<double, 4> infinite{-inf, inf, -inf, inf};
  EXPECT_TRUE(agrees_both_ways(dense_view(infinite.data(), 2, 2)));
  EXPECT_TRUE(agrees_both_ways(dense_view(infinite.data(), 2, 2, 1, 2)));
}

TEST(order, an_empty_matrix_has_no_answer) {
  const dense_view<double> a(nullptr, 3, 0);
  EXPECT_FALSE(saddlepoint::find(a));
  EXPECT_FALSE(saddlepoint::find_strict(a));
  EXPECT_FALSE(saddlepoint::find_pseudo(transposed(a)));
  EXPECT_FALSE(saddlepoint::find_bounds(a));
}

}  // namespace
