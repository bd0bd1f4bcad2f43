// The rows or the columns, as the text answer speaks of them. It counts from 1 and abbreviates long
// lists.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "readers/input.hpp"

namespace saddlepoint::cli {

struct line_names {
  const readers::axis& lines;
  std::string_view noun;
  std::string_view coordinate;
  std::string_view index;  ///< Empty unless there is a formula.

  /// "row 2 (coat)".
  std::string one(std::size_t line) const;
  std::string list(const std::vector<std::size_t>& chosen) const;

 private:
  std::string label(std::size_t line) const;
  std::string number(std::size_t line) const;
};

line_names row_names(const readers::description& about);
line_names column_names(const readers::description& about);

}  // namespace saddlepoint::cli
