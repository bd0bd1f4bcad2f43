// The safest row, whose maximum is minimax, and the safest column, whose minimum is maximin.
//
// Each takes a contest among all the lines of its side: a dead line may well be the safest.
#pragma once

#include <optional>

#include "saddlepoint/detail/engine/contest.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/referee.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

// Both return nothing if they give way to a scan.

template <class View, class Compare>
std::optional<guarantee<value_t<View>>> safest_line(frontier<View, Compare>& known, bool of_rows) {
  contest lines(known, of_rows, {});
  if (!referee(known).play_out(lines)) return std::nullopt;
  return guarantee<value_t<View>>{lines.bar(), lines.winner()};
}

// The sides take turns, because the reads of each tighten the bounds of the other.
template <class View, class Compare>
std::optional<bounds<value_t<View>>> safest_lines(frontier<View, Compare>& known) {
  contest rows(known, true, {});
  contest columns(known, false, {});
  if (!referee(known).play_out(rows, &columns)) return std::nullopt;
  return bounds<value_t<View>>{columns.bar(), columns.winner(), rows.bar(), rows.winner()};
}

}  // namespace saddlepoint::detail
