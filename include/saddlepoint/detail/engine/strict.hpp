// From a settled frontier to the strict saddlepoint.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "saddlepoint/detail/common/in_groups.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"
#include "saddlepoint/detail/reading/rounds.hpp"

namespace saddlepoint::detail {

// Half of the final check: whether `candidate` is strictly worse than the rest of its line.
template <class Axis, class View, class Compare>
bool passes_check(frontier<View, Compare>& known, Axis axis,
                  const entry<value_t<View>>& candidate) {
  const std::size_t line = Axis::line_of({candidate.row, candidate.column});
  const std::size_t own = Axis::across::line_of({candidate.row, candidate.column});
  const auto& whole = known.whole(axis);
  if (whole && whole->line == line) return !whole->tied && whole->position == own;

  const std::size_t length = Axis::across::lines(known.a);
  const bool singly = known.plan.spares_every_read();
  std::size_t round = singly ? 1 : tuning::first_check_round;
  for (std::size_t first = 0; first < length;) {
    if (first == own) ++first;
    const std::size_t count = std::min(round, (first < own ? own : length) - first);
    std::size_t better = 0;
    known.a.gather(count, along_line<Axis>{line, first},
                   [&better, &less = known.less, value = candidate.value](std::size_t, cell,
                                                                          const value_t<View>& x) {
                     better += Axis::worse(less, value, x) ? 1 : 0;
                   });
    if (better != count) return false;
    first += count;
    if (!singly) round = known.plan.batches() ? length : 2 * round;
  }
  return true;
}

// A strict saddlepoint is the only entry of its row that reaches the value, and the only one of
// its column. On a settled frontier it is therefore the witness of both bounds. Leaves in `rows`
// those whose witness could be it, at most one for each column.
template <class View, class Compare>
void find_candidates(frontier<View, Compare>& known, const value_t<View>& value, line_list& rows) {
  rows.select(known.live(row_axis{}), known.bounds(row_axis{}).no_worse_than(value));
  const line_index* const witnesses = known.bounds(row_axis{}).witnesses;
  const auto reaches = known.bounds(column_axis{}).no_worse_than(value);
  if (rows.size() <= 1) {
    if (!rows.empty() && !reaches(witnesses[rows[0]])) rows.clear();
    return;
  }
  // Two candidates in one column refute each other, so it does not matter which is kept.
  const buffer<bool> claimed(known.a.cols());
  std::fill_n(claimed.data(), known.a.cols(), false);
  std::size_t kept = 0;
  in_groups(
      0, rows.size(),
      [=, listed = rows.data()](std::size_t k) { return cell{listed[k], witnesses[listed[k]]}; },
      [&, out = rows.data(), claimed = claimed.data()](cell at) {
        if (!std::exchange(claimed[at.column], true) && reaches(at.column))
          out[kept++] = static_cast<line_index>(at.row);
      });
  rows.truncate(kept);
}

// The candidates hold `value` in distinct rows and columns. The cell in one's row and another's
// column refutes the first unless it is below the value, and the second unless it is above.
template <class View, class Compare>
void knock_out(frontier<View, Compare>& known, const value_t<View>& value, line_list& candidates) {
  line_index* const rows = candidates.data();
  const line_index* const witnesses = known.bounds(row_axis{}).witnesses;
  while (candidates.size() > 1) {
    std::size_t winners = 0;
    known.a.gather(
        candidates.size() / 2,
        [=](std::size_t k) { return cell{rows[2 * k], witnesses[rows[2 * k + 1]]}; },
        [&](std::size_t k, cell, const value_t<View>& x) {
          const std::size_t below = known.less(x, value) ? 1 : 0;
          const std::size_t above = known.less(value, x) ? 1 : 0;
          rows[winners] = rows[2 * k + above];
          winners += below + above;
        });
    if (candidates.size() % 2 == 1) rows[winners++] = rows[candidates.size() - 1];
    candidates.truncate(winners);
  }
}

// The extreme of a line that was read whole, if no line of its side has a better bound. No other
// line of that side can then hold a strict saddlepoint.
template <class Axis, class View, class Compare>
std::optional<entry<value_t<View>>> leading_extreme(frontier<View, Compare>& known, Axis axis) {
  const auto& whole = known.whole(axis);
  const auto bounds = known.bounds(axis);
  if (!whole || bounds.worse(bounds[whole->line], known.best_live_bound(axis))) {
    return std::nullopt;
  }
  const cell at = Axis::at(whole->line, whole->position);
  return entry<value_t<View>>{at.row, at.column, bounds[whole->line]};
}

template <class View, class Compare>
std::optional<entry<value_t<View>>> only_candidate(frontier<View, Compare>& known) {
  if (auto extreme = leading_extreme(known, column_axis{})) return extreme;
  if (auto extreme = leading_extreme(known, row_axis{})) return extreme;
  const value_t<View> value = known.best_column ? known.bounds(column_axis{})[*known.best_column]
                                                : known.best_live_bound(column_axis{});
  line_list rows(known.a.rows());
  find_candidates(known, value, rows);
  knock_out(known, value, rows);
  if (rows.empty()) return std::nullopt;
  return known.witness(rows[0]);
}

template <class View, class Compare>
std::optional<entry<value_t<View>>> strict_from_settled(frontier<View, Compare>& known) {
  if (known.has_empty_side()) return std::nullopt;
  auto candidate = only_candidate(known);
  if (!candidate) return std::nullopt;
  // A line that was read whole is checked for free, so it goes first.
  const auto check = [&](auto first, auto second) {
    return passes_check(known, first, *candidate) && passes_check(known, second, *candidate);
  };
  const bool strict = known.whole(column_axis{}) ? check(column_axis{}, row_axis{})
                                                 : check(row_axis{}, column_axis{});
  return strict ? candidate : std::nullopt;
}

}  // namespace saddlepoint::detail
