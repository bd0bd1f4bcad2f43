// What the remembered cells say of a saddlepoint's value, when the query limit ends a search.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/reading/cell_register.hpp"
#include "saddlepoint/result.hpp"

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

}  // namespace saddlepoint::detail
