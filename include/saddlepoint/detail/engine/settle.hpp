// Settles the frontier by sweeps.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "saddlepoint/detail/engine/cut.hpp"
#include "saddlepoint/detail/engine/first_bounds.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/sweep.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// Reading the only live line of a side against the live lines across settles the frontier. Unless
// they are few it is read whole, which is half of the final check. That is wasted if there is no
// saddlepoint, so each side stakes only one line on it.
template <class Axis, class View, class Compare>
bool settle_by_last_line(frontier<View, Compare>& known, Axis axis) {
  if (known.live(axis).size() != 1) return false;
  const std::size_t line = known.live(axis)[0];
  if (known.whole(axis) && known.whole(axis)->line == line) return true;
  const line_list& across = known.live(typename Axis::across{});
  if (across.size() <= Axis::across::lines(known.a) / tuning::entries_per_whole_read) {
    known.read_along(axis, line, across.items());
    return true;
  }
  if (known.whole(axis)) return false;
  known.read_line(axis, line, crossing::settles);
  return true;
}

// False if the budget, O(m + n), ran out first. The bounds and the live lines still hold then.
// The first bounds come from the lines of a `likely` saddlepoint, if there is one.
template <class View, class Compare>
bool settle_by_sweeps(frontier<View, Compare>& known, std::optional<cell> likely = {}) {
  sweeper sweep(known,
                known.reads() + tuning::reads_per_line * known.lines() + tuning::spare_reads);
  cut_chooser chooser(known);
  likely ? read_cross(known, *likely) : give_first_bounds(known, chooser);
  const line_list& rows = known.live(row_axis{});
  const line_list& columns = known.live(column_axis{});
  for (int count = 0; count < tuning::most_sweeps; ++count) {
    if (settle_by_last_line(known, column_axis{}) || settle_by_last_line(known, row_axis{})) {
      return true;
    }
    const auto cut = chooser.choose();
    if (!cut) {
      known.best_column = chooser.best().columns.front();
      return true;
    }
    const std::size_t rows_before = rows.size();
    const std::size_t columns_before = columns.size();
    const sweep_end end = sweep.run(*cut, chooser.best());
    if (end == sweep_end::both_ran_out) {
      known.rule_out_every_line();  // The cut now parts every row's bound from every column's.
      return true;
    }
    if (end == sweep_end::budget_ran_out) return false;
    const bool stalled = 2 * rows.size() > rows_before && 2 * columns.size() > columns_before;
    chooser.note_sweep(stalled, end == sweep_end::rows_ran_out);
  }
  return false;
}

}  // namespace saddlepoint::detail
