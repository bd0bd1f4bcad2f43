// From a settled frontier to the strict saddlepoint.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"

namespace saddlepoint::detail {

// Whether `value`, at `at`, is strictly worse than the rest of its line. Most false candidates
// fail early, so the rounds start small.
template <class Axis, class M, class Compare>
bool dominates_line(frontier<M, Compare>& known, cell at, const value_t<M>& value) {
  const std::size_t line = Axis::line_of(at);
  const std::size_t own = Axis::across::line_of(at);
  const auto& complete = known.template side<Axis>().complete;
  if (complete && complete->line == line) return !complete->tied && complete->position == own;

  const std::size_t others = Axis::across::lines(known.a) - 1;
  const bool singly = !batched_matrix<M> && known.a.counter().settings().expensive;
  std::size_t round = singly ? 1 : 256;
  for (std::size_t done = 0; done < others;) {
    const std::size_t count = std::min(round, others - done);
    bool holds = true;
    known.a.gather(
        count, [=](std::size_t k) { return Axis::at(line, done + k + (done + k < own ? 0 : 1)); },
        [&](std::size_t, cell, const value_t<M>& x) {
          holds &= known.template worse<Axis>(value, x);
        });
    if (!holds) return false;
    done += count;
    if (!singly) round = batched_matrix<M> ? others : 4096;
  }
  return true;
}

// A strict saddlepoint is the only entry of its row that reaches the value, and the only one of
// its column. On a settled frontier it is therefore the witness of both bounds.
template <class M, class Compare>
std::vector<cell> strict_candidates(frontier<M, Compare>& known, const value_t<M>& value) {
  std::vector<bool> claimed(known.a.cols());
  std::vector<bool> shared(known.a.cols());
  std::vector<cell> candidates;
  const line_list& rows = known.template side<row_axis>().live;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (known.less(value, known.template bound<row_axis>(rows[k]))) continue;
    const std::size_t column = known.witness(rows[k]).column;
    if (known.less(known.template bound<column_axis>(column), value)) continue;
    if (claimed[column]) {
      shared[column] = true;
    } else {
      claimed[column] = true;
      candidates.push_back({rows[k], column});
    }
  }
  std::erase_if(candidates, [&](cell at) { return shared[at.column]; });
  return candidates;
}

// The candidates hold `value` in distinct rows and columns. The cell in one's row and another's
// column refutes the first unless it is below the value, and the second unless it is above.
template <class M, class Compare>
void knock_out(frontier<M, Compare>& known, std::vector<cell>& candidates,
               const value_t<M>& value) {
  std::vector<cell> winners;
  while (candidates.size() > 1) {
    winners.clear();
    if (candidates.size() % 2 == 1) winners.push_back(candidates.back());
    known.a.gather(
        candidates.size() / 2,
        [&](std::size_t k) { return cell{candidates[2 * k].row, candidates[2 * k + 1].column}; },
        [&](std::size_t k, cell, const value_t<M>& x) {
          if (known.less(x, value)) {
            winners.push_back(candidates[2 * k]);
          } else if (known.less(value, x)) {
            winners.push_back(candidates[2 * k + 1]);
          }
        });
    candidates.swap(winners);
  }
}

// Whether a line that was read whole has the best bound of its side. No other line of that side
// can then hold a strict saddlepoint.
template <class Axis, class M, class Compare>
bool complete_line_leads(frontier<M, Compare>& known) {
  const auto& complete = known.template side<Axis>().complete;
  return complete &&
         !known.template worse<Axis>(known.template bound<Axis>(complete->line),
                                     known.template bound<Axis>(known.template best_live<Axis>()));
}

template <class Axis, class M, class Compare>
std::optional<entry<value_t<M>>> strict_in_complete_line(frontier<M, Compare>& known) {
  const complete_line& complete = *known.template side<Axis>().complete;
  const cell at = Axis::at(complete.line, complete.position);
  const value_t<M> value = known.template bound<Axis>(complete.line);
  if (complete.tied || !dominates_line<typename Axis::across>(known, at, value)) {
    return std::nullopt;
  }
  return entry<value_t<M>>{at.row, at.column, value};
}

template <class M, class Compare>
std::optional<entry<value_t<M>>> strict_from_settled(frontier<M, Compare>& known) {
  if (complete_line_leads<column_axis>(known)) return strict_in_complete_line<column_axis>(known);
  if (complete_line_leads<row_axis>(known)) return strict_in_complete_line<row_axis>(known);

  const value_t<M> value =
      known.template bound<column_axis>(known.template best_live<column_axis>());
  std::vector<cell> candidates = strict_candidates(known, value);
  knock_out(known, candidates, value);
  if (candidates.empty() || !dominates_line<row_axis>(known, candidates[0], value) ||
      !dominates_line<column_axis>(known, candidates[0], value)) {
    return std::nullopt;
  }
  return known.witness(candidates[0].row);
}

}  // namespace saddlepoint::detail
