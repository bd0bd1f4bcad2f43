// The lemmas of the paper, and those behind `linear`, as properties of random matrices.
#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "matrices.hpp"
#include "oracle.hpp"
#include "saddlepoint/detail/paper/named.hpp"

namespace suite {
namespace {

namespace detail = saddlepoint::detail;
using saddlepoint::verdict;
using entry = saddlepoint::entry<double>;

// The same cases on every run, unless the caller sets RC_PARAMS.
[[maybe_unused]] const int seeded = setenv("RC_PARAMS", "seed=1 max_success=400", 0);

// From `low` to `high` inclusive, whatever size RapidCheck is at.
std::size_t pick(std::size_t low, std::size_t high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

// A family, with its values rounded so that there are many ties, some or none.
any_matrix pick_matrix(std::size_t rows, std::size_t cols) {
  const families::generated a(*rc::gen::elementOf(families::all), rows, cols, pick(0, 1 << 20));
  const double scale = *rc::gen::element(2.0, 10.0, 1e12);
  std::vector<double> entries = a.materialise();
  for (double& value : entries) value = std::round(value * scale);
  return table(rows, cols, std::move(entries));
}

any_matrix pick_square(std::size_t largest) {
  const std::size_t n = pick(1, largest);
  return pick_matrix(n, n);
}

any_matrix pick_rectangle(std::size_t largest) {
  const std::size_t rows = pick(1, largest);
  return pick_matrix(rows, pick(1, largest));
}

double pick_entry(const any_matrix& a) {
  const std::size_t i = pick(0, a.rows() - 1);
  return a(i, pick(0, a.cols() - 1));
}

double row_maximum(const any_matrix& a, std::size_t i) {
  double greatest = a(i, 0);
  for (std::size_t j = 1; j < a.cols(); ++j) greatest = std::max(greatest, a(i, j));
  return greatest;
}

double column_minimum(const any_matrix& a, std::size_t j) {
  double least = a(0, j);
  for (std::size_t i = 1; i < a.rows(); ++i) least = std::min(least, a(i, j));
  return least;
}

// The paper's [C, R]: the values of the pseudo-saddlepoints.
struct range {
  explicit range(const any_matrix& a) {
    const oracle::answer truth = oracle::solve(a);
    c = a(truth.maximin_row, truth.maximin_column);
    r = a(truth.minimax_row, truth.minimax_column);
  }
  bool holds(double value) const { return c <= value && value <= r; }

  double c;
  double r;
};

// Any pseudo-saddlepoint of a square of `a`, not only one that an algorithm would return.
entry pick_pseudo(const any_matrix& a, std::size_t top, std::size_t left, std::size_t length) {
  const any_matrix square(length, length,
                          [&](std::size_t i, std::size_t j) { return a(top + i, left + j); });
  const range values(square);
  std::vector<entry> all;
  for (std::size_t i = top; i < top + length; ++i) {
    for (std::size_t j = left; j < left + length; ++j) {
      if (values.holds(a(i, j))) all.push_back({i, j, a(i, j)});
    }
  }
  RC_ASSERT_FALSE(all.empty());  // The observation that every matrix has one.
  return all[pick(0, all.size() - 1)];
}

RC_GTEST_PROP(section_2, a_saddlepoint_fixes_the_value_of_every_pseudo_saddlepoint, ()) {
  const any_matrix a = pick_square(8);
  const oracle::answer truth = oracle::solve(a);
  RC_PRE(truth.found());
  RC_ASSERT(pick_pseudo(a, 0, 0, a.rows()).value == a(truth.rows[0], truth.columns[0]));
}

RC_GTEST_PROP(section_2, the_two_searches_never_both_fail, ()) {
  const any_matrix a = pick_rectangle(12);
  const double s = pick_entry(a) + *rc::gen::element(0.0, 0.0, 0.5);
  const auto row = detail::horizontal_search(a, s, order{}, {0, 0});
  const auto column = detail::vertical_search(a, s, order{}, {0, 0});
  RC_ASSERT(row.has_value() || column.has_value());

  const detail::staircase_exits together = detail::search_staircases(a, s, order{});
  RC_ASSERT_FALSE(together.row != row || together.column != column);
}

RC_GTEST_PROP(section_2, each_verdict_is_true, ()) {
  const any_matrix a = pick_rectangle(12);
  const range values(a);
  const oracle::answer truth = oracle::solve(a);
  const double s = *rc::gen::element(pick_entry(a), values.c, values.r, values.c + 0.5);
  const auto test = saddlepoint::test_value(a, s, order{});
  RC_ASSERT(test.saddlepoint.has_value() == (test.outcome == verdict::found));
  RC_ASSERT((test.outcome == verdict::found) == (truth.strict && s == values.c));
  if (test.outcome == verdict::greater) RC_ASSERT(values.r > s);
  if (test.outcome == verdict::smaller) RC_ASSERT(values.c < s);
  if (test.outcome == verdict::none) RC_ASSERT(!truth.strict && values.holds(s));
}

RC_GTEST_PROP(section_2, pseudo_saddlepoints_of_squares_give_one_of_the_rectangle, ()) {
  const any_matrix a = pick_rectangle(14);
  const auto any_pseudo = std::bind_front(pick_pseudo, std::cref(a));
  RC_ASSERT(
      range(a).holds(detail::pseudo_by_squares(a.rows(), a.cols(), any_pseudo, order{}).value));
}

// The real working set, beside a plain list of what the paper's H would hold.
struct listed_set : detail::working_set<double, order> {
  listed_set() : working_set(order{}) {}

  void remove_least() {
    unlist(least());
    working_set::remove_least();
  }
  void remove_greatest() {
    unlist(greatest());
    working_set::remove_greatest();
  }
  void replace_extremes(triplet between) {
    unlist(least());
    unlist(greatest());
    listed.push_back(between);
    working_set::replace_extremes(between);
  }
  void unlist(const triplet& t) {
    const auto same = [&](const triplet& u) { return u.row == t.row && u.column == t.column; };
    RC_ASSERT(std::erase_if(listed, same) == 1U);
  }

  std::vector<triplet> listed;
};

void assert_p1_to_p3(const any_matrix& a, const listed_set& h) {
  std::set<std::size_t> rows;
  std::set<std::size_t> columns;
  std::multiset<double> values;
  for (const auto& t : h.listed) {
    RC_ASSERT(t.value == a(t.row, t.column));
    rows.insert(t.row);
    columns.insert(t.column);
    values.insert(t.value);
  }
  RC_ASSERT(h.least().value == *values.begin() && h.greatest().value == *values.rbegin());
  RC_ASSERT(rows.size() == values.size() && columns.size() == values.size());  // P1
  for (std::size_t k = 0; k < a.rows(); ++k) {
    RC_ASSERT(rows.contains(k) || row_maximum(a, k) >= *values.rbegin());       // P2
    RC_ASSERT(columns.contains(k) || column_minimum(a, k) <= *values.begin());  // P3
  }
}

RC_GTEST_PROP(section_3, p1_to_p3_hold_after_each_step, ()) {
  const any_matrix a = pick_square(20);
  const order less;
  listed_set h;
  h.assign_diagonal(a.rows(), a);
  for (std::size_t k = 0; k < a.rows(); ++k) h.listed.push_back({a(k, k), k, k});
  for (std::size_t size = a.rows(); h.is_spread(); --size) {
    detail::shrink_working_set(h, a, less);
    RC_ASSERT(h.listed.size() == size - 1 && h.size() == size - 1);
    assert_p1_to_p3(a, h);
  }
}

RC_GTEST_PROP(section_4, a_pseudo_saddlepoint_of_the_block_matrix_is_one_of_the_whole, ()) {
  const any_matrix a = pick_square(16);
  const detail::intervals blocks{a.rows(), pick(1, a.rows())};
  const auto any_pseudo = [&](std::size_t top, std::size_t left) {
    return pick_pseudo(a, top, left, blocks.width);
  };
  std::vector<double> pseudos;
  pseudos.reserve(blocks.count() * blocks.count());
  for (std::size_t k = 0; k < blocks.count() * blocks.count(); ++k) {
    pseudos.push_back(
        any_pseudo(blocks.start(k / blocks.count()), blocks.start(k % blocks.count())).value);
  }
  const range whole(a);
  const range of_blocks(table(blocks.count(), blocks.count(), pseudos));
  RC_ASSERT(whole.holds(of_blocks.c) && whole.holds(of_blocks.r));

  detail::working_set<entry, detail::by_value<order>> h({});
  RC_ASSERT(whole.holds(detail::pseudo_by_blocks(h, blocks, any_pseudo, order{}).value));
}

RC_GTEST_PROP(section_5, transform_only_narrows_the_range, ()) {
  const any_matrix a = pick_square(24);
  detail::transformed_square<any_matrix> b(a);
  b.assign(0, 0, a.rows());
  const any_matrix values(a.rows(), a.rows(), [&](std::size_t i, std::size_t j) {
    const entry e = b(i, j);
    RC_ASSERT(e.value == a(e.row, e.column));
    return e.value;
  });
  while (b.overridden() < b.length()) {
    const range before(values);
    b.override_half(order{});
    const range after(values);
    RC_ASSERT(before.holds(after.c) && before.holds(after.r));
  }
}

RC_GTEST_PROP(section_5, all_but_a_few_diagonal_boxes_are_uniform, ()) {
  const std::size_t n = pick(2, 3000);
  const any_matrix a = generate(*rc::gen::elementOf(families::all), n, n);
  const detail::intervals boxes{n, detail::ceil_lg(n)};
  detail::transformed_square<any_matrix> b(a);
  b.assign(0, 0, n);
  detail::transform(b, 2 * boxes.width, order{});
  RC_ASSERT(b.overridden() + boxes.width <= n);

  std::size_t mixed = 0;
  for (std::size_t k = 0; k < boxes.count(); ++k) {
    const std::size_t first = boxes.start(k);
    const std::size_t last = first + boxes.width - 1;
    if (!b.is_uniform(first, last + 1)) {
      ++mixed;
    } else {
      for (std::size_t i = first; i < last; ++i) RC_ASSERT(b(i, i).value == b(last, last).value);
    }
  }
  RC_ASSERT(mixed <= boxes.width + 3);
}

RC_GTEST_PROP(section_5, selection_partitions_around_the_right_item, ()) {
  const any_matrix a = pick_matrix(pick(1, 400), 1);
  std::vector<double> items(a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) items[i] = a(i, 0);
  std::vector<double> sorted = items;
  std::ranges::sort(sorted);
  const std::size_t nth = pick(0, items.size() - 1);

  detail::select_nth(std::span(items), nth, order{});
  std::ranges::sort(std::span(items).first(nth));
  std::ranges::sort(std::span(items).subspan(nth + 1));
  RC_ASSERT(items == sorted);
}

using remainder = detail::remainder<any_matrix, order>;

// Whichever pseudo-saddlepoint of the remainder is found, it must lead to one of the input.
void assert_leads_to_pseudo(const any_matrix& a, const remainder& rest) {
  const range whole(a);
  const auto assert_pseudo = [&](const entry& e) {
    RC_ASSERT(whole.holds(e.value) && e.value == a(e.row, e.column));
  };
  if (const auto settled = rest.settled()) return assert_pseudo(*settled);
  const oracle::answer truth = oracle::solve(rest, rest.order());
  for (const auto& [i, j] : {std::pair(truth.maximin_row, truth.maximin_column),
                             std::pair(truth.minimax_row, truth.minimax_column)}) {
    assert_pseudo(rest.clamp({i, j, rest(i, j)}));
  }
}

RC_GTEST_PROP(section_6, the_first_phase_deletes_a_fraction_and_keeps_the_answer, ()) {
  const any_matrix a = pick_rectangle(40);
  remainder rest(a, order{});
  while (!rest.settled()) {
    rest.make_tall();
    const std::size_t cells = rest.rows() * rest.cols();
    if (const auto pseudo = detail::delete_by_median(rest)) {
      RC_ASSERT(range(a).holds(pseudo->value));
      return;
    }
    RC_ASSERT(4 * rest.rows() * rest.cols() <= 3 * cells);
    assert_leads_to_pseudo(a, rest);
  }
}

RC_GTEST_PROP(section_6, the_second_phase_deletes_a_fraction_and_keeps_the_answer, ()) {
  const std::size_t n = pick(1, 8);
  const any_matrix a = pick_matrix(pick(4 * n + 1, 150), n);
  remainder rest(a, order{});
  while (rest.rows() > 4 * n) {
    const std::size_t rows = rest.rows();
    detail::delete_by_heap(rest);
    RC_ASSERT(6 * rest.rows() <= 5 * rows);
    assert_leads_to_pseudo(a, rest);
  }
}

RC_GTEST_PROP(linear, a_round_deletes_a_third_of_the_rows_and_keeps_the_answer, ()) {
  const any_matrix a = pick_rectangle(90);
  std::size_t reads = 0;
  const any_matrix counted(a.rows(), a.cols(),
                           [&](std::size_t i, std::size_t j) { return ++reads, a(i, j); });
  remainder rest(counted, order{});
  while (!rest.settled()) {
    rest.make_tall();
    const std::size_t rows = rest.rows();
    reads = 0;
    detail::delete_third_of_rows(rest);
    RC_ASSERT(3 * reads <= 4 * (rows + rest.cols()));
    RC_ASSERT(rest.settled().has_value() || 3 * rest.rows() <= 2 * rows);
    assert_leads_to_pseudo(a, rest);
  }
}

// An item that was released but not yet popped is corrupted.
RC_GTEST_PROP(linear, the_soft_heap_corrupts_at_most_a_quarter, ()) {
  const any_matrix keys = pick_matrix(pick(1, 1000), 1);
  const std::size_t pushes_per_pop = pick(1, 1000);
  detail::soft_heap<double, order> heap(0, order{});
  std::multiset<double> uncorrupted;
  std::vector<double> released;
  std::size_t pushed = 0;
  std::size_t popped = 0;
  while (popped < keys.rows()) {
    if (pushed < keys.rows() && pushed < (popped + 1) * pushes_per_pop) {
      uncorrupted.insert(keys(pushed, 0));
      heap.push(keys(pushed++, 0), released);
    } else {
      heap.pop(released);
      ++popped;
    }
    for (const double key : std::exchange(released, {})) {
      RC_ASSERT_FALSE(uncorrupted.extract(key).empty());
    }
    RC_ASSERT(4 * (pushed - popped - uncorrupted.size()) <= pushed);
    RC_ASSERT(heap.empty() == uncorrupted.empty());
    if (!heap.empty()) RC_ASSERT(heap.top() == *uncorrupted.rbegin());
  }
  RC_ASSERT(heap.empty());
}

}  // namespace
}  // namespace suite
