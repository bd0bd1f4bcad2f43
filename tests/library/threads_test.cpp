// Scans on several threads. CI also runs these under ThreadSanitizer.
#include <gtest/gtest.h>

#include <atomic>
#include <cstddef>
#include <functional>
#include <limits>
#include <stdexcept>
#include <thread>

#include "families.hpp"
#include "oracle.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

using families::family;
using families::generated;
using saddlepoint::algorithm;
using saddlepoint::dense_view;
using function_matrix = saddlepoint::lazy_matrix<std::function<double(std::size_t, std::size_t)>>;

constexpr std::size_t m = 1001;  // 8 MB, enough for three threads.
constexpr std::size_t n = 999;

template <class M>
void expect_scan_agrees(const M& a, const oracle::answer& truth) {
  saddlepoint::statistics counts;
  const auto all = saddlepoint::find(a, algorithm::scan, {}, {.stats = &counts, .threads = 3});
  EXPECT_EQ(all.rows, truth.rows);
  EXPECT_EQ(all.columns, truth.columns);
  EXPECT_EQ(all.strict, truth.strict);
  EXPECT_EQ(counts.queries, m * n);
}

TEST(threads, scans_agree_with_brute_force) {
  for (const auto kind : {family::planted, family::near_tie, family::constant, family::by_column}) {
    const auto entries = generated(kind, m, n).materialise();
    const dense_view a(entries.data(), m, n);
    const auto truth = oracle::solve(a);
    expect_scan_agrees(a, truth);
    expect_scan_agrees(function_matrix(m, n, a), truth);
    expect_scan_agrees(transposed(a), oracle::solve(transposed(a)));
  }
}

TEST(threads, a_function_stays_on_the_calling_thread_unless_asked) {
  const auto caller = std::this_thread::get_id();
  std::atomic<int> elsewhere = 0;
  const function_matrix a(m, n, [&](std::size_t, std::size_t) {
    if (std::this_thread::get_id() != caller) ++elsewhere;
    return 0.0;
  });
  EXPECT_EQ(saddlepoint::find(a).rows.size(), m);
  EXPECT_EQ(elsewhere, 0);
}

TEST(threads, errors_and_cancellation_reach_the_caller) {
  auto entries = generated(family::uniform, m, n).materialise();
  const dense_view a(entries.data(), m, n);
  const auto stop = [](const saddlepoint::statistics&) { return false; };
  EXPECT_THROW(saddlepoint::find(a, algorithm::scan, {}, {.progress = stop, .threads = 3}),
               saddlepoint::cancelled);

  const function_matrix failing(m, n, [](std::size_t i, std::size_t) {
    return i == m / 2 ? throw std::range_error("") : 0.0;
  });
  EXPECT_THROW(saddlepoint::find(failing, algorithm::scan, {}, {.threads = 3}), std::range_error);

  entries[700 * n + 13] = std::numeric_limits<double>::quiet_NaN();
  try {
    saddlepoint::find(transposed(a), algorithm::scan, {}, {.threads = 3});
    FAIL();
  } catch (const saddlepoint::nan_error& error) {
    EXPECT_STREQ(error.what(), "NaN at row 13, column 700 (counting from 0)");
  }
}

}  // namespace
