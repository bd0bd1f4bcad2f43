#pragma once

// The front door of the readers: from a file or a formula to a source. docs/formats.md gives the
// rules that they follow.

#include "core/source.hpp"
#include "readers/format.hpp"  // IWYU pragma: export
#include "readers/formula/formula.hpp"
#include "readers/input_error.hpp"  // IWYU pragma: export

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

/// The rows or the columns of a matrix.
struct axis {
  std::size_t size = 0;
  std::vector<std::string> labels = {};  ///< Empty, or one for each line.
  parameter_grid parameters = {};
};

/// What was understood of an input.
struct description {
  std::string_view format;  ///< As --format spells it, or "formula".
  axis rows;
  axis columns;
  std::vector<std::string> notes = {};
  bool rows_maximise = false;   ///< The convention that the format implies.
  bool was_read_whole = false;  ///< It was parsed, or came through a pipe.
  bool is_array = false;        ///< Its machine numbers are searched where they lie.

  bool is_formula() const { return format == "formula"; }
  bool is_text() const { return !is_formula() && !is_array; }
  bool is_empty() const { return rows.size == 0 || columns.size == 0; }
  double entries() const { return detail::entry_count(rows.size, columns.size); }
};

class input {
 public:
  input(const input&) = delete;
  input& operator=(const input&) = delete;
  virtual ~input() = default;

  const description& about() const { return about_; }
  core::source& entries() const { return *entries_; }

  /// Where a number, in any notation that a cell may have, stands among the keys. It may replace
  /// `entries`, so call it first. Throws input_error.
  virtual core::key_position place(std::string_view number) = 0;

 protected:
  input() = default;

  description about_;
  std::unique_ptr<core::source> entries_;
};

// These throw input_error.

/// "-" is standard input.
[[nodiscard]] std::unique_ptr<input> open_file(const std::string& path,
                                               const read_options& options);
[[nodiscard]] std::unique_ptr<input> open_formula(const formula_options& options);

/// Parses a text format. The result does not refer to `bytes`.
[[nodiscard]] input_matrix read_matrix(std::string_view bytes, const read_options& options = {});

/// A number in any notation that a cell may have, respelt as by exact_values::text. Two texts are
/// the same number exactly when their results are equal.
[[nodiscard]] std::string canonical_number(std::string_view text);

}  // namespace saddlepoint::readers
