// The solver in floating point. A gap of next to nothing, by brute force, proves an answer.
#include "saddlepoint/solve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

#include "any_game.hpp"
#include "games.hpp"
#include "oracle.hpp"
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/solve_each.hpp"

namespace {

using saddlepoint::dense_view;
using saddlepoint::solution;
using saddlepoint::unsolved_error;

constexpr double inf = std::numeric_limits<double>::infinity();

games::game game_named(std::string_view name, std::size_t m, std::size_t n) {
  return {*std::ranges::find(games::all, name, &games::kind::name), m, n};
}

void expect_distribution(const std::vector<std::size_t>& lines,
                         const std::vector<double>& probabilities) {
  ASSERT_EQ(lines.size(), probabilities.size());
  EXPECT_TRUE(std::ranges::adjacent_find(lines, std::greater_equal{}) == lines.end());
  long double sum = 0;
  for (const double each : probabilities) sum += each;
  EXPECT_GT(std::ranges::min(probabilities), 0);
  EXPECT_NEAR(static_cast<double>(sum), 1, 1e-13);
}

// For rows that minimise. `share` is the gap that is allowed, in spreads.
template <class M>
void expect_optimal(const M& a, const solution<>& s, double share = 1e-9) {
  expect_distribution(s.rows, s.row_probabilities);
  expect_distribution(s.columns, s.column_probabilities);
  // In sixteenths from the value, which neither overflow nor lose digits to an offset.
  const auto entry = [&](std::size_t i, std::size_t j) { return a(i, j) / 16 - s.value / 16; };
  const double upper = oracle::worst_mean(entry, true, a.cols(), s.rows, s.row_probabilities);
  const double lower =
      -oracle::worst_mean(entry, false, a.rows(), s.columns, s.column_probabilities);
  double least = inf;
  double greatest = -inf;
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < a.cols(); ++j) {
      least = std::min(least, entry(i, j));
      greatest = std::max(greatest, entry(i, j));
    }
  }
  const double rounding = 1e-13 * (greatest - least) + 0x1p-56 * std::abs(s.value);
  EXPECT_LE(upper - lower, share * (greatest - least) + 1e-13 * (greatest - least));
  EXPECT_NEAR(s.upper / 16 - s.value / 16, upper, rounding);
  EXPECT_NEAR(s.lower / 16 - s.value / 16, lower, rounding);
}

TEST(solve, closes_the_gap_of_every_kind_of_game_on_each_route) {
  for (const auto& kind : games::all) {
    for (std::uint64_t seed = 0; seed < 40 && !HasFailure(); ++seed) {
      const std::size_t m = 1 + families::mix(seed) % 40;
      const games::game a{kind, m, seed % 2 == 0 ? m : 1 + families::mix(~seed) % 40, seed};
      SCOPED_TRACE(testing::Message()
                   << kind.name << ' ' << a.m << 'x' << a.n << ", seed " << seed);
      const auto entries = a.materialise();
      const dense_view dense(entries.data(), a.m, a.n);
      const auto solved = saddlepoint::solve(dense);
      expect_optimal(dense, solved);
      EXPECT_EQ(check(dense, solved).reason, "");
      expect_optimal(dense, saddlepoint::solve(computed(dense), {}, {.expensive = true}));
    }
  }
}

TEST(solve, closes_the_gap_of_large_games_in_either_order_of_memory) {
  for (const auto& kind : games::all) {
    SCOPED_TRACE(kind.name);
    const auto entries = games::game{kind, 240, 230}.materialise();
    const dense_view a(entries.data(), 240, 230);
    const auto turned = saddlepoint::transposed(a);
    expect_optimal(a, saddlepoint::solve(a));
    expect_optimal(turned,
                   saddlepoint::solve(turned, {},
                                      {.tolerance = 1e-3 * (std::ranges::max(entries) / 2 -
                                                            std::ranges::min(entries) / 2)}),
                   1e-3);
  }
}

TEST(solve, shares_the_products_of_a_large_game_among_threads) {
  const auto entries = game_named("uniform", 2100, 2050).materialise();
  const dense_view a(entries.data(), 2100, 2050);
  expect_optimal(a, saddlepoint::solve(a, {}, {.threads = 3, .tolerance = 2e-3}), 1e-3);
}

TEST(solve, knows_the_textbook_values_under_both_conventions) {
  const std::vector<int> first{-2, 3, 3, -4};
  const auto s = saddlepoint::solve(dense_view(first.data(), 2, 2), std::greater{});
  EXPECT_NEAR(s.value, 1.0 / 12, 1e-15);
  EXPECT_NEAR(s.row_probabilities[0], 7.0 / 12, 1e-15);

  const std::vector<int> second{1, -2, -3, -1, 1, 5, 7, 1, -3};
  EXPECT_NEAR(saddlepoint::solve(dense_view(second.data(), 3, 3), std::greater{}).value, 1, 1e-14);
  EXPECT_NEAR(saddlepoint::solve(computed(game_named("polynomial", 2001, 2001))).value, 0.48, 1e-8);
  EXPECT_NEAR(saddlepoint::solve(computed(game_named("squared_distance", 2001, 2001))).value, -1,
              1e-8);
}

TEST(solve, loses_no_digit_of_large_integers) {
  constexpr std::int64_t big = 4'000'000'000'000'000'000;
  const std::vector<std::int64_t> entries{big - 2, big + 3, big + 3, big - 4};
  const dense_view a(entries.data(), 2, 2);
  for (const bool maximum_entropy : {false, true}) {
    EXPECT_NEAR(
        saddlepoint::solve(a, {}, {.maximum_entropy = maximum_entropy}).row_probabilities[0],
        7.0 / 12, 1e-9);
  }
}

TEST(solve, gives_a_saddlepoint_as_pure_strategies_after_few_reads) {
  constexpr std::size_t n = 100'000;
  saddlepoint::statistics counts;
  const any_game hinge(n, n, [](std::size_t i, std::size_t j) { return i > j ? 1.0 : 0.0; });
  const auto s = saddlepoint::solve(hinge, {}, {.stats = &counts});
  EXPECT_EQ(s.rows, std::vector<std::size_t>{0});
  EXPECT_EQ(s.column_probabilities, std::vector{1.0});
  EXPECT_LE(counts.queries, 20 * n);
}

TEST(ceilings, solve_reads_few_lines_if_few_are_played) {
  constexpr std::size_t n = 100'000;
  saddlepoint::statistics counts;
  for (const auto* name :
       {"polynomial", "squared_distance", "rank_eight", "ratings_and_noise", "planted_support"}) {
    const auto a = computed(game_named(name, n, n));
    EXPECT_EQ(check(a, saddlepoint::solve(a, {}, {.stats = &counts})).reason, "") << name;
    EXPECT_LE(counts.queries, 100 * n) << name;
  }
  const auto duel = saddlepoint::solve(computed(game_named("silent_duel", n, n)), {},
                                       {.stats = &counts, .tolerance = 0.01});
  EXPECT_TRUE(-0.01 <= duel.lower && duel.lower <= 0 && 0 <= duel.upper &&
              duel.upper - duel.lower <= 0.01);
  EXPECT_LE(counts.queries, 2000 * n);
}

TEST(solve, takes_a_sparse_game_of_full_support_in_little_memory) {
  constexpr std::size_t n = 20'000;
  std::vector<std::size_t> starts(n + 1);
  std::vector<double> values(n);
  double inverses = 0;
  for (std::size_t i = 0; i < n; ++i) {
    starts[i + 1] = i + 1;
    inverses += 1 / (values[i] = 1.0 + static_cast<double>(i % 3));
  }
  const saddlepoint::sparse_view diagonal(n, n, starts.data(), starts.data(), values.data());
  const auto s = saddlepoint::solve(diagonal, {}, {.max_memory = 32 << 20});
  EXPECT_NEAR(s.value, 1 / inverses, 3e-9);
  EXPECT_EQ(s.rows.size(), n);
}

TEST(solve, stops_at_its_limit_on_memory_with_true_bounds) {
  const auto a = computed(game_named("uniform", 3000, 3000));
  try {
    saddlepoint::solve(a, {}, {.max_memory = 1 << 20});
    ADD_FAILURE();
  } catch (const unsolved_error& stop) {
    EXPECT_EQ(stop.why(), unsolved_error::cause::memory);
    EXPECT_EQ(check(a, *stop.best()).reason, "");
  }
}

TEST(solve, says_so_if_floating_point_cannot_close_the_gap) {
  try {
    saddlepoint::solve(computed(game_named("uniform", 60, 60)), {}, {.tolerance = 0});
    ADD_FAILURE();
  } catch (const unsolved_error& stop) {
    EXPECT_EQ(stop.why(), unsolved_error::cause::accuracy);
    EXPECT_LT(stop.best()->upper - stop.best()->lower, 1e-12);
  }
}

TEST(solve, can_be_cancelled_between_reads) {
  const auto entries = game_named("uniform", 400, 400).materialise();
  std::uint64_t last = 0;
  const auto while_reading = [&](const saddlepoint::statistics& so_far) {
    return so_far.queries < entries.size() || std::exchange(last, so_far.queries) != so_far.queries;
  };
  EXPECT_THROW(
      saddlepoint::solve(dense_view(entries.data(), 400, 400), {}, {.progress = while_reading}),
      saddlepoint::cancelled);
}

TEST(solve, ignores_an_infinity_unless_it_matters) {
  const std::vector harmless{1.0, 0.0, 0.0, 1.0, inf, 5.0};
  EXPECT_NEAR(saddlepoint::solve(dense_view(harmless.data(), 3, 2)).value, 0.5, 1e-15);
  // The first row can never be played, but the columns can punish it only by leaving their optimum.
  const std::vector harmful{inf, 0.0, 1.0, 2.0};
  try {
    saddlepoint::solve(dense_view(harmful.data(), 2, 2));
    ADD_FAILURE();
  } catch (const saddlepoint::infinity_error& error) {
    EXPECT_EQ(error.row() + error.column(), 0);
  }
  EXPECT_THROW(saddlepoint::solve(dense_view(harmful.data(), 1, 2)), saddlepoint::infinity_error);
}

TEST(solve, refuses_bad_input) {
  const std::vector entries{1.0, 0.0, 0.0, std::nan("")};
  EXPECT_THROW(saddlepoint::solve(dense_view(entries.data(), 2, 2)), saddlepoint::nan_error);
  EXPECT_THROW(saddlepoint::solve(dense_view(entries.data(), 0, 2)), std::invalid_argument);
  EXPECT_THROW(saddlepoint::solve(dense_view(entries.data(), 1, 2), {}, {.tolerance = -1}),
               std::invalid_argument);
}

TEST(maximum_entropy, treats_equal_lines_equally_and_plays_no_dominated_one) {
  // Rock, paper, scissors and scissors again; then a line that loses to paper and ties with the
  // rest.
  const std::vector<double> entries{0, 1, -1, -1, 0, -1, 0, 1, 1, -1, 1, -1, 0,
                                    0, 0, 1,  -1, 0, 0,  0, 0, 1, 0,  0, 0};
  const auto s =
      saddlepoint::solve(dense_view(entries.data(), 5, 5), {}, {.maximum_entropy = true});
  ASSERT_EQ(s.rows, (std::vector<std::size_t>{0, 1, 2, 3}));
  EXPECT_EQ(s.row_probabilities[2], s.row_probabilities[3]);
  EXPECT_NEAR(s.row_probabilities[0], 1.0 / 3, 1e-9);
  EXPECT_NEAR(s.column_probabilities[3], 1.0 / 6, 1e-9);
}

TEST(maximum_entropy, is_optimal_and_does_not_depend_on_the_order_of_lines) {
  for (const auto* name : {"three_values", "tournament", "repeated_lines", "sparse_ones", "cycle",
                           "rank_two", "offset"}) {
    for (std::size_t n = 2; n < 30; n += 3) {
      SCOPED_TRACE(testing::Message() << name << ' ' << n);
      const games::game a = game_named(name, n, n + n % 2);
      const any_game reversed(
          a.m, a.n, [&](std::size_t i, std::size_t j) { return a(a.m - 1 - i, a.n - 1 - j); });
      const auto s = saddlepoint::solve(computed(a), {}, {.maximum_entropy = true});
      const auto mirror = saddlepoint::solve(reversed, {}, {.maximum_entropy = true});
      expect_optimal(a, s);
      std::vector<double> difference(a.m);
      for (std::size_t k = 0; k < s.rows.size(); ++k)
        difference[s.rows[k]] = s.row_probabilities[k];
      for (std::size_t k = 0; k < mirror.rows.size(); ++k)
        difference[a.m - 1 - mirror.rows[k]] -= mirror.row_probabilities[k];
      for (const double each : difference) EXPECT_NEAR(each, 0, 1e-6);
    }
  }
}

TEST(solve_each, solves_every_game_and_names_one_that_is_at_fault) {
  constexpr std::size_t count = 3000;
  auto entries = game_named("three_values", count, 20).materialise();
  const saddlepoint::stack_view stack(entries.data(), count, 4, 5);
  for (const bool maximum_entropy : {false, true}) {
    const auto all =
        saddlepoint::solve_each(stack, {}, {.threads = 3, .maximum_entropy = maximum_entropy});
    for (std::size_t k = 0; k < count && !HasFailure(); ++k) {
      solution<> s{all.value[k], all.lower[k], all.upper[k]};
      const auto list = [k](const std::vector<double>& full, std::size_t size, auto& lines,
                            auto& probabilities) {
        for (std::size_t line = 0; line < size; ++line) {
          if (full[k * size + line] == 0) continue;
          lines.push_back(line);
          probabilities.push_back(full[k * size + line]);
        }
      };
      list(all.row_strategy, 4, s.rows, s.row_probabilities);
      list(all.column_strategy, 5, s.columns, s.column_probabilities);
      expect_optimal(stack[k], s);
    }
  }
  entries[146] = std::nan("");
  try {
    saddlepoint::solve_each(stack);
    ADD_FAILURE();
  } catch (const saddlepoint::stack_nan_error& error) {
    EXPECT_EQ(error.game(), 7);
  }
}

TEST(check, says_why_a_solution_is_rejected) {
  const std::vector<double> entries{1, 0, 0, 1};
  const auto reason = [&](const solution<>& claim) {
    return check(dense_view(entries.data(), 2, 2), claim).reason;
  };
  const std::vector halves{0.5, 0.5};
  EXPECT_EQ(reason({0.5, 0.5, 0.5, {0, 1}, halves, {0, 1}, halves}), "");
  EXPECT_EQ(reason({0.5, 0, 1, {0}, {1}, {1}, {1}}), "");
  const std::vector<std::pair<solution<>, std::string_view>> faults{
      {{0.5, 0.5, 0.5, {0, 1}, {0.5 + 1e-12, 0.5 - 1e-12}, {0, 1}, halves},
       "rows misses its bound"},
      {{0.6, 0.6, 1, {0}, {1}, {0, 1}, halves}, "columns misses its bound"},
      {{0.5, 0.5, 0.5, {0, 1}, {0.4, 0.4}, {0, 1}, halves}, "sum to 1"},
      {{0.5, 0.5, 0.5, {0, 1}, {1.5, -0.5}, {0, 1}, halves}, "not positive"},
      {{0.5, 0.5, 0.5, {0, 2}, halves, {0, 1}, halves}, "outside"},
      {{0.5, 0.5, 0.5, {0, 0}, halves, {0, 1}, halves}, "ascend"},
      {{0.5, 0.5, 0.5, {0}, halves, {0, 1}, halves}, "one probability"},
      {{0.5, 0.5, 0.5, {}, {}, {0, 1}, halves}, "sum to 1"},
      {{0.7, 0.5, 0.5, {0, 1}, halves, {0, 1}, halves}, "between"},
      {{0.5, 0.5, std::nan(""), {0, 1}, halves, {0, 1}, halves}, "finite"}};
  for (const auto& [claim, words] : faults)
    EXPECT_NE(reason(claim).find(words), std::string::npos) << words;
}

TEST(check, allows_no_reply_the_rounding_of_another) {
  const std::vector halves{0.5, 0.5};
  for (const std::vector<double>& entries :
       {std::vector<double>{0, 1, -1e18, 1, 0, -1e18}, std::vector<double>{0, 1, 1e18, 1, 0, -1e18},
        std::vector<double>{0.5, 0.5, -1e18, 0.5, 0.5, -1e18}}) {
    for (const double value : {0.5, 0.5 + 1e-7, 0.5 - 1e-7, 100.0, -100.0}) {
      const solution<> claim{value, value, value, {0, 1}, halves, {0, 1}, halves};
      EXPECT_EQ(static_cast<bool>(check(dense_view(entries.data(), 2, 3), claim)), value == 0.5);
    }
  }
}

}  // namespace
