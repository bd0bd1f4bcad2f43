// What searches return. "Least" and "greatest" are meant in the order of the comparator.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace saddlepoint {

/// A cell and its value.
template <class T>
struct entry {
  std::size_t row;
  std::size_t column;
  T value;
};

/// All saddlepoints: every row listed meets every column listed in one. Both lists ascend, and
/// both are empty when there is none.
template <class T>
struct saddlepoints {
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
  std::optional<T> value;
  bool strict = false;  ///< There is one, and it ties with nothing in its row or its column.

  explicit operator bool() const { return value.has_value(); }
};

/// What one player can make sure of: the best worst case of a row or a column.
template <class T>
struct guarantee {
  T value;
  std::size_t line;  ///< The first row or column that has it.
};

/// What each player can guarantee. A saddlepoint exists exactly when the two are equal.
template <class T>
struct bounds {
  T maximin;           ///< The greatest column minimum,
  std::size_t column;  ///< and the first column that has it.
  T minimax;           ///< The least row maximum,
  std::size_t row;     ///< and the first row that has it.
};

}  // namespace saddlepoint
