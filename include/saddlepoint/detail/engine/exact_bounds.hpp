// Exact minimax and maximin, by branch and bound on the frontier.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/line_walk.hpp"

namespace saddlepoint::detail {

// The first line whose extreme is best; nothing if it gives way to a scan. Each round reads
// the most promising line whole, which may improve the record, and a little of every other.
template <class Axis, class View, class Compare>
std::optional<std::size_t> safest_line(frontier<View, Compare>& known, Axis axis) {
  const std::uint64_t start = known.reads();
  const auto bounds = known.bounds(axis);
  line_walk<Axis, View, Compare> contenders(known);
  std::optional<std::size_t> record;
  const auto may_win = [&](std::size_t line) {
    if (!record) return true;
    return line < *record ? !bounds.worse(bounds[line], bounds[*record])
                          : bounds.worse(bounds[*record], bounds[line]);
  };
  while (!contenders.lines.empty()) {
    const std::size_t best = bounds.best_of(contenders.lines);
    if (contenders.finished()) return best;
    known.read_line(axis, best);
    if (may_win(best)) record = best;
    contenders.lines.select(contenders.lines,
                            [&](std::size_t line) { return line != best && may_win(line); });
    if (contenders.lines.empty()) break;
    if (known.plan.gives_way(known.reads() - start, contenders.reads_left())) {
      return std::nullopt;
    }
    contenders.advance();
    contenders.lines.keep(may_win);
  }
  return record;
}

template <class View, class Compare>
std::optional<bounds<value_t<View>>> exact_bounds(frontier<View, Compare>& known) {
  const auto row = safest_line(known, row_axis{});
  const auto column = row ? safest_line(known, column_axis{}) : std::nullopt;
  if (!column) return std::nullopt;
  return bounds<value_t<View>>{known.bounds(column_axis{})[*column], *column,
                               known.bounds(row_axis{})[*row], *row};
}

}  // namespace saddlepoint::detail
