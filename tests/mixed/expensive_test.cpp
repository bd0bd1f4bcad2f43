// With `expensive` or `max_queries`, no question evaluates a cell twice.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "any_game.hpp"
#include "games.hpp"
#include "limited.hpp"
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

TEST(query_limit, solve_and_check_keep_it) {
  for (const std::size_t kind : {0, 1, 18}) {
    for (const std::size_t n : {2, 9, 30}) {
      const any_game truth = computed(games::game{games::all.at(kind), n, n + 1});
      limited::expect_limit_kept(truth, [&](const any_game& a, const auto& settings) {
        EXPECT_EQ(check(truth, saddlepoint::solve(a, {}, settings)).reason, "");
      });
      limited::expect_limit_kept(truth, [&](const any_game& a, const auto& settings) {
        EXPECT_EQ(check(truth, saddlepoint::solve<mpq_class>(a, {}, settings)).reason, "");
      });
      limited::expect_limit_kept(truth, [&](const any_game& a, const auto& settings) {
        EXPECT_EQ(check(a, saddlepoint::solve(truth), {}, settings).reason, "");
      });
    }
  }
}

TEST(query_limit, solve_gives_the_best_strategies_so_far_also_from_memory) {
  const std::vector<double> entries = games::game{games::all.at(0), 60, 60}.materialise();
  const saddlepoint::dense_view a(entries.data(), 60, 60);
  const auto expect_stop = [&](const auto& view) {
    try {
      saddlepoint::solve(view, {}, {.max_queries = 1500});
      ADD_FAILURE();
    } catch (const saddlepoint::query_limit_error& stop) {
      EXPECT_EQ(stop.queries(), 1500);
      ASSERT_NE(stop.best(), nullptr);
      EXPECT_EQ(check(a, *stop.best()).reason, "");
    }
  };
  expect_stop(a);
  expect_stop(computed(a));
  EXPECT_EQ(check(a, saddlepoint::solve(a, {}, {.max_queries = 3600})).reason, "");
  EXPECT_THROW(
      saddlepoint::solve(saddlepoint::dense_view(entries.data(), 2, 2), {}, {.max_queries = 2}),
      saddlepoint::query_limit_error);
}

}  // namespace
