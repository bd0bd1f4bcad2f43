// `solve_locally`, and the guess that opens `solve`.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "any_game.hpp"
#include "limited.hpp"
#include "oracle.hpp"
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/solve.hpp"
#include "smooth.hpp"

namespace {

using saddlepoint::local_solution;
using saddlepoint::statistics;
using bowl = smooth::convex_concave::bowl;

constexpr double infinity = std::numeric_limits<double>::infinity();

// From the definition, with rows minimising.
template <class Strategies>
double true_gap(const any_game& a, const Strategies& played) {
  return oracle::worst_mean(a, true, a.cols(), played.rows, played.row_probabilities) +
         oracle::worst_mean(a, false, a.rows(), played.columns, played.column_probabilities);
}

// The function on a grid over [−1, 1]².
any_game on_square(std::size_t n, const std::function<double(double, double)>& f) {
  const auto at = [n](std::size_t k) {
    return 2 * static_cast<double>(k) / static_cast<double>(n - 1) - 1;
  };
  return {n, n, [=](std::size_t i, std::size_t j) { return f(at(i), at(j)); }};
}

void expect_mostly_right(bowl kind) {
  int games = 0;
  int right = 0;
  for (const smooth::side& grid : {smooth::side{{1000}},
                                   {{100'000}},
                                   {{32, 32}},
                                   {{316, 316}},
                                   {{10, 10, 10}},
                                   {{46, 46, 46}}}) {
    for (const double coupling : {0.3, 1.0}) {
      const any_game a =
          computed(smooth::convex_concave(grid, kind, coupling, std::uint64_t{100} * ++games));
      statistics counts;
      const local_solution found = saddlepoint::solve_locally(
          a, {}, {.stats = &counts, .row_axes = grid.axes, .column_axes = grid.axes});
      EXPECT_LE(counts.queries, 2000) << grid.lines() << ' ' << coupling;
      right += true_gap(a, found) <= 1e-12 ? 1 : 0;
    }
  }
  EXPECT_GE(10 * right, 9 * games);
}

TEST(solve_locally, is_right_on_convex_concave_games) { expect_mostly_right(bowl::quadratic); }
TEST(solve_locally, is_right_on_untuned_games) {
  expect_mostly_right(bowl::hyperbolic);
  expect_mostly_right(bowl::soft_corner);
}

TEST(solve_locally, newtons_method_spares_most_reads_and_gives_way_where_it_fails) {
  const auto reads = [](const std::function<double(double, double)>& f) {
    const any_game a = on_square(100'001, f);
    statistics counts;
    EXPECT_LE(true_gap(a, saddlepoint::solve_locally(a, {}, {.stats = &counts})), 1e-12);
    return counts.queries;
  };
  EXPECT_LE(reads([](double x, double y) { return std::exp(x) - 1.3 * x - std::cosh(y - 0.21); }),
            80);
  // Far from this saddle the payoff is nearly straight, and a full step would overshoot.
  EXPECT_LE(reads([](double x, double y) {
              return std::hypot(0.1, x - 0.62) - std::hypot(0.2, y + 0.55);
            }),
            100);
  // This one is only local: the columns do better at the edges.
  EXPECT_LE(reads([](double x, double y) {
              return (x - y / 2) * (x - y / 2) - y * y + 2 * y * y * y * y;
            }),
            300);
  // A corner, a saddle beyond the edge, and a deeper dip that only the lattice meets.
  EXPECT_LE(reads([](double x, double y) { return std::abs(x - 0.31) - std::abs(y + 0.17); }), 250);
  EXPECT_LE(reads([](double x, double y) { return (x - 1.5) * (x - 1.5) - y * y; }), 250);
  EXPECT_LE(reads([](double x, double y) {
              return std::min(x * x, 99 * (x - 0.8) * (x - 0.8) - 1) - y * y;
            }),
            250);
}

TEST(solve_locally, finds_a_mixture_for_either_player) {
  const any_game a = on_square(100'001, [](double x, double y) { return (x - y) * (x - y); });
  const local_solution found = saddlepoint::solve_locally(a);
  EXPECT_EQ(found.rows, std::vector<std::size_t>{50'000});
  EXPECT_EQ(found.columns, (std::vector<std::size_t>{0, 100'000}));
  EXPECT_NEAR(found.value, 1, 1e-12);
  EXPECT_EQ(saddlepoint::solve_locally(a, std::greater{}).rows, found.columns);
}

TEST(solve_locally, solves_a_small_table_whatever_its_order) {
  for (const std::size_t n : {1, 2, 5, 17}) {
    const any_game a = computed(families::generated(families::family::uniform, n, n));
    EXPECT_LE(true_gap(a, saddlepoint::solve_locally(a)), 1e-12) << n;
  }
}

TEST(solve_locally, misses_a_narrow_dip_which_solve_finds) {
  const any_game a = on_square(2001, [](double x, double y) {
    return x * x - y * y - 2 * std::exp(-1e5 * (x - 0.71) * (x - 0.71));
  });
  EXPECT_GT(true_gap(a, saddlepoint::solve_locally(a)), 1);
  EXPECT_EQ(true_gap(a, saddlepoint::solve(a)), 0);
}

TEST(solve_locally, gives_up_on_a_large_support) {
  const any_game a =
      on_square(3001, [](double x, double y) { return -std::exp(-30 * std::abs(x - y)); });
  try {
    saddlepoint::solve_locally(a);
    ADD_FAILURE();
  } catch (const saddlepoint::unsolved_error& stop) {
    EXPECT_EQ(stop.why(), saddlepoint::unsolved_error::cause::support);
    ASSERT_NE(stop.best(), nullptr);
    EXPECT_EQ(stop.best()->upper, infinity);
  }
}

TEST(solve_locally, avoids_illegal_lines_and_names_an_infinity_that_matters) {
  const any_game a = on_square(
      1001, [](double x, double y) { return x < 0.2 ? infinity : (x - 0.5) * (x - 0.5) - y * y; });
  EXPECT_EQ(saddlepoint::solve_locally(a).rows, std::vector<std::size_t>{750});
  EXPECT_THROW(saddlepoint::solve_locally(on_square(99, [](double, double) { return infinity; })),
               saddlepoint::infinity_error);
}

TEST(solve_locally, keeps_the_query_limit) {
  const any_game truth = on_square(301, [](double x, double y) { return (x - y) * (x - y); });
  limited::expect_limit_kept(truth, [&](const any_game& a, const auto& settings) {
    EXPECT_LE(true_gap(truth, saddlepoint::solve_locally(a, {}, settings)), 1e-12);
  });
}

void expect_few_lines(const std::function<double(double, double)>& f, const char* name) {
  constexpr std::size_t n = 200'001;
  const any_game a = on_square(n, f);
  statistics counts;
  const auto solved = saddlepoint::solve(a, {}, {.stats = &counts});
  EXPECT_LE(true_gap(a, solved), 1e-8) << name;
  EXPECT_LE(counts.queries, 2 * n * (solved.rows.size() + solved.columns.size())) << name;
}

TEST(guess_then_prove, solve_reads_two_lines_at_most_for_each_one_played) {
  expect_few_lines([](double x, double y) { return 2 * x * x + 2 * x * y * y + y - 5 * x * y; },
                   "polynomial");
  expect_few_lines([](double x, double y) { return (x - y) * (x - y); }, "squared distance");
  expect_few_lines([](double x, double y) { return std::abs(x - y); }, "distance");
  expect_few_lines([](double x, double y) { return models::newsvendor(x, 0.8 * y); }, "newsvendor");
  expect_few_lines([](double x, double y) { return -std::exp(-8 * (x - y) * (x - y)); }, "kernel");
}

TEST(guess_then_prove, solve_reads_as_few_in_untuned_games) {
  expect_few_lines([](double x, double y) { return std::cosh(x - 0.7 * y) + 0.2 * x; }, "catenary");
  expect_few_lines([](double x, double y) { return -1 / (1 + 9 * (x - y) * (x - y)); }, "lorentz");
  expect_few_lines([](double x, double y) { return std::sin(2 * x + y) * std::cos(x - 3 * y); },
                   "waves");
  expect_few_lines([](double x, double y) { return std::log(2.1 + x * y) + x * x * x / 4; }, "log");
}

// Here the lines that are played leave it open whether there is a saddlepoint.
TEST(guess_then_prove, solve_reads_as_few_in_a_symmetric_game) {
  expect_few_lines([](double x, double y) { return std::cos(smooth::turn * (x - y) / 2); },
                   "circle");
}

TEST(guess_then_prove, solve_names_its_guess_when_the_budget_cannot_prove_it) {
  const any_game a = on_square(100'001, [](double x, double y) { return (x - y) * (x - y); });
  try {
    saddlepoint::solve(a, {}, {.max_queries = 5000});
    ADD_FAILURE();
  } catch (const saddlepoint::query_limit_error& stop) {
    ASSERT_NE(stop.best(), nullptr);
    EXPECT_EQ(stop.best()->lower, -infinity);
    EXPECT_LE(true_gap(a, *stop.best()), 1e-12);
  }
}

TEST(guess_then_prove, a_wrong_guess_changes_no_answer) {
  const any_game a = on_square(401, [](double x, double y) {
    return (x - y) * (x - y) + (std::abs(y - 0.33) < 1e-3 ? 3 * x + 1.5 : 0);
  });
  EXPECT_GT(true_gap(a, saddlepoint::solve_locally(a)), 0.1);
  EXPECT_LE(true_gap(a, saddlepoint::solve(a)), 1e-9);
  EXPECT_EQ(check(a, saddlepoint::solve<mpq_class>(a)).reason, "");
}

}  // namespace
