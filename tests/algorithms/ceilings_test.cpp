// Ceilings on reads and comparisons. Sorting adds one comparison per row each time n doubles, so an
// n lg n algorithm breaks them; `heap` is run beside the others to show that it does.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "adversary.hpp"
#include "methods.hpp"
#include "saddlepoint/detail/paper/named.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"

namespace suite {
namespace {

namespace detail = saddlepoint::detail;
using families::family;
using saddlepoint::algorithm;

// Per line of the longer side.
struct cost {
  double comparisons;
  double reads;
};

template <class Search>
cost cost_of(const Search& search, const any_matrix& a) {
  std::uint64_t comparisons = 0;
  std::uint64_t reads = 0;
  const any_matrix counted(a.rows(), a.cols(),
                           [&](std::size_t i, std::size_t j) { return ++reads, a(i, j); });
  search(counted, order{.comparisons = &comparisons});
  const auto lines = static_cast<double>(std::max(a.rows(), a.cols()));
  return {static_cast<double>(comparisons) / lines, static_cast<double>(reads) / lines};
}

cost pseudo_cost(algorithm which, family kind, int lg_n, std::size_t depth = 0) {
  const std::size_t n = std::size_t{1} << lg_n;
  return cost_of(named(which, {.depth = depth}).pseudo, generate(kind, n, n));
}

TEST(ceilings, comparisons_grow_more_slowly_than_sorting) {
  const auto meets_ceilings = [](algorithm which) {
    const double small = pseudo_cost(which, family::planted, 10).comparisons;
    const double large = pseudo_cost(which, family::planted, 20).comparisons;
    return std::pair(large <= 25, large - small <= 7);
  };
  for (const auto which :
       {algorithm::blocked, algorithm::log_star, algorithm::log_log, algorithm::linear}) {
    EXPECT_EQ(meets_ceilings(which), std::pair(true, true)) << name(which);
  }
  EXPECT_EQ(meets_ceilings(algorithm::heap), std::pair(false, false));
}

TEST(ceilings, linear_grows_by_at_most_a_quarter_from_2_to_the_10_to_2_to_the_20) {
  for (const family kind : {family::uniform, family::sum, family::cyclic}) {
    EXPECT_LE(pseudo_cost(algorithm::linear, kind, 20).comparisons,
              1.25 * pseudo_cost(algorithm::linear, kind, 10).comparisons)
        << families::name(kind);
  }
}

// Checks every algorithm on a fresh matrix from `make`.
template <class Make>
void expect_within_ceilings(Make make) {
  for (const auto& [which, ceiling] : {std::pair{algorithm::heap, cost{55, 2}},
                                       {algorithm::blocked, {30, 4}},
                                       {algorithm::log_star, {22, 4.5}},
                                       {algorithm::log_log, {36, 15}},
                                       {algorithm::linear, {38, 7}}}) {
    const cost spent = cost_of(named(which).pseudo, make());
    EXPECT_LE(spent.comparisons, ceiling.comparisons) << name(which);
    EXPECT_LE(spent.reads, ceiling.reads) << name(which);
  }
}

TEST(ceilings, hold_on_every_family_and_shape) {
  for (const family kind : families::all) {
    SCOPED_TRACE(families::name(kind));
    expect_within_ceilings([&] { return generate(kind, 8192, 8192); });
    expect_within_ceilings([&] { return generate(kind, 8192, 256); });
    expect_within_ceilings([&] { return generate(kind, 256, 8192); });
  }
}

TEST(ceilings, hold_against_the_adversary) {
  for (const adversary& fresh : adversary::all(4096, 4096)) {
    adversary opponent = fresh;
    expect_within_ceilings([&] { return (opponent = fresh).matrix(); });
  }
}

TEST(ceilings, heap_reads_at_most_2n_minus_1_entries) {
  for (std::size_t n = 1; n <= 300; ++n) {
    saddlepoint::statistics stats;
    named(algorithm::heap, {.stats = &stats}).pseudo(generate(family::uniform, n, n, n), {});
    EXPECT_EQ(stats.queries, 2 * n - 1);  // Without ties it needs them all.
  }
}

TEST(ceilings, the_early_stop_trades_comparisons_for_reads) {
  for (const auto which : {algorithm::blocked, algorithm::log_star}) {
    const cost baseline = pseudo_cost(which, family::planted, 17, 1);
    const cost one_cut = pseudo_cost(which, family::planted, 17, 2);
    EXPECT_LT(baseline.reads, 2);
    EXPECT_LT(one_cut.reads, 4.01);
    EXPECT_LT(one_cut.comparisons, 0.7 * baseline.comparisons);
    EXPECT_GT(pseudo_cost(which, family::planted, 17).reads, one_cut.reads + 1);
  }
}

// Sides go 300, 9, 4, 2, 1. If a level did not run, allowing it would not change the cost.
TEST(ceilings, every_level_runs_with_the_cut_offs_lowered) {
  std::set<double> blocked;
  std::set<double> log_star;
  for (std::size_t depth = 1; depth <= 4; ++depth) {
    const auto comparisons = [&](auto pseudo) {
      const auto search = [&](const any_matrix& a, order less) {
        const saddlepoint::options settings;
        detail::meter counter(settings);
        pseudo(detail::metered_view(a, counter), less, detail::recursion_limits{depth, 1});
      };
      return cost_of(search, generate(family::planted, 300, 300)).comparisons;
    };
    using view = detail::metered_view<any_matrix>;
    blocked.insert(comparisons(detail::blocked_pseudo<view, order>));
    log_star.insert(comparisons(detail::log_star_pseudo<view, order>));
  }
  EXPECT_EQ(blocked.size(), 4U);
  EXPECT_EQ(log_star.size(), 4U);
}

// A p × p corner of saddlepoints of value 0.5, which no other entry has.
any_matrix with_tied_corner(std::size_t n, std::size_t p) {
  return {n, n,
          [=, noise = families::generated(family::uniform, n, n)](std::size_t i, std::size_t j) {
            if (i >= n - p) return j >= n - p ? 0.5 : noise(i, j) / 2;
            return j >= n - p ? 0.5 + noise(i, j) / 2 : noise(i, j);
          }};
}

TEST(ceilings, locating_costs_a_line_per_tie_and_never_much_over_the_matrix) {
  for (const auto which : {algorithm::heap, algorithm::blocked, algorithm::log_star,
                           algorithm::log_log, algorithm::linear}) {
    const method m = named(which);
    const auto extra_reads = [&](const any_matrix& a) {
      return cost_of(m.all, a).reads - cost_of(m.pseudo, a).reads;
    };
    for (const std::size_t p : {1, 2, 5}) {
      const any_matrix a = with_tied_corner(3000, p);
      EXPECT_EQ(m.all(a, {}).rows.size(), p);
      EXPECT_LE(extra_reads(a), 2 * p + 4) << m;
    }
    EXPECT_LE(extra_reads(generate(family::constant, 200, 200)), 200 + 4) << m;
  }
}

// After McIlroy's adversary for quicksort: an item has no value until it meets another without one,
// and then the likely pivot gets the least value left. Plain quickselect takes quadratic time.
double comparisons_per_item_against_a_hostile_order(std::size_t n) {
  std::vector<std::size_t> value(n, n);
  std::size_t assigned = 0;
  std::size_t likely_pivot = 0;
  double comparisons = 0;
  const auto less = [&](std::size_t x, std::size_t y) {
    ++comparisons;
    if (value[x] == n && value[y] == n) value[x == likely_pivot ? x : y] = assigned++;
    if (value[x] == n || value[y] == n) likely_pivot = value[x] == n ? x : y;
    return value[x] < value[y];
  };
  std::vector<std::size_t> items(n);
  std::iota(items.begin(), items.end(), std::size_t{0});
  detail::select_nth(std::span(items), n / 2, less);
  return comparisons / static_cast<double>(n);
}

TEST(ceilings, selection_is_linear_against_a_hostile_order) {
  EXPECT_LE(comparisons_per_item_against_a_hostile_order(1 << 10), 16);
  EXPECT_LE(comparisons_per_item_against_a_hostile_order(1 << 18), 16);
}

}  // namespace
}  // namespace suite
