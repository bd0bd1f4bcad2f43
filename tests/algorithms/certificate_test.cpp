// Certificates: true ones are made and accepted, and no false one is accepted.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "matrices.hpp"
#include "oracle.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace suite {
namespace {

using saddlepoint::cell;
using saddlepoint::certificate;
using saddlepoint::claim;
using saddlepoint::statistics;
using shape = std::pair<std::size_t, std::size_t>;

bool is_true(const certificate& proof, const oracle::answer& truth) {
  if (proof.claims == claim::safest_row) return proof.at.row == truth.minimax_row;
  if (proof.claims == claim::safest_column) return proof.at.column == truth.maximin_column;
  if (proof.claims == claim::no_saddlepoint) return !truth.found();
  if (proof.claims == claim::no_strict_saddlepoint) return !truth.strict;
  return (truth.strict || proof.claims == claim::saddlepoint) &&
         std::ranges::binary_search(truth.rows, proof.at.row) &&
         std::ranges::binary_search(truth.columns, proof.at.column);
}

// `held` is `a` in some other form; `method` is an algorithm, or nothing.
template <class M, class... Method>
void expect_proved(const any_matrix& a, const M& held, order less, Method... method) {
  if (testing::Test::HasFailure()) return;
  const oracle::answer truth = oracle::solve(a, less);
  const auto [all, proof] = saddlepoint::certify(held, method..., less);
  const auto [strict, strict_proof] = saddlepoint::certify_strict(held, method..., less);
  EXPECT_EQ(all.rows, truth.rows);
  EXPECT_EQ(strict.has_value(), truth.strict);
  const claim if_tied = truth.found() ? claim::saddlepoint : claim::no_saddlepoint;
  EXPECT_EQ(proof.claims, truth.strict ? claim::strict_saddlepoint : if_tied);
  EXPECT_EQ(strict_proof.claims,
            truth.strict ? claim::strict_saddlepoint : claim::no_strict_saddlepoint);
  EXPECT_EQ(check(a, proof, less).reason, "") << describe(a);
  EXPECT_EQ(check(a, strict_proof, less).reason, "") << describe(a);
}

template <class M>
void expect_one_and_safest_proved(const any_matrix& a, const M& held, order less) {
  if (testing::Test::HasFailure()) return;
  const oracle::answer truth = oracle::solve(a, less);
  const auto one = saddlepoint::certify_one(held, less);
  const auto row = saddlepoint::certify_safest_row(held, less);
  const auto column = saddlepoint::certify_safest_column(held, less);
  EXPECT_EQ(one.answer.has_value(), truth.found());
  for (const certificate& proof : {one.proof, row.proof, column.proof}) {
    EXPECT_EQ(check(a, proof, less).reason, "") << describe(a);
    EXPECT_TRUE(is_true(proof, truth)) << describe(a);
  }
  if (a.rows() == 0 || a.cols() == 0) return;
  EXPECT_EQ(row.proof.claims, claim::safest_row);
  EXPECT_EQ(column.proof.claims, claim::safest_column);
  EXPECT_EQ(row.answer->value, a(row.proof.at.row, row.proof.at.column));
  EXPECT_EQ(column.answer->value, a(column.proof.at.row, column.proof.at.column));
}

// Tiny matrices, then the families under both orders.
template <class Visit>
void for_each_case(Visit visit) {
  for (const auto& [m, n] : {shape{0, 2}, {2, 0}, {1, 1}, {1, 3}, {3, 1}, {2, 3}, {3, 2}}) {
    for_each_table(m, n, 3, [&](const any_matrix& a) { visit(a, order{}); });
  }
  for_each_table(3, 3, 2, [&](const any_matrix& a) { visit(a, order{.reversed = true}); });
  for (const families::family kind : families::all) {
    SCOPED_TRACE(families::name(kind));
    for (const auto& [m, n] : {shape{9, 9}, {120, 120}, {300, 11}, {11, 300}}) {
      visit(generate(kind, m, n), order{});
      visit(generate(kind, m, n), order{.reversed = true});
    }
  }
}

TEST(certify, proves_the_answer_of_every_algorithm) {
  for_each_case([](const any_matrix& a, order less) {
    for (const auto which : saddlepoint::all_algorithms) {
      SCOPED_TRACE(name(which));
      expect_proved(a, a, less, which);
    }
  });
}

TEST(certify, proves_one_saddlepoint_and_the_safest_lines) {
  for_each_case([](const any_matrix& a, order less) { expect_one_and_safest_proved(a, a, less); });
}

TEST(certify, reads_no_more_than_the_search_alone) {
  for (const families::family kind : families::all) {
    for (const bool expensive : {false, true}) {
      const any_matrix a = generate(kind, 3000, 2000);
      statistics alone;
      statistics proved;
      find_strict(a, order{}, {.stats = &alone, .expensive = expensive});
      const auto result = certify_strict(a, order{}, {.stats = &proved, .expensive = expensive});
      EXPECT_EQ(proved.queries, alone.queries) << families::name(kind);
      EXPECT_EQ(check(a, result.proof, order{}).reason, "") << families::name(kind);
    }
  }
}

// Batched and tiled at once, and counting how it is used.
struct remote_matrix {
  const any_matrix& a;
  mutable int single_reads = 0;
  mutable int batches = 0;
  mutable int passes = 0;

  std::size_t rows() const { return a.rows(); }
  std::size_t cols() const { return a.cols(); }
  double operator()(std::size_t i, std::size_t j) const { return ++single_reads, a(i, j); }

  void read(std::span<const cell> cells, std::vector<double>& out) const {
    ++batches;
    for (const cell at : cells) out.push_back(a(at.row, at.column));
  }

  template <class F>
  void for_each_tile(F visit) const {
    ++passes;
    for (std::size_t i = 0; i < rows(); ++i) {
      visit(i, 0, any_matrix(1, cols(), [&](std::size_t, std::size_t j) { return a(i, j); }));
    }
  }
};

TEST(certify, proves_answers_for_batched_matrices) {
  for_each_case([](const any_matrix& a, order less) { expect_proved(a, remote_matrix{a}, less); });
}

TEST(certify, keeps_batches_and_is_checked_in_one) {
  for (const auto kind : {families::family::uniform, families::family::planted}) {
    const any_matrix a = generate(kind, 5000, 5000);
    const remote_matrix searched{a};
    const certificate proof = saddlepoint::certify_strict(searched, order{}).proof;
    EXPECT_EQ(searched.single_reads, 0);
    EXPECT_LE(searched.batches, 60);

    const remote_matrix checked{a};
    statistics stats;
    EXPECT_TRUE(saddlepoint::check(checked, proof, order{}, {.stats = &stats}));
    EXPECT_EQ(checked.single_reads, 0);
    EXPECT_EQ(checked.batches, 1);
    EXPECT_LE(stats.queries, 15000U);
  }
}

TEST(certify, scans_a_tiled_matrix_in_one_pass) {
  const any_matrix a = generate(families::family::uniform, 40, 30);
  const remote_matrix tiled{a};
  const auto result = saddlepoint::certify(tiled, saddlepoint::algorithm::scan, order{});
  EXPECT_EQ(result.proof.claims, claim::no_saddlepoint);
  EXPECT_EQ(check(a, result.proof, order{}).reason, "");
  EXPECT_EQ(tiled.passes, 1);
  EXPECT_EQ(tiled.single_reads + tiled.batches, 0);
}

struct sparse_rows {
  std::vector<std::size_t> starts{0};
  std::vector<std::size_t> columns;
  std::vector<double> values;

  void add(std::size_t column, double value) {
    columns.push_back(column);
    values.push_back(value);
  }
  void end_row() { starts.push_back(columns.size()); }
  auto view(std::size_t cols) const {
    return saddlepoint::sparse_view(starts.size() - 1, cols, starts.data(), columns.data(),
                                    values.data());
  }
};

TEST(certify, proves_answers_for_sparse_matrices) {
  for_each_case([](const any_matrix& source, order less) {
    // Shifted, so that the absent zeros fall between the other values.
    const any_matrix a(source.rows(), source.cols(),
                       [&](std::size_t i, std::size_t j) { return source(i, j) - 1; });
    sparse_rows sparse;
    for (std::size_t i = 0; i < a.rows(); sparse.end_row(), ++i) {
      for (std::size_t j = 0; j < a.cols(); ++j) {
        if (a(i, j) != 0) sparse.add(j, a(i, j));
      }
    }
    expect_proved(a, sparse.view(a.cols()), less);
    expect_one_and_safest_proved(a, sparse.view(a.cols()), less);
    const any_matrix mirrored(a.cols(), a.rows(), saddlepoint::transposed(a));
    expect_proved(mirrored, sparse.view(a.cols()).transpose(), less);
  });
}

TEST(certify, takes_linear_time_on_a_sparse_matrix) {
  const std::size_t n = 20000;
  sparse_rows identity;
  for (std::size_t i = 0; i < n; identity.end_row(), ++i) identity.add(i, 1);
  std::uint64_t comparisons = 0;
  const auto result = saddlepoint::certify(identity.view(n), order{.comparisons = &comparisons});
  EXPECT_EQ(result.proof.claims, claim::no_saddlepoint);
  EXPECT_LE(comparisons, 40 * n);
  EXPECT_EQ(check(identity.view(n), result.proof, order{}).reason, "");
}

// Every well-formed certificate for a 2 × 3 matrix, and many that are not.
std::vector<certificate> every_small_certificate() {
  std::vector<certificate> all;
  const auto nth_cell = [](std::size_t k) { return cell{k / 3, k % 3}; };
  for (std::size_t k = 0; k < 6; ++k) {
    all.push_back({2, 3, claim::saddlepoint, nth_cell(k)});
    all.push_back({2, 3, claim::strict_saddlepoint, nth_cell(k)});
    for (std::size_t w = 0; w < 9; ++w) {
      all.push_back({2, 3, claim::safest_row, nth_cell(k), {w % 3, w / 3}});
      all.push_back({2, 3, claim::safest_column, nth_cell(k), {}, {w % 2, w / 2 % 2, w / 4}});
    }
  }
  for (std::size_t w = 0; w < 72; ++w) {
    certificate proof{
        2, 3, claim::no_saddlepoint, {}, {w % 3, w / 3 % 3}, {w / 9 % 2, w / 18 % 2, w / 36}};
    all.push_back(proof);
    proof.claims = claim::no_strict_saddlepoint;
    all.push_back(proof);
    for (std::size_t r = 0; r < 42; ++r) {
      proof.rivals = {nth_cell(r % 6)};
      if (r < 36) proof.rivals.push_back(nth_cell(r / 6));
      all.push_back(proof);
    }
  }
  return all;
}

TEST(check, accepts_no_false_claim_about_any_small_matrix) {
  const std::vector<certificate> proofs = every_small_certificate();
  for_each_table(2, 3, 3, [&](const any_matrix& a) {
    const oracle::answer truth = oracle::solve(a);
    int accepted = 0;
    for (const certificate& proof : proofs) {
      if (!check(a, proof, order{})) continue;
      ++accepted;
      ASSERT_TRUE(is_true(proof, truth)) << describe(a);
    }
    EXPECT_GT(accepted, 0);
  });
}

void expect_rejected(const any_matrix& a, const certificate& proof, const std::string& words,
                     const std::vector<cell>& cells = {}) {
  const saddlepoint::check_result result = check(a, proof, order{});
  EXPECT_FALSE(result);
  EXPECT_NE(result.reason.find(words), std::string::npos) << result.reason;
  EXPECT_EQ(result.cells, cells) << result.reason;
}

constexpr std::size_t huge = std::numeric_limits<std::size_t>::max();

TEST(check, says_why_a_saddlepoint_is_rejected) {
  const any_matrix a = table(2, 2, {1, 1, 2, 0});
  EXPECT_TRUE(check(a, {2, 2, claim::saddlepoint, {0, 0}}, order{}));
  EXPECT_FALSE(check(a, {2, 2, claim::saddlepoint, {0, 0}}, order{.reversed = true}));
  expect_rejected(a, {2, 2, claim::strict_saddlepoint, {0, 0}}, "ties with another in its row",
                  {{0, 0}, {0, 1}});
  expect_rejected(a, {2, 2, claim::saddlepoint, {0, 1}}, "beaten by another in its column",
                  {{0, 1}, {1, 1}});
  expect_rejected(a, {2, 2, claim::saddlepoint, {huge, 0}}, "outside the matrix");
  expect_rejected(a, {2, 2, claim::saddlepoint, {0, 0}, {0, 0}}, "no witnesses");
  expect_rejected(a, {2, 3, claim::saddlepoint}, "for a 2 x 3 matrix, but this one is 2 x 2");
  expect_rejected(table(0, 0, {}), {0, 0, claim::saddlepoint}, "outside the matrix");
}

TEST(check, says_why_an_absence_is_rejected) {
  const any_matrix a = table(2, 2, {1, 1, 2, 0});
  const auto no_strict = [](std::vector<std::size_t> rows, std::vector<std::size_t> columns,
                            std::vector<cell> rivals) {
    return certificate{2,
                       2,
                       claim::no_strict_saddlepoint,
                       {},
                       std::move(rows),
                       std::move(columns),
                       std::move(rivals)};
  };
  EXPECT_TRUE(check(a, no_strict({0, 0}, {0, 1}, {{0, 1}}), order{}));
  expect_rejected(a, no_strict({0}, {0, 1}, {}), "one witness for each row");
  expect_rejected(a, no_strict({0, 0}, {0, 1, 1}, {}), "one witness for each column");
  expect_rejected(a, no_strict({huge, 0}, {0, 1}, {}), "row's witness is outside");
  expect_rejected(a, no_strict({0, 0}, {0, 2}, {}), "column's witness is outside");
  expect_rejected(a, no_strict({0, 0}, {0, 1}, {}), "has no rival", {{0, 0}});
  expect_rejected(a, no_strict({0, 0}, {0, 1}, {{0, 2}}), "rival is outside");
  expect_rejected(a, no_strict({0, 0}, {0, 1}, {{0, 0}}), "not another cell", {{0, 0}, {0, 0}});
  expect_rejected(a, no_strict({0, 0}, {0, 1}, {{0, 1}, {0, 1}}), "more rivals");
  expect_rejected(a, no_strict({0, 0}, {0, 1}, {{1, 0}}), "not tied or beaten", {{0, 0}, {1, 0}});
  expect_rejected(a, no_strict({1, 1}, {0, 0}, {{0, 0}}), "leave room", {{1, 1}, {0, 0}});
  expect_rejected(a, {2, 2, claim::no_saddlepoint, {}, {0, 0}, {0, 1}}, "leave room",
                  {{0, 0}, {0, 0}});
}

TEST(check, says_why_a_safest_line_is_rejected) {
  const any_matrix a = table(3, 2, {5, 1, 2, 3, 3, 0});
  EXPECT_TRUE(check(a, {3, 2, claim::safest_row, {1, 1}, {0, 1, 0}}, order{}));
  EXPECT_TRUE(check(a, {3, 2, claim::safest_column, {1, 0}, {}, {1, 2}}, order{}));
  expect_rejected(a, {3, 2, claim::safest_row, {1, 0}, {0, 0, 0}}, "beaten by another in its row",
                  {{1, 0}, {1, 1}});
  expect_rejected(a, {3, 2, claim::safest_row, {1, 1}, {0, 1, 1}}, "safer or earlier row",
                  {{1, 1}, {2, 1}});
  expect_rejected(a, {3, 2, claim::safest_row, {2, 0}, {0, 1, 0}}, "safer or earlier row",
                  {{2, 0}, {1, 1}});
  expect_rejected(a, {3, 2, claim::safest_row, {1, huge}, {0, 1, 0}}, "cell is outside");
  expect_rejected(a, {3, 2, claim::safest_row, {1, 1}, {0, 1}}, "one witness for each row");
  expect_rejected(a, {3, 2, claim::safest_column, {1, 0}, {}, {1, 3}}, "witness is outside");
  expect_rejected(a, {3, 2, claim::safest_column, {1, 0}, {0}, {1, 2}}, "only the witnesses");
}

TEST(check, names_a_nan_that_it_reads) {
  const any_matrix a = table(1, 2, {1, std::nan("")});
  EXPECT_THROW((void)check(a, {1, 2, claim::saddlepoint}, order{}), saddlepoint::nan_error);
}

}  // namespace
}  // namespace suite
