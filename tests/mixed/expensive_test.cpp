// With `expensive`, no question evaluates a cell twice.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "any_game.hpp"
#include "games.hpp"
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/solve.hpp"

namespace {

struct batched_game : any_game {
  void read(std::span<const saddlepoint::cell> cells, std::vector<double>& out) const {
    for (const saddlepoint::cell at : cells) out.push_back((*this)(at.row, at.column));
  }
};

template <class Ask>
void expect_each_cell_once(Ask ask) {
  for (const std::size_t kind : {0, 1, 18}) {
    for (const std::size_t n : {2, 9, 70}) {
      const games::game truth{games::all.at(kind), n, n + 1};
      std::vector<int> calls(n * (n + 1));  // A row belongs to one thread.
      const any_game counted(n, n + 1, [&](std::size_t i, std::size_t j) {
        ++calls[i * (n + 1) + j];
        return truth(i, j);
      });
      saddlepoint::statistics counts;
      ask(counted, computed(truth), saddlepoint::options{.stats = &counts, .expensive = true});
      EXPECT_EQ(std::ranges::count(calls, 1) + std::ranges::count(calls, 0), std::ssize(calls))
          << n;
      EXPECT_EQ(counts.queries, static_cast<std::uint64_t>(std::ranges::count(calls, 1))) << n;
    }
  }
}

TEST(expensive, solve_and_check_evaluate_no_cell_twice) {
  expect_each_cell_once(
      [](const any_game& a, const any_game& truth, saddlepoint::options settings) {
        settings.threads = 2;
        EXPECT_EQ(check(truth, saddlepoint::solve(a, {}, settings)).reason, "");
      });
  expect_each_cell_once([](const any_game& a, const any_game& truth, const auto& settings) {
    EXPECT_EQ(check(a, saddlepoint::solve(truth), {}, settings).reason, "");
  });
  expect_each_cell_once([](const any_game& a, const any_game& truth, const auto& settings) {
    EXPECT_EQ(check(truth, saddlepoint::solve<mpq_class>(a, {}, settings)).reason, "");
  });
}

TEST(expensive, searches_evaluate_no_cell_twice) {
  for (const unsigned threads : {1, 3}) {
    expect_each_cell_once(
        [=](const any_game& a, const any_game& truth, saddlepoint::options settings) {
          settings.threads = threads;
          EXPECT_EQ(saddlepoint::find_bounds(a, {}, settings)->row,
                    saddlepoint::find_bounds(truth)->row);
        });
  }
  expect_each_cell_once([](const any_game& a, const any_game& truth, const auto& settings) {
    EXPECT_EQ(saddlepoint::find(batched_game{a}, {}, settings).rows, saddlepoint::find(truth).rows);
  });
}

}  // namespace
