// %%MatrixMarket matrix FORMAT FIELD SYMMETRY, then comments, the sizes, and one entry on each
// line.

#include "readers/format.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/text/coordinates.hpp"
#include "readers/text/cursor.hpp"
#include "readers/text/missing_cells.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace saddlepoint::readers {
namespace {

enum class symmetry : std::uint8_t { general, symmetric, skew };

class matrix_market_reader {
 public:
  explicit matrix_market_reader(document& input)
      : input_(&input), next_(input), missing_(input.options()) {}

  input_matrix read() && {
    read_banner();
    const char* const sizes = start_line();
    matrix_.rows = next_.take_natural("the number of rows");
    matrix_.columns = next_.skip_blanks().take_natural("the number of columns");
    if (symmetry_ != symmetry::general && matrix_.rows != matrix_.columns) {
      input_->fail(sizes, "a matrix with a symmetry must be square, and this is {} x {}",
                   matrix_.rows, matrix_.columns);
    }
    if (sparse_) {
      read_coordinates();
    } else {
      read_array();
    }
    if (start_line(); !next_.at_end()) {
      input_->fail(next_.position(), "there are more entries than line {} declares",
                   input_->line(sizes));
    }
    missing_.leave_note(*input_);
    matrix_.values = std::move(values_).finish();
    return std::move(matrix_);
  }

 private:
  void read_banner() {
    next_.skip_space();
    take_keyword({"%%matrixmarket", "%matrixmarket"}, "\"%%MatrixMarket\"");
    take_keyword({"matrix"}, "\"matrix\"");
    sparse_ = take_keyword({"coordinate", "array"}, R"("coordinate" or "array")") == "coordinate";
    const std::string field =
        take_keyword({"real", "double", "integer", "unsigned-integer", "pattern", "complex"},
                     R"("real", "integer" or "pattern")");
    pattern_ = field == "pattern";
    if (field == "complex") {
      input_->fail(next_.position(), "the matrix is complex, and complex numbers have no order");
    }
    if (pattern_ && !sparse_) {
      input_->fail(next_.position(), "an array cannot be a pattern");
    }
    const std::string kind = take_keyword({"general", "symmetric", "skew-symmetric", "hermitian"},
                                          R"("general", "symmetric" or "skew-symmetric")");
    if (kind != "general") {
      symmetry_ = kind == "skew-symmetric" ? symmetry::skew : symmetry::symmetric;
    }
    end_line();
  }

  void read_array() {
    const std::size_t n = matrix_.rows;
    const double cells = static_cast<double>(n) * static_cast<double>(matrix_.columns);
    const double diagonal =
        symmetry_ == symmetry::skew ? -static_cast<double>(n) : static_cast<double>(n);
    const std::size_t count =
        checked_count(symmetry_ == symmetry::general ? cells : (cells + diagonal) / 2,
                      cells * value_list::bytes_per_value);
    values_.reserve(n * matrix_.columns +
                    n * static_cast<std::size_t>(symmetry_ != symmetry::general));
    for (std::size_t k = 0; k < count; ++k) {
      start_entry(k, count);
      read_value();
      if (symmetry_ == symmetry::skew) {
        values_.push(-value_);
      }
      end_line();
    }
    matrix_.layout = storage::column_major;
    if (symmetry_ != symmetry::general) {
      unfold_triangle();
    }
  }

  /// The file has the lower triangle by columns. If it is skew, the file has no diagonal, and
  /// `values_` has each entry followed by its negation.
  void unfold_triangle() {
    const std::size_t n = matrix_.rows;
    const std::size_t skew = symmetry_ == symmetry::skew ? 1 : 0;
    large_vector<std::size_t> sources(n * n, values_.size());
    values_.push(decimal{});
    std::size_t source = 0;
    for (std::size_t column = 0; column < n; ++column) {
      for (std::size_t row = column + skew; row < n; ++row) {
        sources[column * n + row] = source;
        sources[row * n + column] = source + skew;
        source += 1 + skew;
      }
    }
    values_.rearrange(sources);
  }

  void read_coordinates() {
    const auto declared =
        static_cast<double>(next_.skip_blanks().take_natural("the number of entries"));
    const std::size_t copies = symmetry_ == symmetry::general ? 1 : 2;
    const std::size_t count =
        checked_count(declared, declared * static_cast<double>(copies) * bytes_per_coordinate);
    large_vector<coordinate> entries;
    entries.reserve(count * copies);
    values_.reserve(count * copies);
    bool below = false;
    bool above = false;
    bool skew_diagonal = false;
    for (std::size_t k = 0; k < count; ++k) {
      start_entry(k, count);
      const std::size_t row = take_index("row", matrix_.rows);
      const std::size_t column = take_index("column", matrix_.columns);
      read_value();
      entries.push_back({row, column});
      if (symmetry_ != symmetry::general && row != column) {
        values_.push(symmetry_ == symmetry::skew ? -value_ : value_);
        entries.push_back({column, row});
        (row > column ? below : above) = true;
      } else if (symmetry_ == symmetry::skew && value_.machine.nearest != 0) {
        skew_diagonal = true;
      }
      end_line();
    }
    if (skew_diagonal) {
      input_->note(
          "the matrix is declared skew-symmetric but has entries on its diagonal, which were kept");
    }
    store_sparse(entries, below && above);
  }

  void store_sparse(std::span<const coordinate> entries, bool has_both_triangles) {
    std::size_t repeats = 0;
    const auto add = [&](std::size_t earlier, std::size_t later) {
      const auto refuse = [&](std::string_view cause) {
        return input_error(fmt::format("row {}, column {} is given more than once, {}",
                                       entries[later].row + 1, entries[later].column + 1, cause));
      };
      if (has_both_triangles) {
        throw refuse(
            "in a file that declares a symmetry but lists both triangles; declare it \"general\"");
      }
      const number a = values_[earlier];
      const number b = values_[later];
      if (a.is_infinite() || b.is_infinite()) {
        throw refuse("and an infinite entry cannot be added");
      }
      const number sum = a + b;
      if (sum.spelling.size() > number::most_characters) {
        throw refuse("and the sum is past the limits for a number");
      }
      ++repeats;
      values_.push(sum);
      return values_.size() - 1;
    };
    values_.rearrange(sort_into_rows(entries, matrix_, add));
    if (repeats > 0) {
      input_->note("added up the entries that name the same cell ({})", counted(repeats, "repeat"));
    }
  }

  /// Ends the line of sizes, and refuses them unless the file and the machine can hold them.
  std::size_t checked_count(double entries, double bytes) {
    constexpr double bytes_per_line = 32;  // the index of the rows, and the search's own state
    end_line();
    const std::string shape = fmt::format("a {} x {} matrix", matrix_.rows, matrix_.columns);
    if (2 * entries > static_cast<double>(next_.rest().size())) {
      input_->fail(
          next_.position(),
          "{} with {:.0f} entries does not fit in the {} that follow; the file is cut short", shape,
          entries, counted(next_.rest().size(), "byte"));
    }
    input_->require_memory(bytes + bytes_per_line * (static_cast<double>(matrix_.rows) +
                                                     static_cast<double>(matrix_.columns)),
                           shape);
    return static_cast<std::size_t>(entries);
  }

  /// Reads into `value_`, and appends it.
  void read_value() {
    value_.spelling.clear();
    if (pattern_) {
      value_.machine = {.digits = 1, .nearest = 1};
    } else if (!next_.skip_blanks().take_decimal(value_.machine)) {
      value_ = take_unusual_value();
    }
    values_.push(value_);
  }

  number take_unusual_value() {
    const std::string_view word = next_.take_word();
    if (word.empty()) {
      next_.fail_expecting("a value");
    }
    if (auto value = parse_number(word, plain_notation)) {
      return *std::move(value);
    }
    if (!is_missing(word)) {
      input_->fail(start_of(word), "{}", why_not_a_number(word, plain_notation));
    }
    const number* filler = missing_.fill();
    if (filler == nullptr) {
      input_->ask(start_of(word), missing_cells::complaint(word), {missing_cells::filling()});
    }
    return *filler;
  }

  std::size_t take_index(std::string_view axis, std::size_t count) {
    const std::size_t index = next_.skip_blanks().take_natural("a row and a column");
    if (index == 0 || index > count) {
      input_->fail(next_.position(), "there is no {} {}; they count from 1 to {}", axis, index,
                   count);
    }
    return index - 1;
  }

  std::string take_keyword(std::initializer_list<std::string_view> choices, std::string_view what) {
    std::string word = lower_case(cursor(next_.skip_blanks()).take_word());
    if (std::ranges::find(choices, word) == choices.end()) {
      next_.fail_expecting(what);
    }
    next_.advance(word.size());
    return word;
  }

  /// Skips blank lines and comments.
  const char* start_line() {
    while (next_.skip_space().at('%')) {
      next_.advance(first_line(next_.rest()).size());
    }
    return next_.position();
  }

  void start_entry(std::size_t read, std::size_t declared) {
    input_->reached(start_line());
    if (next_.at_end()) {
      input_->fail(next_.position(), "the file is cut short: it has {} of its {} entries", read,
                   declared);
    }
  }

  void end_line() {
    if (!next_.skip_blanks().at_line_end() && !next_.at('%')) {
      next_.fail_expecting("the end of the line");
    }
  }

  document* input_;
  cursor next_;
  missing_cells missing_;
  input_matrix matrix_;
  value_list values_;
  number value_;
  bool sparse_ = false;
  bool pattern_ = false;
  symmetry symmetry_ = symmetry::general;
};

// Even a misplaced banner counts, since the entries would pass for a table of three columns.
bool has_banner(std::string_view text) {
  return text.find("%matrixmarket") != std::string_view::npos;
}

}  // namespace

extern constexpr format matrix_market_format{
    .name = "mtx", .recognises = has_banner, .parse = [](document& text) {
      return matrix_market_reader(text).read();
    }};

}  // namespace saddlepoint::readers
