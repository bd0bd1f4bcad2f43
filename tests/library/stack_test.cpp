// Stacks of small games against brute force.
#include "saddlepoint/stack.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <random>
#include <stdexcept>
#include <vector>

#include "oracle.hpp"

namespace {

using saddlepoint::game_answer;
using saddlepoint::stack_view;

template <class T, class Less>
void expect_agreement(const stack_view<T>& games, Less less) {
  std::vector<game_answer<T>> answers(games.size());
  saddlepoint::find_each(games, answers, less, {.threads = 2});
  for (std::size_t k = 0; k < games.size(); ++k) {
    const auto truth = oracle::solve(games[k], less);
    const auto& got = answers[k];
    ASSERT_TRUE(got.found == truth.found() && got.strict == truth.strict &&
                got.row == truth.minimax_row && got.column == truth.maximin_column &&
                got.minimax == games[k](truth.minimax_row, truth.minimax_column) &&
                got.maximin == games[k](truth.maximin_row, truth.maximin_column))
        << "game " << k << " of shape " << games[k].rows() << 'x' << games[k].cols();
  }
}

// Sums of a row term, a column term and a little noise: strict, tied and absent saddlepoints.
template <class T>
void check_shape(std::size_t count, std::size_t m, std::size_t n) {
  std::mt19937 random(m * 100 + n);
  std::vector<T> entries(count * m * n);
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t salt = random();
    for (std::size_t at = 0; at < m * n; ++at) {
      entries[k * m * n + at] =
          static_cast<T>((salt + at / n) % 17 + (salt / 17 + at % n) % 19 + random() % (1 + k % 5));
    }
  }
  const stack_view games(entries.data(), count, m, n);
  expect_agreement(games, std::less{});
  expect_agreement(games, std::greater{});
  expect_agreement(
      stack_view(transposed(games[count - 1]), count, -static_cast<std::ptrdiff_t>(m * n)),
      std::less{});
}

TEST(stack, every_small_shape) {
  for (const std::size_t m : {1, 2, 3, 4, 5, 8, 16, 17}) {
    for (const std::size_t n : {1, 2, 3, 4, 7, 8, 16, 33}) {
      check_shape<double>(70, m, n);
      check_shape<float>(70, m, n);
      check_shape<std::int8_t>(70, m, n);
    }
  }
}

TEST(stack, enough_games_for_threads) { check_shape<double>(70'001, 3, 3); }

TEST(stack, a_nan_is_named_with_its_game) {
  std::vector<double> entries(std::size_t{50} * 2 * 3);
  entries[37 * 6 + 5] = std::numeric_limits<double>::quiet_NaN();
  std::vector<game_answer<double>> answers(50);
  try {
    saddlepoint::find_each(stack_view(entries.data(), 50, 2, 3), answers);
    FAIL();
  } catch (const saddlepoint::stack_nan_error& error) {
    EXPECT_EQ(error.game(), 37);
    EXPECT_STREQ(error.what(), "NaN at game 37, row 1, column 2 (counting from 0)");
  }
}

TEST(stack, bad_sizes_are_refused) {
  const std::vector<double> entries(8);
  std::vector<game_answer<double>> answers(1);
  EXPECT_THROW(saddlepoint::find_each(stack_view(entries.data(), 2, 2, 2), answers),
               std::invalid_argument);
  EXPECT_THROW(saddlepoint::find_each(stack_view(entries.data(), 1, 0, 2), answers),
               std::invalid_argument);
}

}  // namespace
