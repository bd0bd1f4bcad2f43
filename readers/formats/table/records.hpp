#pragma once

#include "readers/text/text.hpp"

#include <cstdint>
#include <utility>

namespace saddlepoint::readers {

/// As a delimiter, this stands for any run of spaces and tabs.
inline constexpr char any_blanks = ' ';

/// How the input holds a cell. The last two are in a table of text, and may have escapes.
enum class stored_as : char { number, text, untyped, bare, quoted };
/// In a grid, each row is a line, and each cell ends with its type: a byte that no text holds.
constexpr bool is_type_of_cell(char c) { return static_cast<unsigned char>(c) < 3; }

enum class cell_kind : std::uint8_t { empty, missing, number, word };

struct field {
  std::string_view text;  ///< trimmed, and without its enclosing quotes
  stored_as type = stored_as::bare;
  cell_kind kind = cell_kind::empty;  ///< set by dialect::classify

  [[nodiscard]] bool is_quoted() const { return type == stored_as::quoted; }
  [[nodiscard]] bool is_word() const { return kind == cell_kind::word; }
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

  // Set by dialect::classify.
  std::size_t numbers = 0;
  std::size_t missing = 0;  ///< marks such as "x", not empty cells
  std::size_t words = 0;    ///< after the first filled cell, which may be a label

  /// Empty past the end of the record.
  [[nodiscard]] field operator[](std::size_t index) const {
    return index < fields.size() ? fields[index] : field{};
  }
  [[nodiscard]] field front() const { return (*this)[first_filled]; }
  [[nodiscard]] field back() const { return (*this)[end_filled - 1]; }
  [[nodiscard]] std::size_t filled() const {
    return numbers + missing + words + (front().is_word() ? 1 : 0);
  }
  [[nodiscard]] bool looks_like_data() const {
    return numbers > 0 ? numbers >= words : words == 0 && missing > 0;
  }
};

/// Where the fields of a line part. The last three matter only between blanks.
struct splitting {
  char delimiter = ',';
  bool is_grid = false;
  bool joins_words = false;     ///< Dee Jay 4.5 5.5 has one label.
  bool joins_brackets = false;  ///< 7 (12) is one cell.
  std::string diagonal_word = {};
};

/// Splits text into records, passing over blank lines, lines of empty cells, comments and rules.
class record_reader {
 public:
  record_reader(std::string_view text, splitting split)
      : position_(text.data()), end_(end_of(text)), split_(std::move(split)) {}

  /// False at the end of the text.
  bool read(record& result);
  /// Comments with no space after the "#", whole. They may be rows with a label such as #1.
  [[nodiscard]] const std::vector<std::string_view>& tight_comments() const {
    return tight_comments_;
  }
  /// The next line, even if it is a comment.
  void read_fields(record& result);

  // For a caller that reads lines of plain numbers by itself.
  [[nodiscard]] const char* position() const { return position_; }
  void move_to(const char* position) { position_ = position; }
  /// Takes a field and the delimiter after it. False if the line ends instead.
  bool take_field(field& result);
  [[nodiscard]] bool is_padding(char c) const {
    return c == ' ' || (c == '\t' && split_.delimiter != '\t');
  }

 private:
  bool take_quoted(field& result);
  void take_unquoted(field& result);
  bool skip_unless_record(record& result);
  [[nodiscard]] const char* after_padding(const char* from) const {
    while (from != end_ && is_padding(*from)) ++from;
    return from;
  }
  void skip_line() { position_ = after_first_line(between(position_, end_)).data(); }

  const char* position_;
  const char* end_;
  splitting split_;
  std::vector<std::string_view> tight_comments_;
};

}  // namespace saddlepoint::readers
