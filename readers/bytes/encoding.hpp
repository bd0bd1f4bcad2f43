#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// UTF-16 or UTF-32, by its iconv name, if a byte-order mark or the pattern of zero bytes shows it.
[[nodiscard]] std::optional<std::string> wide_encoding(std::string_view bytes);

/// Bytes as valid UTF-8 with no byte-order mark. Text that is UTF-8 already is not copied.
class decoded_text {
 public:
  /// Throws input_error if the bytes do not fit the encoding, or iconv does not know it.
  decoded_text(std::string_view bytes, const std::optional<std::string>& encoding);

  [[nodiscard]] std::string_view text() const;
  /// For the user, if the encoding had to be worked out and is not UTF-8.
  [[nodiscard]] const std::optional<std::string>& note() const { return note_; }

 private:
  std::string_view bytes_;
  std::optional<std::string> converted_;
  std::optional<std::string> note_;
};

}  // namespace saddlepoint::readers
