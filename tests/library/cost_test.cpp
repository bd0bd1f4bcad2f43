// Ceilings on what the default engine reads.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include "agree.hpp"
#include "any_game.hpp"
#include "families.hpp"

namespace {

using families::family;
using families::generated;
using saddlepoint::statistics;

constexpr std::array<std::pair<std::size_t, std::size_t>, 3> large_shapes{
    {{100'000, 100'000}, {100'000, 300}, {300, 100'000}}};

bool has_planted_saddlepoint(family kind) {
  return kind == family::planted || kind == family::planted_99 || kind == family::filled;
}

TEST(cost, find_strict_reads_at_most_two_and_a_half_entries_per_line) {
  for (const auto kind : families::all) {
    for (const auto& [m, n] : large_shapes) {
      for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        SCOPED_TRACE(testing::Message() << families::name(kind) << ' ' << m << 'x' << n);
        const generated a(kind, m, n, seed);
        const any_game lazy = computed(a);
        statistics counts;
        const auto found = saddlepoint::find_strict(lazy, {}, {.stats = &counts});
        EXPECT_LE(2 * counts.queries, 5 * (m + n));

        const in_batches<any_game> batched{lazy};
        EXPECT_EQ(saddlepoint::find_strict(batched, {}, {.stats = &counts}).has_value(),
                  found.has_value());
        EXPECT_LE(2 * batched.served.queries, 5 * (m + n));
        EXPECT_LE(batched.served.rounds, 60);
        EXPECT_EQ(counts.queries, batched.served.queries);
        EXPECT_EQ(counts.rounds, batched.served.rounds);

        if (has_planted_saddlepoint(kind)) {
          ASSERT_TRUE(found);
          EXPECT_EQ(found->row, a.planted_row());
          EXPECT_EQ(found->column, a.planted_column());
        }
      }
    }
  }
}

TEST(cost, expensive_entries_are_read_at_most_twice_per_line) {
  for (const auto kind : families::all) {
    for (const std::size_t m : {1, 2, 3, 10, 77, 3000}) {
      for (const std::size_t n : {1, 2, 5, 77, 2000}) {
        statistics counts;
        saddlepoint::find_strict(computed(generated(kind, m, n)), {},
                                 {.stats = &counts, .expensive = true});
        EXPECT_LE(counts.queries, 2 * (m + n) - 3) << families::name(kind) << ' ' << m << 'x' << n;
      }
    }
  }
}

TEST(cost, find_is_near_linear_unless_the_answer_needs_every_entry) {
  constexpr std::size_t n = 20'000;
  for (const auto kind : families::all) {
    if (kind == family::constant) continue;
    statistics counts;
    saddlepoint::find(computed(generated(kind, n, n)), {}, {.stats = &counts});
    EXPECT_LE(counts.queries, 12 * n) << families::name(kind);
  }
}

// Every line is a candidate, since the value fills the diagonal, and none is a saddle line.
TEST(cost, ties_that_refute_each_other_are_cheap) {
  constexpr std::size_t n = 20'000;
  const generated noise(family::uniform, n, n);
  statistics counts;
  const auto all = saddlepoint::find(
      any_game(n, n, [&](std::size_t i, std::size_t j) { return i == j ? 0.5 : noise(i, j); }), {},
      {.stats = &counts});
  EXPECT_FALSE(all);
  EXPECT_LE(counts.queries, 12 * n);
}

TEST(cost, find_never_reads_much_more_than_the_matrix) {
  statistics counts;
  const auto all =
      saddlepoint::find(computed(generated(family::constant, 600, 500)), {}, {.stats = &counts});
  EXPECT_EQ(all.rows.size() * all.columns.size(), 600 * 500);
  EXPECT_LE(counts.queries, 600 * 500 * 9 / 8);
}

TEST(cost, bounds_prune) {
  constexpr std::size_t n = 5000;
  for (const auto kind : {family::planted, family::sum, family::smooth, family::by_column}) {
    statistics counts;
    saddlepoint::find_bounds(computed(generated(kind, n, n)), {}, {.stats = &counts});
    EXPECT_LE(counts.queries, 12 * n) << families::name(kind);
  }
  statistics counts;
  saddlepoint::find_bounds(computed(generated(family::uniform, 2000, 2000)), {},
                           {.stats = &counts});
  EXPECT_LE(counts.queries, 2000 * 2000 * 3 / 4);
}

namespace detail = saddlepoint::detail;

// A search of uniform noise, stopped once every line has its first bound.
struct first_bounds {
  first_bounds(std::size_t m, std::size_t n, std::uint64_t seed = 1)
      : a(computed(generated(family::uniform, m, n, seed))) {
    give_first_bounds(known, chooser);
  }

  using view_type = detail::metered_view<any_game>;

  any_game a;
  saddlepoint::options settings;
  detail::meter counter{settings};
  view_type view{a, counter};
  detail::frontier<view_type, std::less<>> known{
      view, {}, detail::plan_for<any_game, std::less<>>(view)};
  detail::cut_chooser<view_type, std::less<>> chooser{known};
};

// Sorting them all would take Θ(m log m) comparisons.
TEST(cost, champions_are_few_however_thin_the_matrix) {
  for (const auto& [m, n] : {std::pair{1 << 20, 2}, {2, 1 << 20}}) {
    first_bounds search(m, n);
    search.chooser.choose();
    EXPECT_LE(search.chooser.best().rows.size() + search.chooser.best().columns.size(), 1024 + 2);
  }
}

// Some are nominated while the diagonal is being read. Were one of those outdated by a later read,
// the frontier could pass for settled.
TEST(cost, the_first_champions_include_the_best_line_of_each_side) {
  for (const auto& [m, n] : {std::pair{3000, 3000}, {3000, 1100}, {1100, 3000}, {9000, 300}}) {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      first_bounds search(m, n, seed);
      const auto expect_best = [&](auto axis, std::size_t lines, auto champions) {
        search.chooser.nominate(axis, lines);
        const auto best = search.known.bounds(axis).best_of(search.known.live(axis));
        EXPECT_EQ(std::ranges::count(champions, best), 1) << lines << " lines, seed " << seed;
      };
      expect_best(detail::row_axis{}, m, search.chooser.best().rows);
      expect_best(detail::column_axis{}, n, search.chooser.best().columns);
    }
  }
}

// The sweeps often leave one column here, and a few rows that refute it.
TEST(cost, a_last_line_is_not_read_whole_when_few_lines_cross_it) {
  for (std::size_t n = 3000; n < 3020; ++n) {
    statistics counts;
    EXPECT_FALSE(saddlepoint::find_strict(computed(generated(family::cyclic, n, n)), {},
                                          {.stats = &counts}));
    EXPECT_LE(2 * counts.queries, 5 * n) << n;
  }
}

TEST(cost, the_value_is_linear_however_many_entries_tie) {
  constexpr std::size_t n = 100'000;
  statistics counts;
  EXPECT_EQ(saddlepoint::value_if_saddlepoint_exists(computed(generated(family::constant, n, n)),
                                                     {}, {.stats = &counts}),
            1.0);
  EXPECT_LE(counts.queries, 2 * n);
}

}  // namespace
