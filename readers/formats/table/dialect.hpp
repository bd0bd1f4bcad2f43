#pragma once

#include "readers/formats/table/cells.hpp"

namespace saddlepoint::readers {

/// How a table separates its cells and writes its numbers.
class dialect {
 public:
  /// Takes what the options and a "sep=" line say, and works out the rest from the first lines.
  explicit dialect(document& input);

  /// The text after --skip and "sep=".
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] char delimiter() const { return split_.delimiter; }
  [[nodiscard]] bool by_blanks() const { return delimiter() == any_blanks; }
  [[nodiscard]] bool is_grid() const { return input_->is_grid(); }
  [[nodiscard]] bool has_decimal_comma() const { return decimal_mark_ == ','; }
  [[nodiscard]] record_reader records_from(const char* position) const {
    return {between(position, end_of(text_)), split_};
  }

  /// Narrows the text to these lines, and settles how they are split.
  void fit_to(std::string_view lines);

  /// Under any decimal mark that the options allow.
  [[nodiscard]] bool is_number(std::string_view cell) const {
    return is_number(cell, '.') || is_number(cell, ',');
  }
  [[nodiscard]] bool is_gap(std::string_view cell) const {
    return is_missing(cell) || cell == split_.diagonal_word;
  }
  /// A cell such as 12-8 counts as a number where most cells are compound, and otherwise as a word.
  [[nodiscard]] cell_kind kind_of(const field& cell) const;
  void classify(record& line) const;
  /// The classified fields of a line that is no record, such as a comment.
  [[nodiscard]] record fields_of(std::string_view comment) const;
  /// Refuses a comment that would be a row of `width` fields if it were not one.
  void refuse_rows_among(std::span<const std::string_view> tight_comments, std::size_t width) const;

  /// Finds the decimal mark from the fields [first, last) of the records from `body` on.
  [[nodiscard]] notation settle_notation(const char* body, std::size_t first,
                                         std::size_t last) const;

 private:
  struct fitness;
  [[nodiscard]] std::vector<record> top_of(std::string_view sample) const;
  void learn_cells(std::string_view sample, char delimiter);
  [[nodiscard]] fitness fitness_of(std::string_view sample, char delimiter) const;
  [[nodiscard]] char best_delimiter(std::string_view sample, const char* place) const;
  void follow_flags(const read_options& options);
  void note_idle_flags() const;
  void refuse_rows_on_one_line() const;
  [[nodiscard]] bool is_number(std::string_view cell, char decimal_mark) const;

  document* input_;
  std::string_view text_;
  std::string_view given_delimiter_;
  splitting split_;
  bool has_compounds_ = false;
  std::optional<char> decimal_mark_;
  std::string_view group_marks_ = notation{}.group_marks;
};

}  // namespace saddlepoint::readers
