#pragma once

#include "memory_limit.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace saddlepoint::cli {

enum class input_format : std::uint8_t { table, nfg, matrix_market, json, npy };

/// One field per flag. Whatever is left unset is worked out from the input. The strings are taken
/// as the user typed them, and read_matrix validates them.
struct read_options {
  std::optional<input_format> format;    ///< --format table|nfg|mtx|json|npy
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
  std::size_t memory_limit = machine_memory();
  /// Called every few megabytes with the fraction of the text read so far. It may throw.
  std::function<void(double)> progress;
};

}  // namespace saddlepoint::cli
