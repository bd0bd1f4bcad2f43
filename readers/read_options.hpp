#pragma once

#include "readers/bytes/memory_limit.hpp"

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

struct format;

/// Lists of labels and numbers, for one axis.
struct line_choice {
  std::vector<std::string> keep;
  std::vector<std::string> drop;

  [[nodiscard]] bool is_empty() const { return keep.empty() && drop.empty(); }
};

/// One field per flag. Whatever is left unset is worked out from the input. The strings are taken
/// as the user typed them, and are validated when they are used.
struct read_options {
  const readers::format* format = nullptr;
  std::optional<std::string> delimiter;
  std::optional<std::string> decimal;
  std::optional<std::string> thousands;
  std::optional<std::string> encoding;
  std::optional<bool> header;
  std::optional<bool> row_labels;
  std::size_t skip_lines = 0;
  std::optional<std::string> missing;
  bool long_form = false;
  std::optional<bool> totals;
  std::optional<std::string> long_columns;
  std::optional<std::string> cells;
  std::optional<std::string> brackets;
  std::optional<std::string> range;
  line_choice rows;
  line_choice columns;
  std::optional<std::string> sheet;
  std::optional<std::string> variable;
  std::optional<std::size_t> max_unpacked;

  /// Input that would take more bytes than this is refused before they are allocated.
  std::size_t memory_limit = core::machine_memory();
  /// How often the input may be read again to try hints.
  std::size_t most_attempts = 32;
  /// Called every few megabytes with the fraction of the text read so far. It may throw.
  std::function<void(double)> progress;
};

/// The program declares these, and hints are tried through them.
struct reading_flag {
  const char* name;
  const char* value;  ///< Its placeholder in the help, or null if the flag takes none.
  const char* help;
  void (*set)(read_options& options, const std::string& value);  ///< Throws input_error.
};

[[nodiscard]] std::span<const reading_flag> reading_flags();

/// The first flag that was given of those that only a table takes.
[[nodiscard]] std::optional<std::string_view> first_table_flag(const read_options& given);

}  // namespace saddlepoint::readers
