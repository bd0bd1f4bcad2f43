// Contests that are played to their end, and what is read before one gives way to a scan.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "agree.hpp"
#include "any_game.hpp"
#include "families.hpp"
#include "models.hpp"

namespace {

namespace detail = saddlepoint::detail;
using models::posed;

template <class Entry>
saddlepoint::dense_view<double> fill(std::vector<double>& memory, std::size_t n,
                                     const Entry& entry) {
  memory.resize(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) memory[i * n + j] = entry(i, j);
  }
  return {memory.data(), n, n};
}

double noise(std::size_t k) { return static_cast<double>(families::mix(k + 1) >> 11); }

// A scan is priced so high that it is never made.
void expect_contests_agree(const posed& a) {
  SCOPED_TRACE(a.description());
  const saddlepoint::options settings;
  detail::meter counter(settings);
  const any_game lazy = computed(a);
  const detail::metered_view view(lazy, counter);
  const detail::planner plan(a.rows(), a.cols(), {.full_pass = 1e18});
  const oracle::answer truth = oracle::solve(a);

  const auto all = detail::engine(view, std::less<>{}, plan).all().value();
  EXPECT_EQ(all.rows, truth.rows);
  EXPECT_EQ(all.columns, truth.columns);
  const auto bounds = detail::engine(view, std::less<>{}, plan).exact_bounds().value();
  EXPECT_EQ(bounds.row, truth.minimax_row);
  EXPECT_EQ(bounds.column, truth.maximin_column);
  EXPECT_EQ(bounds.minimax, a(truth.minimax_row, truth.minimax_column));
  EXPECT_EQ(bounds.maximin, a(truth.maximin_row, truth.maximin_column));
}

TEST(giving_way, contests_that_never_do_agree_with_brute_force) {
  for (const auto& kind : models::all) {
    expect_contests_agree(posed(kind, 170, 260, {.off_centre = true, .shuffled = true}));
    expect_contests_agree(posed(kind, 260, 170, {.transposed = true, .shuffled = true}));
    expect_contests_agree(posed(kind, 200, 200));
  }
}

TEST(giving_way, memory_without_order_is_scanned_after_a_few_reads_a_line) {
  constexpr std::size_t n = 1000;
  std::vector<double> memory;
  saddlepoint::statistics counts;
  const auto expect_early_scan = [&] {
    EXPECT_GE(counts.queries, n * n);
    EXPECT_LE(counts.queries, n * n + 3 * (n + n));
  };
  const auto hidden = [](std::size_t i, std::size_t j) { return families::mix(i) % n == j; };
  const auto hinge = [](std::size_t i, std::size_t j) { return i > j ? i - j : 0; };

  saddlepoint::find_bounds(fill(memory, n, [](auto i, auto j) { return noise(i * n + j); }), {},
                           {.stats = &counts});
  expect_early_scan();
  saddlepoint::find_bounds(fill(memory, n, hidden), {}, {.stats = &counts});
  expect_early_scan();
  saddlepoint::find_one(fill(memory, n, hidden), {}, {.stats = &counts});
  expect_early_scan();
  saddlepoint::find(fill(memory, n, hinge), {}, {.stats = &counts});
  expect_early_scan();
}

TEST(giving_way, ordered_memory_of_2000_lines_is_not_scanned) {
  constexpr std::size_t n = 2000;
  std::vector<double> memory;
  for (const auto& kind : models::all) {
    if (!kind.is_ordered) continue;
    const auto a = fill(memory, n, posed(kind, n, n));
    saddlepoint::statistics counts;
    saddlepoint::find_bounds(a, {}, {.stats = &counts});
    EXPECT_LE(counts.queries, 25 * (n + n)) << kind.name;
    saddlepoint::find_one(a, {}, {.stats = &counts});
    EXPECT_LE(counts.queries, 10 * (n + n)) << kind.name;
  }
}

// `solve` allows this search only a few reads for each line.
TEST(giving_way, the_opening_finds_the_saddlepoints_of_ordered_functions) {
  for (const auto& kind : models::all) {
    for (const models::pose how : models::ordered_poses) {
      const posed model(kind, 1000, 1000, how);
      const any_game a = computed(model);
      if (!kind.is_ordered || !saddlepoint::find_one(a)) continue;
      const saddlepoint::options settings;
      detail::meter counter(settings);
      const detail::metered_view view(a, counter);
      const auto plan = detail::plan_for<any_game, std::less<>>(view);
      EXPECT_TRUE(detail::engine(view, std::less<>{}, plan).open().value().is_saddlepoint)
          << model.description();
    }
  }
}

template <class Entry>
bool looks_ordered(const Entry& entry) {
  std::vector<double> memory;
  const auto a = fill(memory, 500, entry);
  const saddlepoint::options settings;
  detail::meter counter(settings);
  const detail::metered_view view(a, counter);
  return detail::looks_ordered(view, std::less<>{});
}

TEST(looks_ordered, tells_slopes_and_steps_from_noise_and_flats) {
  EXPECT_TRUE(looks_ordered([](auto i, auto j) { return i * j; }));
  EXPECT_TRUE(looks_ordered([](auto i, auto j) { return i > j; }));
  EXPECT_FALSE(looks_ordered([](auto i, auto j) { return i == j; }));
  EXPECT_FALSE(looks_ordered([](auto i, auto j) { return noise(i * 500 + j); }));
  EXPECT_FALSE(looks_ordered([](auto i, auto /*j*/) { return noise(i); }));
  EXPECT_FALSE(looks_ordered([](auto /*i*/, auto j) { return noise(j); }));
  EXPECT_FALSE(looks_ordered([](auto i, auto j) { return noise(i + j); }));
  EXPECT_FALSE(looks_ordered([](auto i, auto j) { return noise(500 + i - j); }));
}

}  // namespace
