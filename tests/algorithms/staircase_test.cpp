// The public test of a value.
#include "saddlepoint/algorithms/staircase.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "matrices.hpp"

namespace suite {
namespace {

using saddlepoint::cell;
using saddlepoint::test_value;
using saddlepoint::verdict;

any_matrix with_saddlepoint() { return table(3, 3, {1, 8, 9, 4, 5, 3, 2, 7, 0}); }

TEST(staircase, gives_each_of_its_four_verdicts) {
  const auto found = test_value(with_saddlepoint(), 5.0, order{});
  ASSERT_EQ(found.outcome, verdict::found);
  EXPECT_EQ((cell{found.saddlepoint->row, found.saddlepoint->column}), (cell{1, 1}));
  EXPECT_EQ(found.saddlepoint->value, 5);
  EXPECT_EQ(test_value(with_saddlepoint(), 4.0, order{}).outcome, verdict::greater);
  EXPECT_EQ(test_value(with_saddlepoint(), 6.0, order{}).outcome, verdict::smaller);
  EXPECT_EQ(test_value(table(2, 2, {1, 1, 1, 1}), 1.0, order{}).outcome, verdict::none);
  EXPECT_EQ(test_value(table(0, 2, {}), 1.0, order{}).outcome, verdict::none);
}

TEST(staircase, verdicts_follow_the_comparator) {
  EXPECT_EQ(test_value(table(1, 1, {3}), 2.0, order{.reversed = true}).outcome, verdict::smaller);
}

TEST(staircase, does_not_round_the_value_to_the_entry_type) {
  const std::array entries{2};
  EXPECT_EQ(test_value(saddlepoint::dense_view(entries.data(), 1, 1), 2.5).outcome,
            verdict::smaller);
}

TEST(staircase, the_paths_part_at_the_saddlepoint) {
  const auto trace = saddlepoint::trace_value(with_saddlepoint(), 5.0, order{});
  EXPECT_EQ(trace.outcome, verdict::found);
  EXPECT_EQ(trace.horizontal, (std::vector<cell>{{0, 0}, {0, 1}, {1, 1}, {1, 2}}));
  EXPECT_EQ(trace.vertical, (std::vector<cell>{{0, 0}, {0, 1}, {1, 1}, {2, 1}}));
}

TEST(staircase, refuses_nan) {
  EXPECT_THROW(test_value(with_saddlepoint(), std::nan(""), order{}), std::invalid_argument);
  EXPECT_THROW(test_value(table(1, 1, {std::nan("")}), 0.0, order{}), saddlepoint::nan_error);
}

TEST(staircase, reads_at_most_three_entries_per_line) {
  for (const families::family kind : families::all) {
    saddlepoint::statistics stats;
    test_value(generate(kind, 900, 100), 0.5, order{}, {.stats = &stats});
    EXPECT_GE(stats.queries, 100U);
    EXPECT_LE(stats.queries, 3000U) << families::name(kind);
  }
}

}  // namespace
}  // namespace suite
