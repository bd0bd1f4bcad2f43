#pragma once

#include "readers/text/text.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

/// As a delimiter, this stands for any run of spaces and tabs.
inline constexpr char any_blanks = ' ';

struct field {
  std::string_view text;  ///< trimmed, and without its enclosing quotes
  bool quoted = false;

  /// The text with its escapes undone.
  [[nodiscard]] std::string label() const;
  /// Makes it end where a later field of its line does.
  void extend_to(const field& later) { text = between(start_of(text), end_of(later.text)); }
};

/// The fields of one line, or of several if a quoted field spans them. At least one is filled.
struct record {
  const char* start = nullptr;
  std::vector<field> fields;
  std::size_t first_filled = 0;
  std::size_t end_filled = 0;  ///< one past the last field that is not empty

  bool after_blank = false;
  bool after_markdown_rule = false;
  std::string_view comment_above;  ///< on the line just before, without its "#"

  /// Empty past the end of the record.
  [[nodiscard]] field operator[](std::size_t index) const {
    return index < fields.size() ? fields[index] : field{};
  }
};

/// Splits text into records, passing over blank lines, lines of empty cells, comments and rules.
class record_reader {
 public:
  /// With `one_label`, the words before the numbers of a row are one field, as in: Dee Jay 4.5 5.5
  record_reader(std::string_view text, char delimiter, bool one_label = false)
      : position_(text.data()), end_(end_of(text)), delimiter_(delimiter), one_label_(one_label) {}

  /// False at the end of the text.
  bool read(record& result);
  /// Comments with no space after the "#", whole. They may be rows with a label such as #1.
  [[nodiscard]] const std::vector<std::string_view>& tight_comments() const {
    return tight_comments_;
  }
  /// The fields of a line, even if it is a comment.
  [[nodiscard]] static record split(std::string_view line, char delimiter);

  // For a caller that reads lines of plain numbers by itself.
  [[nodiscard]] const char* position() const { return position_; }
  void move_to(const char* position) { position_ = position; }
  /// Takes a field and the delimiter after it. False if the line ends instead.
  bool take_field(field& result);
  [[nodiscard]] bool is_padding(char c) const {
    return c == ' ' || (c == '\t' && delimiter_ != '\t');
  }

 private:
  void read_fields(record& result);
  bool take_quoted(field& result);
  void take_unquoted(field& result);
  void pass_brackets();
  bool skip_unless_record(record& result);
  void skip_padding();
  void skip_line();

  const char* position_;
  const char* end_;
  char delimiter_;
  bool one_label_;
  std::vector<std::string_view> tight_comments_;
};

}  // namespace saddlepoint::readers
