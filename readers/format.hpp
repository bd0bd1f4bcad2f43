// The registry of formats. Each describes itself in its own file, and formats/registry.cpp lists
// them.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "core/memory/block.hpp"
#include "readers/bytes/byte_source.hpp"
#include "readers/read_options.hpp"
#include "readers/text/document.hpp"
#include "readers/text/input_matrix.hpp"

namespace saddlepoint::readers {

/// Machine numbers, to be searched where they lie in `backing`.
struct stored_array {
  file backing;
  core::block entries;
  std::vector<note> notes = {};
};

using contents = std::variant<input_matrix, stored_array>;

/// A text format sets `parse`, and a binary one `open`. Both throw input_error.
struct format {
  std::string_view name;  ///< As --format spells it.
  std::array<std::string_view, 2> aliases = {};
  /// A binary format gets all the bytes. A text format gets the ASCII characters of the first few
  /// kilobytes, trimmed and in lower case.
  bool (*recognises)(std::string_view start);
  input_matrix (*parse)(document& text) = nullptr;
  contents (*open)(const file& input, const read_options& options) = nullptr;
  /// It ends in the table reader, which takes the flags for tables and for choosing lines.
  bool is_table = false;
  std::string_view part_flag = {};  ///< --sheet or --variable, if a file holds several matrices.
};

/// In the order in which they are asked to recognise an input.
[[nodiscard]] std::span<const format* const> all_formats();

/// By its name or an alias; null if there is none.
[[nodiscard]] const format* format_named(std::string_view name);

/// `options.format`, or else the format that the content shows. Other binary data and markup get an
/// input_error that says how to bring them in.
[[nodiscard]] const format& detect_format(std::string_view bytes, const read_options& options = {});

}  // namespace saddlepoint::readers
