// Every claim of every noisy answer, against the true means.
#include <gtest/gtest.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "noisy_runs.hpp"

namespace {

using namespace noisy_games;

// Loose, so that thousands of runs are quick.
constexpr double loose = 0.15;

// `is_true(game, options)` on each kind in shapes from 1 × 1 to 11 × 11.
template <class Check>
void expect_few_false_claims(Check is_true) {
  constexpr int runs = 36;
  std::vector<kind> kinds(tuned.begin(), tuned.end());
  kinds.insert(kinds.end(), untuned.begin(), untuned.end());
  double all_false = 0;
  for (const kind& each : kinds) {
    int false_claims = 0;
    for (std::uint64_t seed = 0; seed < runs; ++seed) {
      const game a(each.name, 1 + seed % 6 * 2, 1 + seed / 6 % 6 * 2, seed);
      const double within = each.name == "jackpots" ? tolerance : loose;
      false_claims += !is_true(a, saddlepoint::options{.seed = seed, .tolerance = within});
    }
    EXPECT_LE(false_claims, 3 * risk * runs) << each.name;
    all_false += false_claims;
  }
  EXPECT_LE(all_false, risk * runs * static_cast<double>(kinds.size()));
}

constexpr double rounding = 1e-6;

TEST(NoisySolve, ClaimsHold) {
  expect_few_false_claims([](const game& a, const saddlepoint::options& settings) {
    const saddlepoint::noisy_solution s = solve(sampled(a), {}, settings);
    EXPECT_TRUE(s.is_certified && s.gap <= settings.tolerance);
    EXPECT_TRUE(s.lower <= s.value && s.value <= s.upper);
    return true_gap(a, s) <= s.gap + rounding &&
           a.worst(true, s.rows, s.row_probabilities) <= s.upper + rounding &&
           a.worst(false, s.columns, s.column_probabilities) <= -s.lower + rounding;
  });
}

TEST(NoisySafestLine, ClaimsHold) {
  for (const bool of_rows : {true, false}) {
    expect_few_false_claims([&](const game& a, const saddlepoint::options& settings) {
      const saddlepoint::noisy_line s = of_rows ? find_safest_row(sampled(a), {}, settings)
                                                : find_safest_column(sampled(a), {}, settings);
      EXPECT_TRUE(s.is_certified && s.gap <= settings.tolerance);
      const double worst = a.worst(of_rows, {s.line}, {1});
      return worst <= a.safest(of_rows).second + s.gap + rounding &&
             worst <= (of_rows ? s.bound : -s.bound) + rounding;
    });
  }
}

TEST(NoisyExploitability, ClaimsHold) {
  expect_few_false_claims([](const game& a, saddlepoint::options settings) {
    *settings.tolerance *= 2;
    std::array<std::vector<double>, 2> full{std::vector(a.rows(), 0.0), std::vector(a.cols(), 0.0)};
    std::array<double, 2> worst{};
    for (const std::size_t side : {0, 1}) {
      const std::vector<std::size_t> lines{0, settings.seed % full[side].size()};
      full[side][lines[0]] += 0.3;
      full[side][lines[1]] += 0.7;
      worst[side] = a.worst(side == 0, lines, {0.3, 0.7});
    }
    const saddlepoint::noisy_replies e = exploitability(sampled(a), full[0], full[1], {}, settings);
    EXPECT_TRUE(e.is_certified);
    return worst[0] <= e.upper + rounding && worst[1] <= -e.lower + rounding &&
           e.gap - *settings.tolerance <= worst[0] + worst[1];
  });
}

TEST(NoisySolve, IsPureWhenAPurePairWillDo) {
  for (const char* name : {"planted", "hard", "elo", "smooth", "news", "close", "constant"}) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const game a(name, 8, 11, seed);
      const auto s = solve(sampled(a), {}, {.seed = seed, .tolerance = 0.06});
      EXPECT_EQ(s.rows.size() + s.columns.size(), 2U) << name << " " << seed;
    }
  }
}

// The scale is a power of 2, so no sample is rounded.
TEST(NoisySolve, MirroredAndScaledSamplesGiveTheMirroredAnswer) {
  const game a("cycles", 12, 9, 1);
  const auto plain = solve(sampled(a), {}, {.tolerance = 0.125});
  const saddlepoint::noisy_matrix mirrored(
      a.rows(), a.cols(),
      [&](auto i, auto j, auto seed) { return 1e6 - 1024 * a.sample(i, j, seed); },
      saddlepoint::noise::between(1e6 - 1024, 1e6));
  const auto s = solve(mirrored, std::greater{}, {.tolerance = 128});
  EXPECT_EQ(s.rows, plain.rows);
  EXPECT_EQ(s.column_probabilities, plain.column_probabilities);
  EXPECT_NEAR(s.lower, 1e6 - 1024 * plain.upper, rounding);
  EXPECT_NEAR(s.value, 1e6 - 1024 * plain.value, rounding);
  EXPECT_NEAR(find_safest_column(mirrored, std::greater{}, {.tolerance = 128}).bound,
              1e6 - 1024 * find_safest_column(sampled(a), {}, {.tolerance = 0.125}).bound,
              rounding);
}

// Row 1 looks safest for as long as the search samples it, and then turns bad.
TEST(NoisySafestLine, AFailedAttemptReturnsToTheSearch) {
  int samples_of_row_1 = 0;
  const saddlepoint::noisy_matrix a(
      50, 1,
      [&](auto i, auto, auto) {
        return i == 0 ? 0.5 : i == 1 && ++samples_of_row_1 <= 60 ? 0.4 : 1.0;
      },
      saddlepoint::noise::between(0, 1));
  EXPECT_EQ(find_safest_row(a, {}, {.tolerance = tolerance}).line, 0U);
}

}  // namespace
