// `max_queries` in the searches, the certificates and the stacks.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "families.hpp"
#include "limited.hpp"
#include "oracle.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

using limited::counting_matrix;
using limited::expect_limit_kept;
using search_stop = saddlepoint::search_limit_error<double>;

struct batched_and_tiled : counting_matrix {
  void read(std::span<const saddlepoint::cell> cells, std::vector<double>& out) const {
    for (const saddlepoint::cell at : cells) out.push_back((*this)(at.row, at.column));
  }
  template <class Visit>
  void for_each_tile(Visit visit) const {
    visit(0, 0, static_cast<const counting_matrix&>(*this));
  }
};

template <class Test>
void for_each_family(Test test) {
  for (const families::family kind : families::all) {
    for (const auto& [rows, cols] : {std::pair{1U, 1U}, {3U, 4U}, {40U, 31U}}) {
      SCOPED_TRACE(testing::Message() << name(kind) << ' ' << rows);
      const families::generated a(kind, rows, cols);
      test(a, oracle::solve(a));
    }
  }
}

// The first rests on minimax and the second on maximin, so they hold without a saddlepoint too.
void expect_true_bounds(const search_stop& stop, const families::generated& a,
                        const oracle::answer& truth) {
  if (const auto& lower = stop.lower()) {
    EXPECT_EQ(lower->value, a(lower->row, lower->column));
    EXPECT_LE(lower->value, a(truth.minimax_row, truth.minimax_column));
  }
  if (const auto& upper = stop.upper()) {
    EXPECT_EQ(upper->value, a(upper->row, upper->column));
    EXPECT_GE(upper->value, a(truth.maximin_row, truth.maximin_column));
  }
}

TEST(query_limit, every_algorithm_keeps_it_and_gives_true_bounds) {
  for_each_family([](const families::generated& plain, const oracle::answer& truth) {
    for (const saddlepoint::algorithm method : saddlepoint::all_algorithms) {
      expect_limit_kept(plain, [&](const counting_matrix& a, const auto& settings) {
        try {
          const auto all = saddlepoint::find(a, method, {}, settings);
          EXPECT_TRUE(all.rows == truth.rows && all.columns == truth.columns);
        } catch (const search_stop& stop) {
          expect_true_bounds(stop, plain, truth);
          throw;
        }
      });
    }
  });
}

TEST(query_limit, batches_and_tiles_keep_it) {
  for_each_family([](const families::generated& plain, const oracle::answer& truth) {
    expect_limit_kept(plain, [&](const counting_matrix& a, const auto& settings) {
      EXPECT_EQ(saddlepoint::find_bounds(batched_and_tiled{a}, {}, settings)->row,
                truth.minimax_row);
    });
    expect_limit_kept(plain, [&](const counting_matrix& a, const auto& settings) {
      const auto scan = saddlepoint::algorithm::scan;
      EXPECT_EQ(saddlepoint::find(batched_and_tiled{a}, scan, {}, settings).rows, truth.rows);
    });
  });
}

TEST(query_limit, certificates_dominance_and_the_value_test_keep_it) {
  for_each_family([](const families::generated& plain, const oracle::answer& truth) {
    const counting_matrix uncounted(plain.rows(), plain.cols(), plain);
    const saddlepoint::certificate proof = saddlepoint::certify(uncounted).proof;
    expect_limit_kept(plain, [&](const counting_matrix& a, const auto& settings) {
      EXPECT_EQ(check(uncounted, saddlepoint::certify(a, {}, settings).proof).reason, "");
    });
    expect_limit_kept(plain, [&](const counting_matrix& a, const auto& settings) {
      EXPECT_EQ(check(a, proof, {}, settings).reason, "");
    });
    expect_limit_kept(plain, [&](const counting_matrix& a, const auto& settings) {
      EXPECT_EQ(remove_dominated(a, saddlepoint::dominance::weak, {}, settings).steps,
                remove_dominated(uncounted, saddlepoint::dominance::weak).steps);
    });
    expect_limit_kept(plain, [&](const counting_matrix& a, const auto& settings) {
      const double minimax = plain(truth.minimax_row, truth.minimax_column);
      EXPECT_EQ(test_value(a, minimax, {}, settings).saddlepoint.has_value(), truth.strict);
    });
  });
}

// It holds a NaN wherever the function was not called.
TEST(query_limit, memory_is_read_as_a_function_is) {
  for (const families::family kind : families::all) {
    const families::generated plain(kind, 90, 80);
    const oracle::answer truth = oracle::solve(plain);
    for (const auto method : {saddlepoint::algorithm::automatic, saddlepoint::algorithm::scan}) {
      for (const std::uint64_t limit : {100, 300, 1000, 7200}) {
        const auto outcome = [&](const auto& a) {
          saddlepoint::statistics counts;
          std::optional<std::vector<std::size_t>> rows;
          try {
            rows = saddlepoint::find(a, method, {}, {.stats = &counts, .max_queries = limit}).rows;
            EXPECT_EQ(rows, truth.rows);
          } catch (const search_stop& stop) {
            expect_true_bounds(stop, plain, truth);
          }
          return std::pair(rows, counts.queries);
        };
        std::vector<double> shown(7200, std::numeric_limits<double>::quiet_NaN());
        const auto expected = outcome(counting_matrix(
            90, 80, [&](std::size_t i, std::size_t j) { return shown[i * 80 + j] = plain(i, j); }));
        EXPECT_EQ(outcome(saddlepoint::dense_view(shown.data(), 90, 80)), expected) << name(kind);
      }
    }
  }
}

TEST(query_limit, a_search_of_a_million_lines_reads_two_cells_for_each) {
  const families::generated plain(families::family::planted, 500'000, 500'000);
  const counting_matrix a(plain.rows(), plain.cols(), plain);
  EXPECT_EQ(saddlepoint::find_strict(a, {}, {.max_queries = 2'000'000})->value, 0.5);
  try {
    saddlepoint::find_strict(a, {}, {.max_queries = 900'000});
    FAIL();
  } catch (const search_stop& stop) {
    ASSERT_TRUE(stop.lower() && stop.upper());
    EXPECT_TRUE(stop.lower()->value <= 0.5 && 0.5 <= stop.upper()->value);
  }
}

TEST(query_limit, only_the_stored_entries_of_a_sparse_matrix_count) {
  const std::vector<int> starts{0, 1, 3};
  const std::vector<int> columns{1, 0, 1};
  const std::vector<double> values{1, 2, 3};
  const saddlepoint::sparse_view a(2, 2, starts.data(), columns.data(), values.data());
  saddlepoint::statistics counts;
  EXPECT_EQ(saddlepoint::find(a, {}, {.stats = &counts, .max_queries = 3}).value, 1);
  EXPECT_EQ(counts.queries, 3);
  EXPECT_THROW(saddlepoint::find(a, {}, {.max_queries = 2}), search_stop);
}

TEST(query_limit, an_error_of_a_search_within_the_function_passes_through) {
  const counting_matrix a(3, 3, [](auto, auto) -> double { throw search_stop(77, {}, {}); });
  for (const std::optional<std::uint64_t> limit : {std::optional<std::uint64_t>(), {5}}) {
    try {
      saddlepoint::find(a, {}, {.max_queries = limit});
      FAIL();
    } catch (const search_stop& stop) {
      EXPECT_EQ(stop.queries(), 77);
    }
  }
}

TEST(query_limit, an_empty_matrix_needs_none) {
  const counting_matrix a(0, std::size_t{1} << 40, nullptr);
  EXPECT_FALSE(saddlepoint::find(a, {}, {.max_queries = 0}));
  EXPECT_FALSE(test_value(a, 1.0, {}, {.max_queries = 0}).saddlepoint);
}

TEST(query_limit, a_stack_is_read_whole_or_not_at_all) {
  const std::vector<double> entries{1, 2, 3, 4, 0, 1, 1, 0};
  const saddlepoint::stack_view games(entries.data(), 2, 2, 2);
  std::vector<saddlepoint::game_answer<double>> answers(2);
  saddlepoint::statistics counts;
  EXPECT_THROW(find_each(games, answers, {}, {.stats = &counts, .max_queries = 7}),
               saddlepoint::query_limit_error);
  EXPECT_EQ(counts.queries, 0);
  find_each(games, answers, {}, {.stats = &counts, .max_queries = 8});
  EXPECT_TRUE(answers[0].found && counts.queries == 8);
}

}  // namespace
