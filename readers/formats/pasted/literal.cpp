// A matrix as NumPy, Python, MATLAB, Julia or Mathematica writes it. It is either a list of rows,
// or one bracket in which semicolons and line ends close the rows.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "readers/format.hpp"
#include "readers/formats/pasted/literal_prefix.hpp"
#include "readers/formats/table/cell_grid.hpp"
#include "readers/numbers/notation.hpp"

namespace saddlepoint::readers {
namespace {

char closer_of(char c) { return c == '[' ? ']' : c == '{' ? '}' : c == '(' ? ')' : '\0'; }

/// A word of one of these languages, as a table would have it.
std::string respelt(std::string_view word) {
  std::string text(word);
  if (const std::size_t precision = text.find('`'); precision != std::string::npos) {
    text.erase(precision, text.find('*', precision) - precision);
  }
  for (const auto& [theirs, ours] : std::to_array<std::array<std::string_view, 2>>(
           {{"//", "/"}, {"*^", "e"}, {"np.", ""}, {"numpy.", ""}, {"math.", ""}})) {
    if (const std::size_t k = text.find(theirs); k != std::string::npos) {
      text.replace(k, theirs.size(), ours);
    }
  }
  if (const std::size_t k = text.find('f');
      k != std::string::npos && k > 0 && is_digit(text[k - 1])) {
    text[k] = 'e';  // Julia's 1.5f0
  }
  const std::string lower = lower_case(text);
  return lower == "true" ? "1" : lower == "false" ? "0" : text;
}

class literal_reader {
 public:
  explicit literal_reader(document& input)
      : input_(input),
        prefix_(find_literal_prefix(input.text_after_skip())),
        rest_(prefix_.body),
        lines_(input),
        cells_(input.options(), cell_grid::source::literal) {}

  input_matrix read() && {
    if (!at_opener()) {
      read_rows_until('\0');
    } else if (const std::string_view inner = trimmed(rest_.substr(1));
               !inner.empty() && closer_of(inner.front()) != '\0') {
      const char closer = open();
      read_lists();
      close(closer);
    } else if (is_followed_by_a_list()) {
      read_lists();
    } else {
      read_rows_until(open());
    }
    read_end();
    weigh_unknown_call();
    if (!has_strings_) cells_.expect_no_labels();
    return std::move(cells_).read();
  }

 private:
  [[nodiscard]] bool at(std::string_view any) const {
    return !rest_.empty() && contains(any, rest_.front());
  }
  [[nodiscard]] bool at_opener() const { return at("[{("); }
  [[nodiscard]] bool at_end_of_list() const { return rest_.empty() || at("]})"); }

  [[nodiscard]] bool is_followed_by_a_list() const {
    const std::size_t end = std::min(rest_.find(closer_of(rest_.front())), rest_.size() - 1);
    const std::size_t next = rest_.find_first_not_of(",; \t\r\n", end + 1);
    return next != std::string_view::npos && rest_[next] == rest_.front();
  }

  [[noreturn]] void fail_expecting(std::string_view what) const {
    input_.fail(start_of(rest_), "expected {}, found {}", what,
                rest_.empty() ? "the end of the input" : excerpt(first_line(rest_)));
  }

  /// Passes over blanks and comments, and says whether a line ended.
  bool skip_space() {
    bool has_line_end = false;
    while (true) {
      if (!is_postfix_call() && take_comment(rest_)) continue;
      if (at_continuation()) {
        rest_ = after_first_line(rest_);
      } else if (at(" \t\r\n")) {
        has_line_end = has_line_end || is_line_end(rest_.front());
        rest_.remove_prefix(1);
      } else if (!take_prefix(rest_, "\u00A0")) {
        return has_line_end;
      }
    }
  }

  /// Mathematica's // Transpose and Python's // 2 are no comments.
  [[nodiscard]] bool is_postfix_call() const {
    if (!rest_.starts_with("//")) return false;
    const std::string_view words = trimmed(first_line(rest_.substr(2)));
    return is_past_matrix_ &&
           (!is_prose(words) || contains(words, "//") ||
            (!contains(words, ' ') && (words.front() < 'a' || prefix_.body.starts_with('{'))));
  }

  /// MATLAB's, in a row. Between NumPy's rows the same dots stand for rows that it left out.
  [[nodiscard]] bool at_continuation() const {
    return lines_end_rows_ && rest_.starts_with("...") && trimmed(first_line(rest_)) == "...";
  }

  char open() {
    const char closer = closer_of(rest_.front());
    rest_.remove_prefix(1);
    skip_space();
    return closer;
  }

  void close(char closer) {
    if (closer == '\0' ? !rest_.empty() : !take_prefix(rest_, {&closer, 1})) {
      fail_expecting(closer == '\0' ? "a cell" : excerpt({&closer, 1}));
    }
  }

  void end_row() {
    if (column_ > 0) ++row_;
    column_ = 0;
    input_.reached(start_of(rest_));
  }

  void read_rows_until(char closer) {
    lines_end_rows_ = true;
    while (!at_end_of_list()) {
      if (!at(";")) read_cell();
      bool ends_row = skip_space();
      if (take_prefix(rest_, ",")) ends_row = skip_space() || ends_row;
      if (take_prefix(rest_, ";") || ends_row) end_row();
      if (rest_.starts_with(';')) fail_expecting("one semicolon between rows");
      skip_space();
    }
    close(closer);
  }

  void read_lists() {
    while (!at_end_of_list()) {
      if (!at_opener()) {
        const std::string_view rest = rest_;
        refuse_abridged(take_word());
        rest_ = rest;
        fail_expecting("a row in brackets");
      }
      bool has_commas = false;
      const char closer = open();
      for (; !at_end_of_list(); skip_space()) {
        read_cell();
        skip_space();
        has_commas = take_prefix(rest_, ",") || has_commas;
      }
      if (column_ == 0) fail_expecting("a cell");
      close(closer);
      end_row();
      // To Julia, [[1, 2] [3, 4]] is two columns.
      if (!skip_space() && has_commas && at_opener()) fail_expecting("a comma between rows");
      if (at(",;")) rest_.remove_prefix(1);
      skip_space();
    }
  }

  /// Whatever might change the matrix, such as .T, is refused.
  void read_end() {
    is_past_matrix_ = true;
    for (std::size_t k = 0; k < prefix_.open_calls; ++k) {
      skip_space();
      if (take_prefix(rest_, ",")) {
        skip_space();
        const bool is_harmless =
            std::ranges::any_of(std::array{")", "dtype", "shape", "device", "float", "int", "np."},
                                [this](const char* start) { return rest_.starts_with(start); });
        if (!is_harmless) fail_expecting("no argument but dtype");
        for (int depth = 0; !rest_.empty() && (depth > 0 || !at(")")); rest_.remove_prefix(1)) {
          depth += at("(") ? 1 : at(")") ? -1 : 0;
        }
      }
      close(at("]") ? ']' : ')');
    }
    skip_space();
    if (take_prefix(rest_, "//")) {
      skip_space();
      if (!take_prefix(rest_, "MatrixForm")) fail_expecting("MatrixForm");
    }
    take_prefix(rest_, ";");
    skip_space();
    const literal_prefix next = find_literal_prefix(rest_);
    if (next.body.empty()) return;
    // A console repeats what was typed.
    if (!next.announces_rows && !is_footnote()) fail_expecting("nothing after the matrix");
    input_.note("ignored what follows the matrix, from {}", input_.place(start_of(rest_)));
  }

  /// Whether only lines of their own follow, each a comment, a phrase, or a call without operators.
  [[nodiscard]] bool is_footnote() const {
    const std::string_view before = between(start_of(prefix_.body), start_of(rest_));
    if (!trimmed(before.substr(before.find_last_of("\r\n") + 1)).empty()) return false;
    for (std::string_view rest = rest_; !rest.empty(); rest = trimmed(after_first_line(rest))) {
      const std::string_view line = trimmed(first_line(rest));
      if (take_comment(rest)) continue;
      const bool is_call = line.ends_with(')') &&
                           line.find_first_of("-+*/'") == std::string_view::npos &&
                           !contains(lower_case(line), "transpose") && !contains(line, ".T");
      if (!is_prose(line) || !(is_call || (contains(line, ' ') && !contains(line, '='))))
        return false;
    }
    return true;
  }

  /// Only the user can say that it leaves the matrix as it is.
  void weigh_unknown_call() {
    const std::string_view call = prefix_.unknown_call;
    if (call.empty()) return;
    const std::string name = lower_case(call.substr(call.rfind('.') + 1));
    const bool changes_it = contains(name, "transpose") ||
                            contains(
                                " t inv inverse pinv neg negative abs exp log sqrt flip flipud "
                                "fliplr rot90 reverse sort triu tril round reshape cumsum diag ",
                                " " + name + " ");
    if (changes_it)
      input_.fail(start_of(call), "{} changes the matrix; write out the result", excerpt(call));
    if (input_.options().format == nullptr) {
      input_.ask(start_of(call), excerpt(call) + " may change the matrix, and nothing is evaluated",
                 {{{"--format", "literal"}, "reads its argument"}});
    }
    input_.note("read the argument of {}", excerpt(call));
  }

  void read_cell() {
    const std::size_t line = lines_.at(start_of(rest_));
    const char* const start = start_of(rest_);
    const std::string text = at_opener() ? take_pair() : take_value();
    if (prefix_.announces_rows && row_ == 0 && column_ > 0 && (text == "*" || text == "through")) {
      input_.fail(start, "MATLAB has scaled or wrapped this display; paste mat2str(A) instead");
    }
    cells_.add(row_, column_++, line, text);
  }

  std::string take_pair() {
    const char* const start = start_of(rest_);
    const std::vector<std::string> parts = take_arguments();
    if (parts.size() != 2) {
      input_.fail(start,
                  "row {}, column {}: the cell is a list, so this is not a two-dimensional matrix",
                  row_ + 1, column_ + 1);
    }
    return fmt::format("({}, {})", parts[0], parts[1]);
  }

  std::vector<std::string> take_arguments() {
    std::vector<std::string> parts;
    const char closer = open();
    for (; !at_end_of_list(); skip_space()) {
      parts.push_back(take_atom());
      skip_space();
      take_prefix(rest_, ",");
    }
    close(closer);
    return parts;
  }

  /// Python shows some numbers as calls: np.float64(1.5), Fraction(1, 3), Decimal('0.1').
  std::string take_value() {
    const std::string_view from = rest_;
    std::string name = take_atom();
    if (!at("([")) return name;
    const std::vector<std::string> parts = take_arguments();
    const std::string_view sign = name.starts_with('-') ? "-" : "";
    name = name.substr(sign.size(), name.find_first_of("0123456789_") - sign.size());
    constexpr std::array<std::string_view, 6> types{"float", "int",     "uint",
                                                    "str",   "Decimal", "Fraction"};
    if (parts.size() == 1 && std::ranges::count(types, name) > 0)
      return std::string(sign) + parts[0];
    if (parts.size() == 2 && (name == "Fraction" || name == "Rational")) {
      return fmt::format("{}{}/{}", sign, parts[0], parts[1]);
    }
    input_.fail(start_of(from), "row {}, column {}: {} is not a number", row_ + 1, column_ + 1,
                whole_cell(between(start_of(from), start_of(rest_))));
  }

  std::string take_atom() {
    if (at("'\"")) return take_string();
    const std::string_view word = take_word();
    if (word.empty()) fail_expecting("a cell");
    refuse_abridged(word);
    const bool is_plain = word.find_first_not_of("0123456789+-.e") == std::string_view::npos;
    return is_plain ? std::string(word) : respelt(word);
  }

  std::string_view take_word() {
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\r\n,;[]{}()"));
    rest_.remove_prefix(word.size());
    return word;
  }

  std::string take_string() {
    has_strings_ = true;
    const char quote = rest_.front();
    std::string text;
    for (rest_.remove_prefix(1); !at({&quote, 1}); rest_.remove_prefix(1)) {
      take_prefix(rest_, "\\");
      if (rest_.empty() || at("\r\n")) fail_expecting("a closing quote");
      text += rest_.front();
    }
    rest_.remove_prefix(1);
    return text;
  }

  void refuse_abridged(std::string_view word) const {
    if (is_ellipsis(word)) {
      input_.fail(start_of(word),
                  "{} stands for entries that were not printed; save the matrix to a file instead",
                  excerpt(word));
    }
  }

  document& input_;
  literal_prefix prefix_;
  std::string_view rest_;
  line_counter lines_;
  cell_grid cells_;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
  bool lines_end_rows_ = false;
  bool is_past_matrix_ = false;
  bool has_strings_ = false;  // Any other word is a variable, and no label.
};

}  // namespace

extern constexpr format literal_format{
    .name = "literal",
    .recognises = looks_like_literal,
    .parse = [](document& text) { return literal_reader(text).read(); },
    .is_table = true};

}  // namespace saddlepoint::readers
