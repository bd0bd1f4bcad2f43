// The registry of formats. Each describes itself in its own file, and formats/registry.cpp lists
// them.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "readers/bytes/byte_source.hpp"
#include "readers/read_options.hpp"
#include "readers/text/document.hpp"
#include "readers/text/input_matrix.hpp"

namespace saddlepoint::readers {

class input;

/// A text format sets `parse`, and a binary one `open`. Both throw input_error.
struct format {
  std::string_view name;  ///< As --format spells it.
  std::array<std::string_view, 2> aliases = {};
  /// It gets the first few kilobytes: as they are if the format is binary, and otherwise their
  /// ASCII characters, trimmed and in lower case.
  bool (*recognises)(std::string_view start);
  input_matrix (*parse)(document& text) = nullptr;
  std::unique_ptr<input> (*open)(byte_source bytes, const std::string& path,
                                 const read_options& options) = nullptr;
  bool takes_table_flags = false;
};

/// In the order in which they are asked to recognise an input.
[[nodiscard]] std::span<const format* const> all_formats();

/// By its name or an alias; null if there is none.
[[nodiscard]] const format* format_named(std::string_view name);

/// `options.format`, or else the format that the first few kilobytes show. A spreadsheet, an
/// archive or other binary data gets an input_error that says how to bring it in.
[[nodiscard]] const format& detect_format(std::string_view bytes, const read_options& options = {});

}  // namespace saddlepoint::readers
