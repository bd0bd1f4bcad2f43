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

  /// For a message: why a cell with this text cannot be used.
  [[nodiscard]] static std::string complaint(std::string_view text) {
    return fmt::format("the cell {}; --missing VALUE fills such cells",
                       text.empty() ? "is empty" : "holds " + excerpt(text) + " and no value");
  }

  void leave_note(document& input) const {
    if (value_ && filled_ > 0) {
      input.note("filled {} with {}", counted(filled_, "missing cell"), to_text(*value_));
    }
  }

 private:
  std::optional<number> value_;
  std::size_t filled_ = 0;
};

}  // namespace saddlepoint::readers
