// Each way in which a method of the solver gives up, and what comes after it.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "any_game.hpp"
#include "games.hpp"
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/solve.hpp"
#include "saddlepoint/solve_each.hpp"

namespace {

namespace mixed = saddlepoint::detail::mixed;

double noise_at(std::size_t i, std::size_t j) { return games::place{i, j, 1, 1, 1}.noise(); }

// By brute force, for rows that minimise.
double gap_in(const any_game& a, const saddlepoint::solution<>& s) {
  std::vector<long double> by_row(a.rows());
  std::vector<long double> by_column(a.cols());
  for (std::size_t k = 0; k < s.rows.size(); ++k) {
    for (std::size_t j = 0; j < a.cols(); ++j)
      by_column[j] += s.row_probabilities[k] * a(s.rows[k], j);
  }
  for (std::size_t k = 0; k < s.columns.size(); ++k) {
    for (std::size_t i = 0; i < a.rows(); ++i)
      by_row[i] += s.column_probabilities[k] * a(i, s.columns[k]);
  }
  return static_cast<double>(std::ranges::max(by_column) - std::ranges::min(by_row));
}

any_game near_copies(std::size_t n, std::size_t kinds) {
  return {n, n, [=](std::size_t i, std::size_t j) {
            return noise_at(i % kinds, j % kinds) + 1e-10 * noise_at(i + n, j);
          }};
}

// A wrong tableau would only hand over to the interior-point method, which no answer shows.
TEST(giving_way, not_when_lines_join_a_tableau_that_started_away_from_zero) {
  constexpr double costs[3][3]{{5, 4, 6}, {6, 5, 4}, {3, 7, 5}};
  const double corner[1 + 2 * mixed::tableau::margin]{0, 0, 0, 0, costs[0][0]};
  mixed::tableau simplex({3, 3});
  simplex.start({1, 1}, {0, 0}, 1, [&](std::size_t) { return corner + mixed::tableau::margin; });
  for (const std::size_t line : {1, 2}) {
    simplex.add(0, line, [&](std::size_t k) { return -costs[line][k]; });
    simplex.add(1, line, [&](std::size_t k) { return costs[k][line]; });
  }
  simplex.optimise(nullptr, 1e6);
  double x[3];
  ASSERT_TRUE(simplex.write_strategy(0, x));
  EXPECT_NEAR(x[0], 0.4, 1e-12);
  EXPECT_NEAR(x[1], 0.4, 1e-12);
  EXPECT_NEAR(x[2], 0.2, 1e-12);
}

TEST(giving_way, a_spoilt_tableau_to_the_interior_point_method_without_reading_all) {
  const any_game a(300, 300, [](std::size_t i, std::size_t j) {
    return noise_at(i, 1000) * noise_at(1000, j) + 1e-8 * noise_at(i % 12, j % 12);
  });
  saddlepoint::statistics counts;
  EXPECT_LE(gap_in(a, saddlepoint::solve(a, {}, {.stats = &counts, .expensive = true})), 1e-9);
  EXPECT_LE(counts.queries, 300 * 300 / 2);
}

TEST(giving_way, a_nearly_singular_basis_after_the_first_order_method) {
  const any_game a = near_copies(230, 60);
  EXPECT_LE(gap_in(a, saddlepoint::solve(a)), 1e-9);
}

TEST(giving_way, the_first_order_method_and_then_the_pool_to_all_lines) {
  const any_game a(500, 100, [](std::size_t i, std::size_t j) {
    return i % 7 == 0 && j == i % 100 ? -1e15 : noise_at(i, j);
  });
  EXPECT_LE(gap_in(a, saddlepoint::solve(a)), 1e-9);
}

TEST(giving_way, maximum_entropy_among_lines_that_differ_by_little_more_than_rounding) {
  for (std::size_t n = 6; n < 40; n += 3) {
    const any_game a = near_copies(n, 2 + n / 5);
    EXPECT_LE(gap_in(a, saddlepoint::solve(a, {}, {.maximum_entropy = true})), 1e-9) << n;
  }
}

TEST(giving_way, maximum_entropy_says_so_if_it_alone_fails) {
  int failures = 0;
  for (std::size_t n = 3; n < 30; n += 2) {
    // The last line is safe, and exactly so. The cycle ties with it only up to rounding.
    const any_game a(n + 1, n + 1, [n](std::size_t i, std::size_t j) {
      const auto beats = [n](std::size_t p, std::size_t q) {
        return p < n && q == (p + 1) % n ? 1.5 + noise_at(p, q) : 0;
      };
      return beats(i, j) - beats(j, i);
    });
    try {
      saddlepoint::solve(a, {}, {.tolerance = 0, .maximum_entropy = true});
    } catch (const saddlepoint::unsolved_error& error) {
      failures += error.why() == saddlepoint::unsolved_error::cause::entropy ? 1 : 0;
      EXPECT_EQ(check(a, *error.best()).reason, "");
    }
  }
  EXPECT_GT(failures, 0);
}

TEST(giving_way, a_stack_keeps_the_games_that_were_solved) {
  std::vector<double> entries(2700);
  for (std::size_t k = 900; k < 1800; ++k) entries[k] = noise_at(k, 0);
  try {
    saddlepoint::solve_each(saddlepoint::stack_view(entries.data(), 3, 30, 30), {},
                            {.tolerance = 0});
    ADD_FAILURE();
  } catch (const saddlepoint::unsolved_stack_error& error) {
    EXPECT_EQ(error.failed(), std::vector<std::size_t>{1});
    EXPECT_EQ(error.solutions().value[2], 0);
    EXPECT_LT(error.solutions().upper[1] - error.solutions().lower[1], 1e-12);
    EXPECT_STREQ(error.what(), "the solver could not close the gap in game 1");
  }
}

TEST(giving_way, exact_pivots_at_their_budget) {
  const auto line = [](bool is_row, std::size_t index) {
    std::vector<saddlepoint::detail::payoff<mpq_class>> entries(9);
    for (std::size_t k = 0; k < 9; ++k)
      entries[k].value = is_row ? noise_at(index, k) : noise_at(k, index);
    return entries;
  };
  const auto solve = [&](double budget) {
    return mixed::exact_solver<mpq_class>(line, false, [] {}, budget).solve({{{0}, {0}}});
  };
  EXPECT_THROW(solve(1e3), mixed::exact_work_spent);
  EXPECT_NEAR(solve(1e7).value.get_d(), saddlepoint::solve(any_game(9, 9, noise_at)).value, 1e-9);
}

TEST(ceilings, a_sparse_game_without_room_for_a_dense_one_ends_with_true_bounds) {
  constexpr std::size_t n = 230;
  std::vector<std::size_t> starts(n + 1);
  std::vector<double> values(n);
  for (std::size_t i = 0; i < n; ++i) values[i] = std::pow(starts[i + 1] = i + 1, 4);
  const saddlepoint::sparse_view a(n, n, starts.data(), starts.data(), values.data());
  try {
    saddlepoint::solve(a, {}, {.max_memory = 300'000});
    ADD_FAILURE();
  } catch (const saddlepoint::unsolved_error& error) {
    EXPECT_EQ(check(a, *error.best()).reason, "");
  }
}

TEST(infinities, a_barred_reply_is_deterred_if_an_optimal_strategy_can) {
  constexpr double inf = std::numeric_limits<double>::infinity();
  // The last column is barred, and beats the first row unless the second is played too.
  const std::vector<double> entries{0, 1, 9, 0, 1, -inf, 1, 0, 9};
  const any_game a = computed(saddlepoint::dense_view(entries.data(), 3, 3));
  EXPECT_EQ(check(a, saddlepoint::solve(a)).reason, "");
  EXPECT_EQ(check(a, saddlepoint::solve<mpq_class>(a)).reason, "");

  const std::vector<double> harmful{3, 1, inf, 3, 3, 2, 2, 4, 3};
  const any_game b = computed(saddlepoint::dense_view(harmful.data(), 3, 3));
  EXPECT_THROW(saddlepoint::solve(b), saddlepoint::infinity_error);
  EXPECT_THROW(saddlepoint::solve<mpq_class>(b), saddlepoint::infinity_error);
}

TEST(linear_algebra, solves_systems_of_awkward_sizes_on_several_threads) {
  for (const std::size_t n : {1, 7, 9, 50, 420}) {
    std::vector<double> matrix(n * n);
    std::vector<double> x(n);
    for (std::size_t k = 0; k < n * n; ++k) {
      matrix[k] = noise_at(k / n, k % n);
      x[k / n] += matrix[k] * static_cast<double>(k % n);
    }
    mixed::multiplier products(3, [] {});
    mixed::lu_factors factors;
    factors.factor({matrix.data(), n, n, n}, products);
    factors.solve(x.data());
    for (std::size_t k = 0; k < n; ++k) ASSERT_NEAR(x[k], static_cast<double>(k), 1e-7) << n;
  }
}

}  // namespace
