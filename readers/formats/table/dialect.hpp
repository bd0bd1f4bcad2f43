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

  /// A cell counts as a number if it is one under any decimal mark that the options allow.
  [[nodiscard]] cell_kind kind_of(std::string_view cell) const;
  [[nodiscard]] census census_of(const record& line) const;

  /// Finds the decimal mark from the fields [first, last) of the records from `body` on.
  [[nodiscard]] notation settle_notation(document& input, const char* body, std::size_t first,
                                         std::size_t last) const;

 private:
  struct fitness;
  [[nodiscard]] fitness fitness_of(std::string_view sample, char delimiter) const;
  [[nodiscard]] char guess_delimiter(const document& input) const;
  [[nodiscard]] bool is_number(std::string_view cell, char decimal_mark) const;

  std::string_view text_;
  bool one_label_;  // a line of --long has two
  char delimiter_ = ',';
  std::optional<char> decimal_mark_;
  std::string_view group_marks_ = notation{}.group_marks;
};

}  // namespace saddlepoint::readers
