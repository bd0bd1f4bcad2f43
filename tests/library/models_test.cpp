// The default engine on smooth and ordered models: its answers, and ceilings on what it reads.
#include "models.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "agree.hpp"
#include "any_game.hpp"

namespace {

using models::posed;

const models::model& model_named(std::string_view name) {
  return *std::ranges::find(models::all, name, &models::model::name);
}

TEST(models, agree_with_brute_force_in_every_pose) {
  for (const auto& kind : models::all) {
    for (models::pose how : models::ordered_poses) {
      for (const bool shuffled : {false, true}) {
        how.shuffled = shuffled;
        const posed a(kind, how.off_centre ? 70 : 91, 91, how);
        const oracle::answer truth = oracle::solve(a);
        EXPECT_TRUE(how.rows_reversed ? agrees(computed(a), truth)
                                      : agrees(in_batches<any_game>{computed(a)}, truth))
            << a.description();
      }
    }
  }
}

struct ceiling {
  std::uint64_t lines;
  saddlepoint::statistics counts = {};
  saddlepoint::options settings = {.stats = &counts};

  void expect(std::uint64_t per_line, std::uint64_t beyond = 0) const {
    EXPECT_LE(counts.queries, per_line * lines + beyond);
    EXPECT_LE(counts.rounds, 200);
  }
};

// Listing a plateau of a large matrix would take too long for a test.
bool fills_the_matrix(const posed& a, const saddlepoint::entry<double>& one) {
  constexpr std::size_t sample = 100;
  std::size_t ties = 0;
  for (std::size_t k = 0; k < sample; ++k) {
    ties += a(one.row, k * a.cols() / sample) == one.value ? 1 : 0;
    ties += a(k * a.rows() / sample, one.column) == one.value ? 1 : 0;
  }
  return ties > 2;
}

void expect_linear(const models::model& kind, std::size_t n, models::pose how) {
  const posed model(kind, n, n, how);
  SCOPED_TRACE(model.description());
  const any_game lazy = computed(model);
  const in_batches<any_game> a{lazy};
  ceiling most{n + n};

  const auto one = saddlepoint::find_one(a, {}, most.settings);
  most.expect(10);
  const auto bounds = saddlepoint::find_bounds(a, {}, most.settings);
  most.expect(25);
  EXPECT_EQ(one.has_value(), bounds->maximin == bounds->minimax);
  if (n > 2000 && one && fills_the_matrix(model, *one)) return;
  const auto all = saddlepoint::find(a, {}, most.settings);
  most.expect(10, (all.rows.size() + all.columns.size()) * n);
  EXPECT_EQ(static_cast<bool>(all), one.has_value());
}

TEST(ceilings, ordered_models_of_2000_lines_in_every_pose) {
  for (const auto& kind : models::all) {
    for (const models::pose how : models::ordered_poses) {
      if (kind.is_ordered) expect_linear(kind, 2000, how);
    }
  }
}

// Each turn on its own, and all together.
TEST(ceilings, ordered_models_of_100000_lines) {
  for (const auto& kind : models::all) {
    for (const std::size_t pose : {0, 1, 2, 4, 8, 15}) {
      if (kind.is_ordered) expect_linear(kind, 100'000, models::ordered_poses.at(pose));
    }
  }
}

// A row takes about 100 reads to refute, and no column can be refuted.
TEST(models, one_side_that_empties_spares_the_other) {
  for (const bool transposed : {false, true}) {
    const posed a(model_named("sparse_ones"), 5000, 5000, {.transposed = transposed});
    saddlepoint::statistics counts;
    EXPECT_FALSE(saddlepoint::find(computed(a), {}, {.stats = &counts}));
    EXPECT_LE(counts.queries, 160 * 5000);
  }
}

// With its lines shuffled, each column hides its minimum where no neighbour tells.
TEST(models, one_bound_does_not_pay_for_the_other) {
  const posed a(model_named("distance"), 2000, 2000, {.shuffled = true});
  saddlepoint::statistics counts;
  EXPECT_EQ(saddlepoint::find_safest_row(computed(a), {}, {.stats = &counts})->value, 1000);
  EXPECT_LE(counts.queries, 25 * 4000);
  EXPECT_EQ(saddlepoint::find_safest_column(computed(a), {}, {.stats = &counts})->value, 0);
  EXPECT_GE(counts.queries, 100 * 4000);
}

TEST(models, no_question_reads_much_more_than_a_scan) {
  constexpr std::size_t n = 600;
  for (const auto& kind : models::all) {
    const posed a(kind, n, n, {.off_centre = true, .shuffled = true});
    saddlepoint::statistics counts;
    saddlepoint::find(computed(a), {}, {.stats = &counts});
    EXPECT_LE(counts.queries, n * n * 5 / 4) << a.description();
    saddlepoint::find_bounds(computed(a), {}, {.stats = &counts});
    EXPECT_LE(counts.queries, n * n * 5 / 4) << a.description();
  }
}

TEST(walk_order, visits_every_position_once) {
  for (const std::size_t length : {1, 2, 3, 4, 7, 64, 65, 1000}) {
    saddlepoint::detail::walk_order order(length);
    const auto* const offsets = order.first(length);
    std::vector<int> visits(length);
    for (const auto offset : std::span(offsets, length)) ++visits.at(offset);
    EXPECT_EQ(visits, std::vector<int>(length, 1));
    EXPECT_EQ(offsets[0], 0);
  }
}

}  // namespace
