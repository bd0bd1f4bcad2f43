// Exact minimax and maximin, by branch and bound on the frontier.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/line_walk.hpp"

namespace saddlepoint::detail {

// The first line whose extreme is best; nothing if a scan would find it sooner. Each round reads
// the most promising rival whole, which may improve the record, and a little of every other.
template <class Axis, class M, class Compare>
std::optional<std::size_t> safest_line(frontier<M, Compare>& known, Axis axis) {
  const std::uint64_t start = known.a.counter().queries();
  const auto bounds = known.bounds(axis);
  line_walk<Axis, M, Compare> rivals(known);
  std::optional<std::size_t> record;
  const auto may_win = [&](std::size_t line) {
    if (!record) return true;
    return line < *record ? !bounds.worse(bounds[line], bounds[*record])
                          : bounds.worse(bounds[*record], bounds[line]);
  };
  while (!rivals.lines.empty()) {
    const std::size_t best = bounds.best_of(rivals.lines);
    if (rivals.finished()) return best;
    known.read_line(axis, best);
    if (may_win(best)) record = best;
    rivals.lines.select(rivals.lines,
                        [&](std::size_t line) { return line != best && may_win(line); });
    if (rivals.lines.empty()) break;
    if (scan_is_cheaper(known, known.a.counter().queries() - start, rivals.reads_left())) {
      return std::nullopt;
    }
    rivals.advance();
    rivals.lines.keep_from(0, may_win);
  }
  return record;
}

template <class M, class Compare>
bounds<value_t<M>> exact_bounds(frontier<M, Compare>& known) {
  const auto row = safest_line(known, row_axis{});
  const auto column = row ? safest_line(known, column_axis{}) : std::nullopt;
  if (!column) return scan<M, Compare>(known.a, known.less).exact_bounds();
  return {known.bounds(column_axis{})[*column], *column, known.bounds(row_axis{})[*row], *row};
}

}  // namespace saddlepoint::detail
