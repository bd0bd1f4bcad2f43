// An array of rows. A JSON library would round the numbers, and refuse the Infinity and NaN that
// Python writes.

#include "readers/format.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/text/cursor.hpp"
#include "readers/text/missing_cells.hpp"

#include <algorithm>
#include <utility>

namespace saddlepoint::readers {
namespace {

class json_reader {
 public:
  explicit json_reader(document& input) : input_(&input), next_(input), missing_(input.options()) {}

  input_matrix read() && {
    if (next_.skip_space().at('{')) {
      input_->fail(
          next_.position(),
          "this JSON is an object, and a matrix is an array of rows such as "
          "[[1, 2], [3, 4]]; pick the array out, as in: jq .data FILE | saddlepoint find -");
    }
    const auto cells = static_cast<std::size_t>(std::ranges::count(input_->text(), ',')) + 1;
    input_->require_memory(static_cast<double>(cells) * value_list::bytes_per_value, "this array");
    values_.reserve(cells);

    next_.expect('[', "an array of rows such as [[1, 2], [3, 4]]");
    read_elements([this] { read_row(); });
    if (!next_.skip_space().at_end()) {
      next_.fail_expecting("nothing after the array of rows");
    }
    missing_.leave_note(*input_);
    matrix_.values = std::move(values_).finish();
    return std::move(matrix_);
  }

 private:
  /// From just after a "[" to just after its "]". A comma may follow the last element.
  template <class ReadElement>
  void read_elements(ReadElement read_element) {
    while (!next_.skip_space().take(']')) {
      read_element();
      if (!next_.skip_space().take(',') && !next_.at(']')) {
        next_.fail_expecting("a comma or \"]\"");
      }
    }
  }

  void read_row() {
    const char* const start = next_.position();
    next_.expect('[', "a row in brackets, as in [[1, 2], [3, 4]]");
    std::size_t length = 0;
    read_elements([&] { read_cell(length++); });
    if (matrix_.rows > 0 && length != matrix_.columns) {
      input_->fail(start, "row {} has {}, but row 1 has {}", matrix_.rows + 1,
                   counted(length, "cell"), matrix_.columns);
    }
    matrix_.columns = length;
    ++matrix_.rows;
    input_->reached(next_.position());
  }

  void read_cell(std::size_t column) {
    if (decimal value; next_.take_decimal(value)) {
      values_.push(value);
    } else {
      read_unusual_cell(column);
    }
  }

  void read_unusual_cell(std::size_t column) {
    const char* const start = next_.position();
    const auto fail = [&](const std::string& cause, remedies candidates = {}) {
      input_->ask(start, fmt::format("row {}, column {}: {}", matrix_.rows + 1, column + 1, cause),
                  std::move(candidates));
    };
    if (next_.at('[')) {
      fail("the cell is an array, so this is not a two-dimensional matrix");
    }
    const std::string_view text = take_cell_text();
    if (const auto value = parse_number(text, plain_notation)) {
      values_.push(*value);
    } else if (!is_missing(text)) {
      fail(why_not_a_number(text, plain_notation),
           {{{"--format", "literal"}, "reads it as a table with labels"}});
    } else if (const number* filler = missing_.fill()) {
      values_.push(*filler);
    } else {
      fail(missing_cells::complaint(text), {missing_cells::filling()});
    }
  }

  std::string_view take_cell_text() {
    if (next_.take('"')) {
      const std::string_view text = next_.rest().substr(0, next_.rest().find('"'));
      next_.advance(text.size());
      next_.expect('"', "a closing quote");
      return text;
    }
    const std::string_view word = next_.take_word();
    if (word.empty()) {
      next_.fail_expecting("a number");
    }
    return word;
  }

  document* input_;
  cursor next_;
  missing_cells missing_;
  value_list values_;
  input_matrix matrix_;
};

/// NumPy prints rows as JSON does, but with no commas; and Python has tuples and single quotes.
bool has_json_punctuation(std::string_view text) {
  char previous = ',';
  bool after_space = false;
  bool in_string = false;
  for (const char c : text) {
    const bool starts_value = c == '[' || (after_space && !contains(" \t\r\n,]", c));
    if (!in_string && (contains(";'(#", c) || (starts_value && !contains(",[", previous)))) {
      return false;
    }
    in_string = in_string != (c == '"');
    after_space = is_space(c);
    previous = after_space ? previous : c;
  }
  return true;
}

bool looks_like_json(std::string_view text) {
  if (take_prefix(text, "{")) {
    return trimmed(text).starts_with('"') || trimmed(text) == "}";
  }
  if (!take_prefix(text, "[")) {
    return false;
  }
  text = trimmed(text);
  return text == "]" || text.starts_with('{') ||
         (text.starts_with('[') && has_json_punctuation(text));
}

}  // namespace

extern constexpr format json_format{
    .name = "json", .recognises = looks_like_json, .parse = [](document& text) {
      return json_reader(text).read();
    }};

}  // namespace saddlepoint::readers
