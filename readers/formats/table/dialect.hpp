#pragma once

#include "readers/formats/table/records.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/text/document.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace saddlepoint::readers {

enum class cell_kind : std::uint8_t { empty, missing, number, word };

/// What a record holds. Its first filled cell may be a label, so it is never counted as a word.
struct census {
  cell_kind first = cell_kind::empty;
  std::size_t numbers = 0;
  std::size_t missing = 0;  ///< marks such as "x", not empty cells
  std::size_t words = 0;

  [[nodiscard]] std::size_t filled() const {
    return numbers + missing + words + (first == cell_kind::word ? 1 : 0);
  }
  [[nodiscard]] bool looks_like_data() const {
    return numbers > 0 ? numbers >= words : words == 0 && missing > 0;
  }
};

/// How a table separates its cells and writes its numbers.
class dialect {
 public:
  /// Takes what the options and a "sep=" line say, and works out the delimiter if they do not.
  explicit dialect(document& input);

  /// The text after --skip and "sep=".
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] record_reader records_from(const char* position) const {
    return {between(position, end_of(text_)), delimiter_, one_label_};
  }

  [[nodiscard]] char guess_delimiter(std::string_view lines) const;
  [[nodiscard]] bool has_decimal_comma() const { return decimal_mark_ == ','; }

  /// Under any decimal mark that the options allow.
  [[nodiscard]] bool is_number(std::string_view cell) const {
    return is_number(cell, '.') || is_number(cell, ',');
  }
  /// A cell such as 12-8 counts as a number where most cells are compound, and otherwise as a word.
  [[nodiscard]] cell_kind kind_of(std::string_view cell) const;
  [[nodiscard]] census census_of(const record& line) const;

  /// Finds the decimal mark from the fields [first, last) of the records from `body` on.
  [[nodiscard]] notation settle_notation(document& input, const char* body, std::size_t first,
                                         std::size_t last) const;

 private:
  struct fitness;
  [[nodiscard]] fitness fitness_of(std::string_view sample, char delimiter) const;
  [[nodiscard]] bool is_mostly_compound(std::string_view sample, char delimiter) const;
  void follow_flags(const read_options& options);
  void note_idle_flags(document& input) const;
  void refuse_rows_on_one_line() const;
  [[nodiscard]] bool is_number(std::string_view cell, char decimal_mark) const;

  const document* input_;
  std::string_view text_;
  bool has_compounds_ = false;
  bool one_label_;  // a line of --long has two
  char delimiter_ = ',';
  std::optional<char> decimal_mark_;
  std::string_view group_marks_ = notation{}.group_marks;
};

}  // namespace saddlepoint::readers
