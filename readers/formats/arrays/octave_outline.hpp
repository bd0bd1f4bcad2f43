// The variables in the text that Octave's `save` writes. Each has lines such as "# name: A",
// "# type: matrix" and "# rows: 2", and then its entries.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "readers/text/document.hpp"

namespace saddlepoint::readers {

struct octave_variable {
  std::string_view name;
  std::string_view type = {};           ///< Such as "float diagonal matrix".
  std::vector<std::size_t> shape = {};  ///< Empty if the file states none.
  std::size_t stored_count = 0;         ///< Of a sparse matrix.
  /// The order of a full matrix's entries, and what a permutation lists.
  bool is_by_columns = false;
  std::string_view entries = {};
};

/// For the start of a text, in lower case.
[[nodiscard]] bool looks_like_octave(std::string_view start);

/// Without those inside a cell, a struct or a function. Throws input_error.
[[nodiscard]] std::vector<octave_variable> octave_outline(const document& input);

}  // namespace saddlepoint::readers
