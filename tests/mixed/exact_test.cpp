// Exact solutions in GMP's rationals, proved by the definition.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <limits>
#include <vector>

#include "any_game.hpp"
#include "games.hpp"
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/solve.hpp"

namespace {

using exact_solution = saddlepoint::solution<mpq_class>;

// For rows that minimise.
template <class M>
bool is_equilibrium(const M& a, const exact_solution& s) {
  bool holds = s.lower == s.value && s.upper == s.value;
  for (const auto* probabilities : {&s.row_probabilities, &s.column_probabilities}) {
    mpq_class sum = 0;
    for (const mpq_class& each : *probabilities) {
      holds = holds && each > 0;
      sum += each;
    }
    holds = holds && sum == 1;
  }
  for (std::size_t j = 0; j < a.cols(); ++j) {
    mpq_class mean = 0;
    for (std::size_t k = 0; k < s.rows.size(); ++k)
      mean += s.row_probabilities[k] * a(s.rows[k], j);
    holds = holds && mean <= s.value;
  }
  for (std::size_t i = 0; i < a.rows(); ++i) {
    mpq_class mean = 0;
    for (std::size_t k = 0; k < s.columns.size(); ++k)
      mean += s.column_probabilities[k] * a(i, s.columns[k]);
    holds = holds && mean >= s.value;
  }
  return holds;
}

TEST(exhaustive, every_game_of_three_by_three_over_three_values_is_solved_exactly) {
  for (std::size_t code = 0; code < 19683; ++code) {
    const any_game a(3, 3, [code](std::size_t i, std::size_t j) {
      std::size_t digits = code;
      for (std::size_t k = 0; k < 3 * i + j; ++k) digits /= 3;
      return static_cast<double>(digits % 3);
    });
    ASSERT_TRUE(is_equilibrium(a, saddlepoint::solve<mpq_class>(a))) << code;
  }
}

TEST(exact, every_kind_of_game) {
  for (const auto& kind : games::all) {
    for (const std::size_t n : {2, 5, 12}) {
      const auto a = computed(games::game{kind, n + n % 2, n});
      auto s = saddlepoint::solve<mpq_class>(a);
      EXPECT_TRUE(is_equilibrium(a, s)) << kind.name << ' ' << n;
      EXPECT_EQ(check(a, s).reason, "") << kind.name << ' ' << n;
      s.value = s.lower = s.upper = s.value + mpq_class(1, 1'000'000'007) / 1e300;
      EXPECT_FALSE(check(a, s)) << kind.name << ' ' << n;
    }
  }
}

// As doubles these games are constant, or infinite, so all the pivots are exact ones.
TEST(exact, needs_no_help_from_floating_point) {
  const mpq_class tiny = mpq_class(1, 3) / 1e300 / 1e300;
  for (std::size_t seed = 0; seed < 60; ++seed) {
    const auto plain = games::game{games::all.at(seed % 4), 2 + seed % 9, 2 + seed % 7, seed};
    std::vector<mpq_class> entries;
    for (const double each : plain.materialise()) entries.emplace_back(1 + tiny * each);
    const saddlepoint::dense_view a(entries.data(), plain.m, plain.n);
    EXPECT_TRUE(is_equilibrium(a, saddlepoint::solve(a))) << seed;
  }
}

TEST(exact, maximising_and_infinities) {
  const std::vector<double> entries{-2, 3, 3, -4, -std::numeric_limits<double>::infinity(), 9};
  const auto s = saddlepoint::solve<mpq_class>(
      computed(saddlepoint::dense_view(entries.data(), 3, 2)), std::greater{});
  EXPECT_EQ(s.value, mpq_class(1, 12));
  EXPECT_EQ(s.row_probabilities, (std::vector{mpq_class(7, 12), mpq_class(5, 12)}));
}

}  // namespace
