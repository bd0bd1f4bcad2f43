// The text that Octave's `save` writes by default, whatever the name of the file.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "readers/format.hpp"
#include "readers/formats/arrays/mat_variable.hpp"
#include "readers/formats/arrays/octave_outline.hpp"
#include "readers/formats/parts.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/text/coordinates.hpp"
#include "readers/text/cursor.hpp"
#include "readers/text/missing_cells.hpp"

namespace saddlepoint::readers {
namespace {

bool is_octave_scalar(std::string_view type) { return type.ends_with("scalar") || type == "bool"; }

part octave_part(const octave_variable& variable) {
  const std::vector<std::size_t>& shape = variable.shape;
  part found{std::string(variable.name), fmt::format("{}{}{}", fmt::join(shape, " x "),
                                                     shape.empty() ? "" : " ", variable.type)};
  if (contains(variable.type, "complex")) return found;
  if (is_octave_scalar(variable.type)) found.rank = fitness::last_resort;
  if (variable.type.ends_with("range")) found.rank = fitness::last_resort;
  if (variable.type.ends_with("matrix") && shape.size() == 2) {
    found.rank = fitness_of_array(shape[0], shape[1]);
  }
  return found;
}

class octave_reader {
 public:
  /// The text is narrowed to the entries of the variable.
  octave_reader(document& input, const octave_variable& variable)
      : input_(&input), variable_(&variable), next_(input), missing_(input.options()) {
    const bool is_scalar = is_octave_scalar(variable.type);
    matrix_.rows = is_scalar ? 1 : variable.shape[0];
    matrix_.columns = is_scalar ? 1 : variable.shape[1];
  }

  input_matrix read() && {
    if (is("sparse")) {
      read_scattered(variable_->stored_count, [this](std::size_t) {
        const coordinate at{take_index("row", matrix_.rows), take_index("column", matrix_.columns)};
        read_value();
        return at;
      });
    } else if (is("diagonal")) {
      read_scattered(std::min(matrix_.rows, matrix_.columns), [this](std::size_t k) {
        read_value();
        return coordinate{k, k};
      });
    } else if (is("permutation")) {
      read_scattered(matrix_.rows, [this](std::size_t k) {
        const std::size_t other = take_index("line", matrix_.rows);
        values_.push(decimal{.digits = 1, .nearest = 1});
        return variable_->is_by_columns ? coordinate{other, k} : coordinate{k, other};
      });
    } else {
      read_full();
    }
    // Saving with -append repeats the comment at the top of the file.
    while (next_.skip_space().at('#') || next_.at('%')) {
      next_.advance(first_line(next_.rest()).size());
    }
    if (!next_.at_end()) next_.fail_expecting("no more entries of " + excerpt(variable_->name));
    missing_.leave_note(*input_);
    matrix_.values = std::move(values_).finish();
    return std::move(matrix_);
  }

 private:
  [[nodiscard]] bool is(std::string_view word) const { return contains(variable_->type, word); }

  void require_room(double entries, double bytes_each) const {
    constexpr double bytes_per_line = 32;  // the index of the rows, and the search's own state
    if (entries > static_cast<double>(next_.rest().size())) {
      input_->fail(next_.position(), "{} is cut short of its {:.0f} entries",
                   excerpt(variable_->name), entries);
    }
    const auto lines = static_cast<double>(matrix_.rows + matrix_.columns);
    input_->require_memory(entries * bytes_each + lines * bytes_per_line, excerpt(variable_->name));
  }

  void read_full() {
    require_room(static_cast<double>(matrix_.rows) * static_cast<double>(matrix_.columns),
                 value_list::bytes_per_value);
    values_.reserve(matrix_.rows * matrix_.columns);
    while (values_.size() < matrix_.rows * matrix_.columns) read_value();
    matrix_.layout = variable_->is_by_columns ? storage::column_major : storage::row_major;
  }

  template <class ReadEntry>
  void read_scattered(std::size_t count, ReadEntry read_entry) {
    require_room(static_cast<double>(count), bytes_per_coordinate);
    large_vector<coordinate> cells;
    cells.reserve(count);
    for (std::size_t k = 0; k < count; ++k) cells.push_back(read_entry(k));
    const auto refuse_repeat = [&](std::size_t, std::size_t later) -> std::size_t {
      throw input_error(fmt::format("row {}, column {} is given more than once",
                                    cells[later].row + 1, cells[later].column + 1));
    };
    values_.rearrange(sort_into_rows(cells, matrix_, refuse_repeat));
  }

  std::size_t take_index(std::string_view axis, std::size_t count) {
    const std::size_t number = next_.skip_space().take_natural("the number of a line");
    if (number - 1 >= count) {
      input_->fail(next_.position(), "{} has no {} {}", excerpt(variable_->name), axis, number);
    }
    return number - 1;
  }

  /// Octave writes 0.1 as 0.10000000000000001. What it means is the float, as in a binary file.
  void read_value() {
    input_->reached(next_.skip_space().position());
    const std::string_view word = next_.take_word();
    if (word.empty()) next_.fail_expecting("an entry of " + excerpt(variable_->name));
    std::optional<number> value = parse_number(word, plain_notation);
    constexpr std::size_t always_shortest = 15;
    if (value && !is_integer_ && (is_single_ || word.size() > always_shortest)) {
      const double nearest = value->machine.nearest;
      value = parse_number(
          fmt::to_string(is_single_ ? static_cast<double>(static_cast<float>(nearest)) : nearest),
          plain_notation);
    }
    if (value) return values_.push(*value);
    if (!is_missing(word)) {
      input_->fail(start_of(word), "{}", why_not_a_number(word, plain_notation));
    }
    const number* const filler = missing_.fill();
    if (filler == nullptr) {
      input_->ask(start_of(word), missing_cells::complaint(word), {missing_cells::filling()});
    }
    values_.push(*filler);
  }

  document* input_;
  const octave_variable* variable_;
  bool is_integer_ = is("int");
  bool is_single_ = is("float");
  cursor next_;
  missing_cells missing_;
  input_matrix matrix_;
  value_list values_;
};

input_matrix parse_octave(document& input) {
  const std::vector<octave_variable> variables = octave_outline(input);
  std::vector<part> parts;
  parts.reserve(variables.size());
  for (const octave_variable& each : variables) parts.push_back(octave_part(each));
  const std::size_t index = choose_part(parts, "variable", input.options().variable, input.notes());
  const octave_variable& chosen = variables[index];
  if (chosen.type.ends_with("range")) {
    throw input_error(fmt::format(
        "{} is a range, of which only the ends are saved; in Octave, [{}] is the matrix to save",
        excerpt(chosen.name), chosen.name));
  }
  require_matrix(parts[index]);
  input.narrow_to(chosen.entries);
  return octave_reader(input, chosen).read();
}

}  // namespace

extern constexpr format octave_format{.name = "octave",
                                      .recognises = looks_like_octave,
                                      .parse = parse_octave,
                                      .part_flag = "--variable"};

}  // namespace saddlepoint::readers
