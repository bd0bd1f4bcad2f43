// Rows and columns mirror each other. Code written for an `axis` serves both.
#pragma once

#include <cstddef>

#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

template <bool IsRow>
struct axis {
  static constexpr bool is_row = IsRow;
  using across = axis<!IsRow>;

  static cell at(std::size_t line, std::size_t position) {
    return IsRow ? cell{line, position} : cell{position, line};
  }
  static std::size_t line_of(cell at) { return IsRow ? at.row : at.column; }

  template <class M>
  static std::size_t lines(const M& a) {
    return IsRow ? a.rows() : a.cols();
  }

  // Whether x is worse than y for the player who picks the line: greater in a row, less in a
  // column. A saddlepoint is the worst entry of both its lines.
  template <class Compare, class T>
  static bool worse(Compare& less, const T& x, const T& y) {
    return IsRow ? less(y, x) : less(x, y);
  }
};

using row_axis = axis<true>;
using column_axis = axis<false>;

}  // namespace saddlepoint::detail
