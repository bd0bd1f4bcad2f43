// What stands before a matrix that was copied from a program or its console.
#pragma once

#include <cstddef>
#include <string_view>

namespace saddlepoint::readers {

struct literal_prefix {
  std::string_view body;        ///< All that follows it.
  std::size_t open_calls = 0;   ///< As in np.array( or MatrixForm[.
  bool announces_rows = false;  ///< MATLAB's "A =" or Julia's "2×2 Matrix{Int64}:" on a line.
  std::string_view unknown_call =
      {};  ///< The name of one of those calls, if it may change a matrix.
};

[[nodiscard]] literal_prefix find_literal_prefix(std::string_view text);

/// Removes the comment that `text` starts with, in any of these languages.
bool take_comment(std::string_view& text);
/// Whether a line is words about a matrix, and no code or data.
[[nodiscard]] bool is_prose(std::string_view line);

/// Whether a text that starts so is a literal, and not a table with brackets in its cells.
[[nodiscard]] bool looks_like_literal(std::string_view start);

}  // namespace saddlepoint::readers
