// One saddlepoint or all, given the value that they would have.
//
// They are the rows with no entry above the value, times the columns with none below it. An entry
// above it rules out its row and one below it its column, so only ties cost extra.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "saddlepoint/detail/engine/contest.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"
#include "saddlepoint/detail/engine/referee.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// Leaves the live lines whose bound is the value. Where two of them meet, a read refutes one or
// finds a tie, so they are read against each other for as long as that refutes many.
template <class View, class Compare>
void keep_tied_lines(frontier<View, Compare>& known, const value_t<View>& value) {
  line_list& rows = known.live(row_axis{});
  line_list& columns = known.live(column_axis{});
  const auto drop_refuted = [&] {
    rows.select(rows, known.bounds(row_axis{}).no_worse_than(value));
    columns.select(columns, known.bounds(column_axis{}).no_worse_than(value));
    return rows.size() + columns.size();
  };
  std::size_t left = drop_refuted();
  for (std::size_t round = 1; !known.has_empty_side(); ++round) {
    const std::size_t shift = round * tuning::golden_step % columns.size();
    known.read(std::max(rows.size(), columns.size()),
               pairing(rows.items(), true, columns.items(), shift));
    const std::size_t before = std::exchange(left, drop_refuted());
    if (survival(left, before) > tuning::idle_survival) break;
  }
}

// For a settled frontier and a matrix with no strict saddlepoint. Unless it `lists_all`, it stops
// at one row and one column. Nothing if it gives way to a scan.
template <class View, class Compare>
std::optional<saddlepoints<value_t<View>>> tied_saddlepoints(frontier<View, Compare>& known,
                                                             bool lists_all) {
  using answer = saddlepoints<value_t<View>>;
  if (known.has_empty_side()) return answer{};
  const value_t<View> value = known.best_live_bound(column_axis{});
  keep_tied_lines(known, value);
  if (known.has_empty_side()) return answer{};
  referee judge(known);
  contest rows(known, true, {value});
  contest columns(known, false, {value});

  // If either side has no winner there is no saddlepoint, so a side that has one waits for the
  // other.
  while (!rows.has_winner() || !columns.has_winner()) {
    if (rows.is_lost() || columns.is_lost()) return answer{};
    const bool both = !rows.has_winner() && !columns.has_winner();
    auto& open = rows.has_winner() ? columns : rows;
    const forecast of_rows = rows.outlook();
    const forecast of_columns = columns.outlook();
    forecast rest = rows.has_winner() ? of_columns : of_rows;
    if (both) rest = of_rows.or_else(of_columns);
    if (lists_all) {
      rest.most = of_rows.most + of_columns.most;
      rest.is_whole = false;
    }
    if (judge.gives_way(rest)) return std::nullopt;
    open.advance();
    if (both && !rows.is_lost()) columns.advance();
  }
  if (!lists_all) return answer{{rows.winner()}, {columns.winner()}, value};
  if (!judge.play_out(rows, &columns)) return std::nullopt;
  return answer{rows.take_winners(), columns.take_winners(), value};
}

}  // namespace saddlepoint::detail
