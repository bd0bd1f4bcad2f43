// The guess and the ridges: no answer rests on them, and ceilings on what they read.
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>

#include "agree.hpp"
#include "any_game.hpp"
#include "smooth.hpp"

namespace {

using models::posed;
using saddlepoint::statistics;

double per_line(const statistics& counts, std::size_t n) {
  return static_cast<double>(counts.queries) / static_cast<double>(n + n);
}

void expect_guessed(std::span<const models::model> kinds) {
  for (const auto& kind : kinds) {
    for (const std::size_t pose : {0, 1, 6, 8, 15}) {
      for (const auto& [n, most] : {std::pair{1000U, 1.3}, {100'000U, 1.1}}) {
        const posed a(kind, n, n, models::ordered_poses.at(pose));
        statistics counts;
        const auto found =
            saddlepoint::find(in_batches<any_game>{computed(a)}, {}, {.stats = &counts});
        if (!found.strict) continue;  // The grid has hidden it.
        EXPECT_LE(per_line(counts, n), most) << a.description();
        EXPECT_LE(counts.rounds, 60) << a.description();
      }
    }
    EXPECT_TRUE(saddlepoint::find(computed(posed(kind, 100'000, 100'000))).strict) << kind.name;
  }
}

TEST(guess, leaves_little_but_the_proof) { expect_guessed(smooth::saddles); }
TEST(guess, leaves_little_but_the_proof_in_untuned_models) {
  expect_guessed(smooth::untuned_saddles);
}

TEST(guess, finds_its_way_among_rounded_values) {
  const models::model rounded{
      "rounded", [](models::p a) { return std::round(1e5 * smooth::saddles[1].at(a)); }};
  const posed a(rounded, 20'000, 20'000);
  statistics counts;
  EXPECT_TRUE(saddlepoint::find_one(in_batches<any_game>{computed(a)}, {}, {.stats = &counts}));
  EXPECT_LE(per_line(counts, 20'000), 1.1);
}

void expect_ridges_followed(std::span<const models::model> kinds) {
  for (const auto& kind : kinds) {
    const posed small(kind, 700, 600);
    EXPECT_TRUE(agrees(computed(small), oracle::solve(small))) << kind.name;
    for (const std::size_t n : {4000, 40'000}) {
      const posed a(kind, n, n, models::ordered_poses.at(n == 4000 ? 0 : 3));
      statistics counts;
      saddlepoint::find_bounds(in_batches<any_game>{computed(a)}, {}, {.stats = &counts});
      EXPECT_LE(per_line(counts, n), 60) << a.description();
    }
  }
}

TEST(ridges, several_are_followed) { expect_ridges_followed(smooth::waves); }
TEST(ridges, several_are_followed_in_untuned_models) {
  expect_ridges_followed(smooth::untuned_waves);
}

// Where a period wraps round, a ridge leaves at one edge and a new one enters at the other.
TEST(ridges, are_taken_up_where_they_begin) {
  constexpr std::size_t n = 2000;
  const any_game a = computed(families::generated(families::family::cyclic, n, n));
  statistics counts;
  EXPECT_EQ(saddlepoint::find_bounds(in_batches<any_game>{a}, {}, {.stats = &counts})->minimax,
            n - 1);
  EXPECT_LE(per_line(counts, n), 9.5);
}

TEST(ridges, a_little_noise_adds_none) {
  const models::model simulated{
      "simulated", [](models::p a) { return std::abs(a.x - 0.7 * a.y) + 0.03 * a.noise; }};
  const posed a(simulated, 3000, 3000);
  statistics counts;
  const auto bounds = saddlepoint::find_bounds(computed(a), {}, {.stats = &counts});
  EXPECT_EQ(bounds->row, oracle::solve(a).minimax_row);
  EXPECT_LE(per_line(counts, 3000), 40);
}

TEST(ridges, are_followed_along_every_axis) {
  const smooth::side grid{{64, 64}};
  const any_game a(grid.lines(), grid.lines(), [&](std::size_t i, std::size_t j) {
    return std::hypot(grid.point(i)[0] - grid.point(j)[1], grid.point(i)[1] - grid.point(j)[0]);
  });
  statistics counts;
  const auto bounds =
      saddlepoint::find_bounds(in_batches<any_game>{a}, {},
                               {.stats = &counts, .row_axes = grid.axes, .column_axes = grid.axes});
  EXPECT_EQ(bounds->maximin, 0);
  EXPECT_DOUBLE_EQ(bounds->minimax, std::sqrt(2) * 64 / 63);
  EXPECT_LE(per_line(counts, grid.lines()), 150);
}

// One cell, which no climb would meet, spoils the saddlepoint, ties with it, or leaves it alone.
TEST(guess, no_answer_rests_on_it) {
  constexpr std::size_t n = 400;
  const posed bowl(smooth::saddles[0], n, n);
  const oracle::answer plain = oracle::solve(bowl);
  const std::size_t row = plain.rows.at(0);
  const std::size_t column = plain.columns.at(0);
  for (const saddlepoint::cell odd :
       {saddlepoint::cell{row, 0}, {row, 389}, {7, column}, {7, 389}}) {
    for (const double change : {-9.0, 0.0, 9.0}) {
      const any_game a(n, n, [&](std::size_t i, std::size_t j) {
        return i == odd.row && j == odd.column ? bowl(row, column) + change : bowl(i, j);
      });
      EXPECT_TRUE(agrees(a, oracle::solve(a))) << odd.row << ' ' << odd.column << ' ' << change;
      EXPECT_TRUE(agrees(in_batches<any_game>{a}, oracle::solve(a)));
    }
  }
}

// Also axes that are a lie: the noise has no neighbours.
TEST(guess, axes_change_no_answer) {
  using bowl = smooth::convex_concave::bowl;
  for (const smooth::side& grid : {smooth::side{{20, 15}}, {{7, 6, 8}}, {{2, 150}}}) {
    const saddlepoint::options settings{.row_axes = grid.axes, .column_axes = grid.axes};
    const auto expect_agreement = [&](const auto& entries) {
      const any_game a(grid.lines(), grid.lines(), entries);
      EXPECT_TRUE(agrees(in_batches<any_game>{a}, oracle::solve(a), {}, settings));
      EXPECT_TRUE(agrees(a, oracle::solve(a, std::greater{}), std::greater{}, settings));
    };
    for (const double coupling : {0.0, 0.5, 4.0})
      expect_agreement(smooth::convex_concave(grid, bowl::quadratic, coupling, grid.lines()));
    for (const families::family kind : families::all)
      expect_agreement(families::generated(kind, grid.lines(), grid.lines()));
  }
}

TEST(guess, axes_must_fit_the_shape) {
  const any_game a(6, 4, [](std::size_t, std::size_t) { return 0.0; });
  EXPECT_THROW(saddlepoint::find(a, {}, {.row_axes = {2, 2}}), std::invalid_argument);
  EXPECT_THROW(saddlepoint::find(a, {}, {.column_axes = {4, 0}}), std::invalid_argument);
  EXPECT_TRUE(saddlepoint::find(a, {}, {.row_axes = {2, 1, 3}, .column_axes = {4}}));
}

TEST(guess, is_named_when_the_budget_cannot_prove_it) {
  constexpr std::size_t n = 100'000;
  const any_game a = computed(posed(smooth::saddles[0], n, n));
  const auto truth = saddlepoint::find_strict(a);
  const auto expect_named = [&](auto ask, bool of_rows, bool of_columns) {
    try {
      ask(saddlepoint::options{.max_queries = 3000});
      ADD_FAILURE();
    } catch (const saddlepoint::search_limit_error<double>& stop) {
      EXPECT_TRUE(!of_rows || stop.candidate_row().value().line == truth->row);
      EXPECT_TRUE(!of_columns || stop.candidate_column().value().line == truth->column);
      const auto& line = of_rows ? *stop.candidate_row() : *stop.candidate_column();
      EXPECT_EQ(line.worst.value, truth->value);
      EXPECT_LT(line.entries_read, 3000);
    }
  };
  expect_named([&](const auto& how) { saddlepoint::find(a, {}, how); }, true, true);
  expect_named([&](const auto& how) { saddlepoint::find_strict(a, {}, how); }, true, true);
  expect_named([&](const auto& how) { saddlepoint::find_bounds(a, {}, how); }, true, true);
  expect_named([&](const auto& how) { saddlepoint::find_safest_row(a, {}, how); }, true, false);
  expect_named([&](const auto& how) { saddlepoint::find_safest_column(a, {}, how); }, false, true);
}

TEST(guess, noise_is_told_from_a_few_cells) {
  const families::generated noise(families::family::planted, 1000, 1000);
  const saddlepoint::options settings;
  saddlepoint::detail::meter counter(settings);
  EXPECT_FALSE(looks_smooth(saddlepoint::detail::metered_view(noise, counter), std::less{}));
  EXPECT_LE(counter.queries(), 24);
}

}  // namespace
