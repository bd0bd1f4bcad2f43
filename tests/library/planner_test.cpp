// The routes that typical costs lead to.
#include "saddlepoint/detail/reading/planner.hpp"

#include <gtest/gtest.h>

#include <cstddef>

namespace {

using saddlepoint::detail::costs_of_function;
using saddlepoint::detail::costs_of_memory;
using saddlepoint::detail::effort;
using saddlepoint::detail::forecast;
using saddlepoint::detail::planner;
using saddlepoint::detail::probe;
namespace cost_of = saddlepoint::detail::cost_of;

planner for_doubles(std::size_t rows, std::size_t cols) {
  return {rows, cols, costs_of_memory(rows, cols, sizeof(double), true)};
}

// A square of doubles in chunks that cost four times as much alone as in a pass.
planner for_chunks(std::size_t n, std::size_t chunk_rows, std::size_t chunk_columns) {
  return {n,
          n,
          {.round_trip = cost_of::dear_call,
           .chunk = 4 * 8 * static_cast<double>(chunk_rows * chunk_columns),
           .chunk_rows = chunk_rows,
           .chunk_columns = chunk_columns,
           .full_pass = 8 * static_cast<double>(n * n)}};
}

TEST(planner, scans_memory_only_while_it_is_small_or_thin) {
  EXPECT_TRUE(for_doubles(256, 256).scans_at_once());
  EXPECT_FALSE(for_doubles(257, 257).scans_at_once());
  EXPECT_TRUE(for_doubles(16, 1'000'000).scans_at_once());
  EXPECT_FALSE(for_doubles(1'000'000, 17).scans_at_once());
}

TEST(planner, never_starts_with_a_scan_of_a_function) {
  const planner cheap(2, 2, costs_of_function(2, 2, cost_of::scattered_entry));
  const planner dear(1000, 1000, costs_of_function(1000, 1000, cost_of::dear_call));
  EXPECT_FALSE(cheap.scans_at_once() || dear.scans_at_once());
  EXPECT_TRUE(dear.spares_every_read() && dear.settles_best_first());
  EXPECT_FALSE(cheap.spares_every_read());
}

TEST(planner, scatters_reads_only_over_chunks_that_outnumber_the_lines) {
  EXPECT_TRUE(for_chunks(10'000, 100, 100).scans_at_once());
  EXPECT_FALSE(for_chunks(10'000, 10, 10).scans_at_once());
  EXPECT_FALSE(for_chunks(10'000, 10, 10).is_over_budget(40'000, 40'000));
  EXPECT_TRUE(for_chunks(10'000, 10, 10).is_over_budget(250'000, 250'000));
}

TEST(planner, probes_the_side_that_lies_along_the_pages) {
  EXPECT_EQ(for_chunks(32768, 1, 512).first_attempt(), probe::rows);
  EXPECT_EQ(for_chunks(32768, 512, 1).first_attempt(), probe::columns);
  EXPECT_EQ(for_chunks(2048, 1, 512).first_attempt(), probe::none);
  EXPECT_EQ(for_chunks(32768, 8, 8).first_attempt(), probe::none);
  EXPECT_EQ(for_doubles(32768, 32768).first_attempt(), probe::none);
}

const planner for_a_function(1000, 1000, costs_of_function(1000, 1000, cost_of::scattered_entry));

TEST(planner, gives_way_only_if_the_rest_may_be_dearer_than_a_scan) {
  const planner& plan = for_a_function;
  EXPECT_FALSE(plan.gives_way({1000}, {.most = 2e6, .likely = 2e6}));
  EXPECT_TRUE(plan.gives_way({10'000}, {.most = 2e6, .likely = 2e6}));
  EXPECT_FALSE(plan.gives_way({100'000}, {.most = 2e6, .likely = 0.5e6}));
  EXPECT_TRUE(plan.gives_way({210'000}, {.most = 2e6, .likely = 0.5e6}));
  EXPECT_FALSE(plan.gives_way({210'000}, {.most = 1.2e6, .likely = 0.5e6}));
  EXPECT_TRUE(plan.gives_way({210'000}, {.most = 1.2e6, .likely = 0.9e6}));
  EXPECT_FALSE(plan.gives_way({900'000}, {.most = 0.9e6, .likely = 0.9e6}));
}

TEST(planner, gives_way_before_a_move_that_would_overdraw_the_stake) {
  EXPECT_FALSE(
      for_a_function.gives_way({100'000}, {.most = 2e6, .next = effort::of_walks(40'000)}));
  EXPECT_TRUE(for_a_function.gives_way({100'000}, {.most = 2e6, .next = effort::of_walks(50'000)}));
  EXPECT_FALSE(
      for_a_function.gives_way({100'000}, {.most = 2e6, .next = effort::of_reads(140'000)}));
  EXPECT_TRUE(
      for_a_function.gives_way({100'000}, {.most = 2e6, .next = effort::of_reads(160'000)}));
}

TEST(planner, charges_more_for_walks_only_in_memory) {
  const forecast rest{.most = 2e6};
  EXPECT_FALSE(for_doubles(1000, 1000).gives_way(effort::of_reads(2500), rest));
  EXPECT_TRUE(for_doubles(1000, 1000).gives_way(effort::of_walks(2500), rest));
  EXPECT_FALSE(for_a_function.gives_way(effort::of_walks(140'000), rest));
}

TEST(planner, trusts_order_only_if_it_beats_a_scan_and_not_for_ever) {
  const planner& plan = for_a_function;
  EXPECT_TRUE(plan.goes_on_if_ordered({500'000}, {.most = 2e6, .if_ordered = 0.9e6}));
  EXPECT_FALSE(plan.goes_on_if_ordered({900'000}, {.most = 2e6, .if_ordered = 1.1e6}));
  EXPECT_FALSE(plan.goes_on_if_ordered({2'100'000}, {.most = 2e6, .if_ordered = 1000}));
}

}  // namespace
