#include "saddlepoint/detail/engine/row_probe.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <set>
#include <vector>

#include "families.hpp"
#include "oracle.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/views.hpp"

namespace {

using families::family;
namespace detail = saddlepoint::detail;

template <class M, class Compare, class Axis = detail::row_axis>
auto probe_rows(const M& a, Compare less, const saddlepoint::options& settings, Axis side = {}) {
  detail::meter counter(settings);
  return detail::probe_rows(side, detail::metered_view(a, counter), less);
}

// Returns whether the probe gave an answer.
template <class M, class Compare>
bool expect_right_or_silent(const M& a, Compare less) {
  saddlepoint::statistics counts;
  const auto found = probe_rows(a, less, {.stats = &counts});
  EXPECT_LE(counts.queries, 64 * a.cols() + 3 * a.rows());
  if (!found) return false;
  const oracle::answer truth = oracle::solve(a, less);
  EXPECT_TRUE(truth.strict);
  EXPECT_EQ(truth.rows, std::vector{found->row});
  EXPECT_EQ(truth.columns, std::vector{found->column});
  EXPECT_EQ(found->value, a(found->row, found->column));
  return true;
}

TEST(row_probe, is_right_or_silent_on_every_small_matrix) {
  int answers = 0;
  for (int code = 0; code < 19683; ++code) {
    std::vector<int> entries;
    for (int rest = code; entries.size() < 9; rest /= 3) entries.push_back(rest % 3);
    answers += expect_right_or_silent(saddlepoint::dense_view(entries.data(), 3, 3), std::less{});
  }
  EXPECT_GT(answers, 0);
}

TEST(row_probe, is_right_or_silent_on_the_families) {
  for (const family kind : families::all) {
    for (const std::size_t m : {1, 2, 17, 300}) {
      for (const std::size_t n : {1, 2, 17, 300}) {
        SCOPED_TRACE(testing::Message() << name(kind) << ' ' << m << 'x' << n);
        expect_right_or_silent(families::generated(kind, m, n), std::less{});
        expect_right_or_silent(families::generated(kind, m, n), std::greater{});
      }
    }
  }
}

TEST(row_probe, touches_little_more_than_one_page_per_row) {
  constexpr std::size_t n = 16384;
  constexpr std::size_t entries_per_page = 512;
  for (const family kind :
       {family::planted, family::planted_99, family::smooth, family::sum, family::filled}) {
    SCOPED_TRACE(name(kind));
    const families::generated entries(kind, n, n);
    std::set<std::size_t> pages;
    const saddlepoint::lazy_matrix a(n, n, [&](std::size_t i, std::size_t j) {
      pages.insert((i * n + j) / entries_per_page);
      return entries(i, j);
    });
    EXPECT_TRUE(probe_rows(a, std::less{}, {}).has_value());
    EXPECT_LE(pages.size(), n + n / 4);
  }
}

TEST(row_probe, takes_columns_as_it_takes_the_rows_of_the_transpose) {
  for (const family kind : families::all) {
    const families::generated a(kind, 300, 400);
    saddlepoint::statistics by_rows;
    saddlepoint::statistics by_columns;
    const auto found = probe_rows(a, std::less{}, {.stats = &by_rows});
    const auto mirrored = probe_rows(saddlepoint::transposed(a), std::greater{},
                                     {.stats = &by_columns}, detail::column_axis{});
    EXPECT_EQ(by_columns.queries, by_rows.queries) << name(kind);
    ASSERT_EQ(mirrored.has_value(), found.has_value()) << name(kind);
    EXPECT_TRUE(!found || (mirrored->row == found->column && mirrored->column == found->row));
  }
}

}  // namespace
