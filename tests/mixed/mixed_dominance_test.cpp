// Each mixture dominates its line, and no mixture dominates a line that is left.
#include "saddlepoint/mixed_dominance.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "vertex_oracle.hpp"

namespace vertex_oracle {
namespace {

using saddlepoint::dominance;
using saddlepoint::remove_dominated_by_mixtures;
using lines = std::vector<std::size_t>;

// One player's view of what is left.
struct player {
  explicit player(const table& all) : costs(all), left(all.size()) {
    std::iota(left.begin(), left.end(), 0);
  }

  table on(const lines& own, const player& opponent) const {
    return tabulate(own.size(), opponent.left.size(),
                    [&](auto i, auto j) { return costs[own[i]][opponent.left[j]]; });
  }

  bool is_dominated(std::size_t line, const lines& rivals, const player& opponent,
                    dominance kind) const {
    const std::size_t needed = kind == dominance::weak ? 1 : opponent.left.size();
    return std::ranges::any_of(faces(on(rivals, opponent), on({line}, opponent)[0], 0),
                               [&](const face& each) { return each.wins >= needed; });
  }

  table costs;
  lines left;
};

template <class Number>
void expect_justified(const saddlepoint::mixed_removal<Number>& step, const player& own,
                      const player& opponent, double rounding) {
  const fractions p(step.probabilities.begin(), step.probabilities.end());
  ASSERT_EQ(p.size(), step.by.size());
  EXPECT_TRUE(std::ranges::includes(own.left, step.by) && std::ranges::min(p) > 0);
  EXPECT_TRUE(abs(dot(p, fractions(p.size(), 1)) - 1) <= rounding);
  std::size_t wins = 0;
  for (const std::size_t at : opponent.left) {
    const double reference = own.costs[step.line][at];
    fractions excess;
    for (const std::size_t by : step.by) {
      const double cost = own.costs[by][at];
      if (std::isfinite(cost - reference) || cost == reference) {
        excess.emplace_back(cost == reference ? 0 : cost - reference);
      } else {
        EXPECT_LT(cost, reference);
      }
    }
    const mpq_class mean = excess.size() == p.size() ? dot(p, excess) : -1;
    EXPECT_TRUE(mean <= rounding);
    wins += mean < -rounding ? 1 : 0;
  }
  EXPECT_GT(wins, 0);
  EXPECT_EQ(step.strict, wins == opponent.left.size());
}

// Returns the number of steps that needed a mixture.
template <class Number>
std::size_t expect_right(const table& a, dominance kind, double rounding) {
  const auto reduced = remove_dominated_by_mixtures<Number>(game_of(a), kind);
  player players[]{player(a), player(exchanged(a))};
  std::size_t mixtures = 0;
  for (const auto& step : reduced.steps) {
    player& own = players[step.is_row ? 0 : 1];
    const player& opponent = players[step.is_row ? 1 : 0];
    EXPECT_EQ(std::erase(own.left, step.line), 1);
    expect_justified(step, own, opponent, rounding);
    EXPECT_TRUE(step.strict || kind == dominance::weak);
    const auto first_alone = std::ranges::find_if(own.left, [&](std::size_t by) {
      return own.is_dominated(step.line, {by}, opponent, kind);
    });
    EXPECT_TRUE(first_alone == own.left.end() || step.by == lines{*first_alone});
    mixtures += step.by.size() > 1 ? 1 : 0;
  }
  EXPECT_TRUE(reduced.rows == players[0].left && reduced.columns == players[1].left);
  for (const std::size_t own : {0, 1}) {
    for (const std::size_t line : players[own].left) {
      lines rivals = players[own].left;
      std::erase(rivals, line);
      EXPECT_FALSE(players[own].is_dominated(line, rivals, players[1 - own], kind)) << line;
    }
  }
  return mixtures;
}

// Its last row lies near a mixture of two others.
table with_near_mixture(std::size_t seed) {
  table a = times(3, small_game(seed));
  std::vector<double> last;
  for (std::size_t j = 0; j < a[0].size(); ++j) {
    const double mean = (a[0][j] + 2 * a.back()[j]) / 3;
    last.push_back((std::isfinite(mean) ? mean : 0) + static_cast<double>(seed / 7 >> j & 1));
  }
  a.push_back(last);
  return a;
}

TEST(mixed_dominance, agrees_with_the_vertices) {
  std::size_t mixtures = 0;
  for (std::size_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const table a = seed % 2 == 0 ? with_near_mixture(seed) : exchanged(with_near_mixture(seed));
    for (const dominance kind : {dominance::strict, dominance::weak}) {
      mixtures += expect_right<mpq_class>(a, kind, 0);
      expect_right<double>(a, kind, 1e-14);
      EXPECT_EQ(remove_dominated_by_mixtures(game_of(times(-1, a)), kind, std::greater{}).steps,
                remove_dominated_by_mixtures(game_of(a), kind).steps);
    }
  }
  EXPECT_GT(mixtures, 100);
}

TEST(mixed_dominance, names_the_mixture) {
  const auto reduced = remove_dominated_by_mixtures(game_of({{1, 1}, {3, 0}, {0, 3}}),
                                                    dominance::strict, std::greater{});
  EXPECT_EQ(reduced.steps,
            (std::vector<saddlepoint::mixed_removal<>>{{true, 0, {1, 2}, {0.5, 0.5}, true}}));
}

TEST(mixed_dominance, doubles_agree_with_fractions_at_any_scale) {
  for (const auto& kind : games::all) {
    if (kind.name.starts_with("rank_")) continue;  // Their lines tie but for rounding.
    for (const dominance how : {dominance::strict, dominance::weak}) {
      const auto a = computed(games::game{kind, 14, 4});
      const auto rounded = remove_dominated_by_mixtures(a, how);
      const auto exact = remove_dominated_by_mixtures<mpq_class>(a, how);
      EXPECT_TRUE(rounded.rows == exact.rows && rounded.columns == exact.columns) << kind.name;
    }
  }
}

TEST(mixed_dominance, rounding_removes_nothing) {
  // As doubles, 0.1 + 0.3 is a little less than 0.2 + 0.2.
  const any_game even = game_of({{0.2, 0.2}, {0.1, 0.3}, {0.3, 0.1}});
  EXPECT_EQ(remove_dominated_by_mixtures<mpq_class>(even).rows.size(), 2);
  EXPECT_EQ(remove_dominated_by_mixtures(even, dominance::weak).rows.size(), 3);
  // Thirds tie exactly in the first two columns, until the first row gains the last digit.
  for (const double first : {1.0, std::nextafter(1.0, 0.0)}) {
    const any_game a = game_of({{first, 2, 3}, {3, 0, 0}, {0, 3, 3}});
    const auto steps = remove_dominated_by_mixtures(a, dominance::weak).steps;
    EXPECT_EQ(!steps.empty() && steps[0].is_row, first == 1);
  }
}

TEST(mixed_dominance, reads_each_entry_once) {
  saddlepoint::statistics counts;
  remove_dominated_by_mixtures(computed(games::game{games::all[0], 30, 20}), dominance::weak, {},
                               {.stats = &counts});
  EXPECT_EQ(counts.queries, 600);
}

TEST(mixed_dominance, empty_matrices_and_errors) {
  EXPECT_EQ(remove_dominated_by_mixtures(any_game(0, 2, nullptr)).columns, (lines{0, 1}));
  EXPECT_THROW(remove_dominated_by_mixtures(any_game(8193, 2, nullptr)), std::length_error);
  EXPECT_THROW(remove_dominated_by_mixtures(game_of({{1, std::nan("")}})), saddlepoint::nan_error);
  int calls = 0;
  EXPECT_THROW(
      remove_dominated_by_mixtures(game_of({{2, 2}, {3, 0}, {0, 3}}), dominance::strict, {},
                                   {.progress = [&](const auto&) { return ++calls < 3; }}),
      saddlepoint::cancelled);
}

}  // namespace
}  // namespace vertex_oracle
