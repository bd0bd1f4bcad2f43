// Counts, progress, cancellation and errors.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <stdexcept>
#include <vector>

#include "families.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

using saddlepoint::statistics;
using function_matrix = saddlepoint::lazy_matrix<std::function<double(std::size_t, std::size_t)>>;

constexpr std::size_t n = 400;
constexpr double nan = std::numeric_limits<double>::quiet_NaN();
const families::generated planted(families::family::planted, n, n);

class monitoring : public testing::TestWithParam<saddlepoint::algorithm> {};

TEST_P(monitoring, queries_are_the_calls_of_the_function) {
  std::uint64_t calls = 0;
  const function_matrix a(n, n, [&](std::size_t i, std::size_t j) {
    ++calls;
    return planted(i, j);
  });
  statistics counts;
  EXPECT_TRUE(saddlepoint::find(a, GetParam(), {}, {.stats = &counts}));
  EXPECT_EQ(counts.queries, calls);
  EXPECT_GE(counts.rounds, 1);
  EXPECT_LE(counts.rounds, calls);
}

TEST_P(monitoring, progress_rises_and_can_cancel) {
  std::vector<std::uint64_t> seen;
  statistics counts;
  const saddlepoint::options settings{.stats = &counts, .progress = [&](const statistics& now) {
                                        seen.push_back(now.queries);
                                        return seen.size() < 2;
                                      }};
  EXPECT_THROW(saddlepoint::find(function_matrix(n, n, planted), GetParam(), {}, settings),
               saddlepoint::cancelled);
  ASSERT_EQ(seen.size(), 2);
  EXPECT_LT(seen[0], seen[1]);
  EXPECT_EQ(counts.queries, seen[1]);
}

TEST_P(monitoring, an_exception_from_the_function_passes_through) {
  struct simulation_failed {};
  for (const int last_call : {1, 450, 900}) {
    int calls = 0;
    const function_matrix a(n, n, [&](std::size_t i, std::size_t j) {
      if (++calls == last_call) throw simulation_failed{};
      return planted(i, j);
    });
    EXPECT_THROW(saddlepoint::find(a, GetParam()), simulation_failed);
    EXPECT_EQ(calls, last_call);
  }
}

// Any correct search reads the whole row of the saddlepoint.
TEST_P(monitoring, a_nan_that_is_read_is_named) {
  const std::size_t row = planted.planted_row();
  const std::size_t column = (planted.planted_column() + 1) % n;
  const function_matrix a(n, n, [&](std::size_t i, std::size_t j) {
    return i == row && j == column ? nan : planted(i, j);
  });
  try {
    saddlepoint::find_strict(a, GetParam());
    FAIL();
  } catch (const saddlepoint::nan_error& error) {
    EXPECT_EQ(error.row(), row);
    EXPECT_EQ(error.column(), column);
  }
}

INSTANTIATE_TEST_SUITE_P(each, monitoring, testing::ValuesIn(saddlepoint::all_algorithms),
                         [](const auto& test) { return std::string(name(test.param)); });

TEST(unread_cells, cannot_change_the_answer) {
  std::vector<bool> read(n * n);
  const auto first = saddlepoint::find_strict(function_matrix(n, n, [&](auto i, auto j) {
    read[i * n + j] = true;
    return planted(i, j);
  }));
  const auto second = saddlepoint::find_strict(
      function_matrix(n, n, [&](auto i, auto j) { return read[i * n + j] ? planted(i, j) : nan; }));
  ASSERT_TRUE(first && second);
  EXPECT_EQ(second->row, first->row);
  EXPECT_EQ(second->column, first->column);
}

TEST(limits, a_short_batch_is_an_error) {
  struct forgetful : families::generated {
    void read(std::span<const saddlepoint::cell> /*cells*/, std::vector<double>& out) const {
      out.push_back(0);
    }
  };
  EXPECT_THROW(saddlepoint::find(forgetful{planted}), std::length_error);
}

TEST(limits, too_many_lines_are_refused_before_any_read) {
  const function_matrix a(std::size_t{1} << 32, 2, nullptr);
  EXPECT_THROW(saddlepoint::find_strict(a), std::length_error);
}

}  // namespace
