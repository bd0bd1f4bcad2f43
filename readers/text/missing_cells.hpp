#pragma once

#include "readers/numbers/notation.hpp"
#include "readers/text/document.hpp"

#include <cstddef>
#include <optional>
#include <string_view>

namespace saddlepoint::readers {

/// The value of --missing, and a count of the cells that took it.
class missing_cells {
 public:
  explicit missing_cells(const read_options& options) {
    try {
      if (options.missing) {
        value_ = parse_argument(*options.missing);
      }
    } catch (const input_error& error) {
      throw input_error(fmt::format("--missing: {}", error.what()));
    }
  }

  /// The value for `count` more cells, or null if the flag was not given.
  [[nodiscard]] const number* fill(std::size_t count = 1) {
    filled_ += count;
    return value_ ? &*value_ : nullptr;
  }

  [[nodiscard]] const std::optional<number>& value() const { return value_; }

  /// For a message: why a cell with this text cannot be used.
  [[nodiscard]] static std::string complaint(std::string_view text) {
    return text.empty() ? "the cell is empty" : "the cell holds " + excerpt(text) + " and no value";
  }

  /// Stands in a hint for a value that only the user knows.
  static constexpr std::string_view placeholder = "VALUE";
  [[nodiscard]] static remedy filling(std::string_view value = placeholder) {
    return {{"--missing", std::string(value)}, "fills such cells"};
  }

  void leave_note(document& input) const {
    if (!value_) return;
    filled_ > 0
        ? input.note("filled {} with {}", counted(filled_, "missing cell"), to_text(*value_))
        : input.note("--missing had no effect: no cell is missing");
  }

 private:
  std::optional<number> value_;
  std::size_t filled_ = 0;
};

}  // namespace saddlepoint::readers
