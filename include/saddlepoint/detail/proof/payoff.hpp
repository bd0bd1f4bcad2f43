// Whole lines of a matrix as numbers of a type that may have no infinity.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace saddlepoint::detail {

template <class Number>
struct payoff {
  Number value;      // 0 if it is infinite.
  int infinite = 0;  // The sign of the infinity, or 0.
};

// Gives the entries of a row or of a column.
template <class Number>
using line_reader = std::function<std::vector<payoff<Number>>(bool is_row, std::size_t line)>;

}  // namespace saddlepoint::detail
