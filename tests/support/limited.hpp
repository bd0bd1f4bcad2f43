// Holds any question to what `max_queries` promises.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "saddlepoint/options.hpp"
#include "saddlepoint/solution.hpp"
#include "saddlepoint/views.hpp"

namespace limited {

using counting_matrix = saddlepoint::lazy_matrix<std::function<double(std::size_t, std::size_t)>>;

// Calls `ask(counting_matrix, options)` with room for every cell, then with just enough, and then
// with several limits that are too low. `ask` checks its own answer.
template <class M, class Ask>
void expect_limit_kept(const M& truth, Ask ask) {
  const auto reads_within = [&](std::uint64_t limit, bool suffices) {
    std::vector<int> calls(truth.rows() * truth.cols());
    const counting_matrix a(truth.rows(), truth.cols(), [&](std::size_t i, std::size_t j) {
      ++calls[i * truth.cols() + j];
      return truth(i, j);
    });
    saddlepoint::statistics counts;
    try {
      ask(a, saddlepoint::options{.stats = &counts, .threads = 2, .max_queries = limit});
      EXPECT_TRUE(suffices) << limit;
    } catch (const saddlepoint::query_limit_error& stop) {
      EXPECT_FALSE(suffices) << limit;
      EXPECT_EQ(stop.why(), saddlepoint::unsolved_error::cause::queries);
      EXPECT_EQ(stop.queries(), limit);
      EXPECT_EQ(counts.queries, limit);
    }
    EXPECT_LE(std::ranges::max(calls), 1);
    EXPECT_EQ(counts.queries, static_cast<std::uint64_t>(std::ranges::count(calls, 1)));
    return counts.queries;
  };
  const std::uint64_t needed = reads_within(truth.rows() * truth.cols(), true);
  EXPECT_EQ(reads_within(needed, true), needed);
  for (const std::uint64_t limit : {std::uint64_t{0}, needed / 2, needed * 3 / 4, needed - 1})
    reads_within(limit, false);
}

}  // namespace limited
