#pragma once

#include "readers/bytes/memory_limit.hpp"

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

struct format;

/// One field per flag. Whatever is left unset is worked out from the input. The strings are taken
/// as the user typed them, and read_matrix validates them.
struct read_options {
  const readers::format* format = nullptr;  ///< --format
  std::optional<std::string> delimiter;  ///< --delimiter comma|semicolon|tab|pipe|space|CHARACTER
  std::optional<std::string> decimal;    ///< --decimal point|comma
  std::optional<std::string> thousands;  ///< --thousands comma|point|space|apostrophe|none
  std::optional<std::string> encoding;   ///< --encoding NAME, any that iconv knows
  std::optional<bool> header;            ///< --header, --no-header
  std::optional<bool> row_labels;        ///< --row-labels, --no-row-labels
  std::size_t skip_lines = 0;            ///< --skip N: lines to ignore at the top of a table
  std::optional<std::string> missing;    ///< --missing VALUE
  bool long_form = false;                ///< --long
  std::optional<bool> totals;  ///< --totals, --no-totals: whether a last "Total" is no strategy

  /// Input that would take more bytes than this is refused before they are allocated.
  std::size_t memory_limit = core::machine_memory();
  /// Called every few megabytes with the fraction of the text read so far. It may throw.
  std::function<void(double)> progress;
};

/// The first flag that was given of those that only a table takes.
inline std::optional<std::string_view> first_table_flag(const read_options& given) {
  if (given.delimiter) return "--delimiter";
  if (given.decimal) return "--decimal";
  if (given.thousands) return "--thousands";
  if (given.header) return "--header or --no-header";
  if (given.row_labels) return "--row-labels or --no-row-labels";
  if (given.skip_lines > 0) return "--skip";
  if (given.totals) return "--totals or --no-totals";
  if (given.long_form) return "--long";
  return std::nullopt;
}

}  // namespace saddlepoint::readers
