// `solve_with_oracles`, against the sums in the definition of its bounds.
#include "saddlepoint/oracles.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "families.hpp"

namespace oracles_test {
namespace {

using saddlepoint::oracle_options;
using saddlepoint::solve_with_oracles;
using cause = saddlepoint::unsolved_error::cause;
using shares = std::vector<double>;

constexpr double infinity = std::numeric_limits<double>::infinity();

// A row is a word, which has a hash. A column is a vector, which has only an order.
struct listed_game {
  using row = std::string;
  using column = std::vector<std::size_t>;

  std::size_t m;
  std::size_t n;
  std::size_t seed;
  double sign = 1;  // −1 if the rows maximise.

  double entry(const row& i, const column& j) const {
    return static_cast<double>(families::mix(seed + i.size() * n + j.size()) % (3 + seed % 50));
  }
  // Each with its mean payoff.
  std::pair<row, double> best_row(const std::vector<column>& played, const shares& p) const {
    std::pair<row, double> best{"", infinity * sign};
    for (row i; i.size() < m; i += 'x') {
      double mean = 0;
      for (std::size_t k = 0; k < p.size(); ++k) mean += p[k] * entry(i, played[k]);
      if (sign * mean < sign * best.second) best = {i, mean};
    }
    return best;
  }
  std::pair<column, double> best_column(const std::vector<row>& played, const shares& p) const {
    std::pair<column, double> best{{}, -infinity * sign};
    for (column j; j.size() < n; j.push_back(7)) {
      double mean = 0;
      for (std::size_t k = 0; k < p.size(); ++k) mean += p[k] * entry(played[k], j);
      if (sign * mean > sign * best.second) best = {j, mean};
    }
    return best;
  }

  template <class Compare = std::less<>>
  auto solve(const oracle_options& settings = {}, Compare less = {}) const {
    std::set<std::pair<row, column>> seen;
    const auto payoff = [&](const row& i, const column& j) {
      EXPECT_TRUE(seen.emplace(i, j).second);
      return entry(i, j);
    };
    auto found = solve_with_oracles(
        payoff, [&](const auto& played, const auto& p) { return best_row(played, p).first; },
        [&](const auto& played, const auto& p) { return best_column(played, p).first; },
        std::pair(row(), column()), less, settings);
    EXPECT_EQ(found.queries, seen.size());
    return found;
  }

  void expect_true_bounds(const saddlepoint::oracle_solution<row, column>& s) const {
    const double of_rows = best_column(s.rows, s.row_probabilities).second;
    const double of_columns = best_row(s.columns, s.column_probabilities).second;
    EXPECT_NEAR(sign > 0 ? s.upper : s.lower, of_rows, 1e-12);
    EXPECT_NEAR(sign > 0 ? s.lower : s.upper, of_columns, 1e-12);
  }
};

using stopped = saddlepoint::oracles_error<listed_game::row, listed_game::column>;

TEST(oracles, close_the_gap_and_evaluate_nothing_twice) {
  for (std::size_t seed = 0; seed < 120; ++seed) {
    const listed_game game{1 + seed % 13, 1 + seed % 17, seed, seed % 2 == 0 ? 1.0 : -1.0};
    const auto s = game.sign > 0 ? game.solve() : game.solve({}, std::greater{});
    game.expect_true_bounds(s);
    EXPECT_LE(s.upper - s.lower, 1e-7);
  }
}

TEST(oracles, a_limit_leaves_true_bounds) {
  const listed_game game{30, 30, 47};
  for (const auto& [limits, why] : {std::pair(oracle_options{.max_calls = 9}, cause::calls),
                                    std::pair(oracle_options{.max_queries = 20}, cause::queries)}) {
    try {
      game.solve(limits);
      ADD_FAILURE();
    } catch (const stopped& stop) {
      EXPECT_EQ(stop.why(), why);
      EXPECT_LE(stop.so_far().calls, limits.max_calls.value_or(99));
      EXPECT_LE(stop.so_far().queries, limits.max_queries.value_or(99));
      game.expect_true_bounds(stop.so_far());
    }
  }
}

TEST(oracles, running_bounds_only_tighten_and_can_cancel) {
  const listed_game game{30, 30, 47};
  saddlepoint::oracle_progress last{0, 0, -infinity, infinity};
  const auto watch = [&](const saddlepoint::oracle_progress& now) {
    EXPECT_EQ(now.calls, last.calls + 1);
    EXPECT_TRUE(now.lower >= last.lower - 1e-12 && now.upper <= last.upper + 1e-12);
    last = now;
    return now.calls < 20;
  };
  EXPECT_THROW(game.solve({.progress = watch}), saddlepoint::cancelled);
  EXPECT_EQ(last.calls, 20);
}

TEST(oracles, refuse_a_payoff_that_is_not_finite) {
  const auto reply = [](const auto&, const auto&) { return 1; };
  const auto payoff = [](int i, int j) { return 1.0 / (i - j); };
  EXPECT_THROW(solve_with_oracles(payoff, reply, reply, std::pair(0, 1)), std::domain_error);
}

}  // namespace
}  // namespace oracles_test
