// What the remembered cells say of a saddlepoint and of the safest lines, when the query limit ends
// a search.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/reading/cell_register.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/result.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail {

// A saddlepoint is no better for a player than the worst entry seen in the line that they chose.
// So it is no better than the best of those, once every line has shown something. That bounds it
// from below in the order `less` for the rows, and from above for the columns.
template <class T, class Remembered, class Compare>
std::optional<entry<T>> best_case(const Remembered& seen, bool of_rows, Compare less) {
  const cell_register& cells = seen.cells();
  const std::size_t lines = of_rows ? cells.rows() : cells.cols();
  if (cells.size() < lines) return std::nullopt;
  const auto better = [&](cell_number x, cell_number y) -> bool {
    return less(seen.value_of(of_rows ? x : y), seen.value_of(of_rows ? y : x));
  };
  const buffer<entry<cell_number>> worst(lines);
  std::fill_n(worst.data(), lines, entry<cell_number>{});
  cells.for_each([&](cell at, cell_number next) {
    entry<cell_number>& line = worst.data()[of_rows ? at.row : at.column];
    if (line.value == 0 || better(line.value, next)) line = {at.row, at.column, next};
  });
  entry<cell_number> best = worst[0];
  for (std::size_t k = 0; k < lines; ++k) {
    if (worst[k].value == 0) return std::nullopt;
    if (better(worst[k].value, best.value)) best = worst[k];
  }
  return entry<T>{best.row, best.column, seen.value_of(best.value)};
}

// The line that the search has noted, or else that of the `best` case.
template <class T, class Remembered, class Compare>
std::optional<candidate_line<T>> candidate(const Remembered& seen, const meter& counter,
                                           bool of_rows, const std::optional<entry<T>>& best,
                                           Compare less) {
  std::optional<std::size_t> line = counter.candidate(of_rows);
  if (!line && best) line = of_rows ? best->row : best->column;
  std::optional<candidate_line<T>> found;
  std::size_t count = 0;
  if (!line) return found;
  seen.cells().for_each([&](cell at, cell_number next) {
    if ((of_rows ? at.row : at.column) != *line) return;
    const T& x = seen.value_of(next);
    if (!found || (of_rows ? less(found->worst.value, x) : less(x, found->worst.value)))
      found = {*line, {at.row, at.column, x}, 0};
    found->entries_read = ++count;
  });
  return found;
}

// `less` is the order in which rows minimise. If `is_turned`, the bounds are meant in its reverse.
template <class T, class Remembered, class Compare>
[[noreturn]] void stop_search(const Remembered& seen, const meter& counter, Compare less,
                              bool is_turned) {
  const std::optional<entry<T>> rows = best_case<T>(seen, true, less);
  const std::optional<entry<T>> columns = best_case<T>(seen, false, less);
  throw search_limit_error<T>(
      counter.spent(), is_turned ? columns : rows, is_turned ? rows : columns,
      candidate(seen, counter, true, rows, less), candidate(seen, counter, false, columns, less));
}

}  // namespace saddlepoint::detail
