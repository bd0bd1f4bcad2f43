// Inputs that are rectangles of numbers, and yet no matrix.

#include "readers/formats/table/frame.hpp"
#include "readers/formats/table/labels.hpp"
#include "readers/selection.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace saddlepoint::readers {
namespace {

using block_of_rows = std::span<const head_record>;

bool add_up_to_a_constant(block_of_rows upper, block_of_rows lower, std::size_t first) {
  std::vector<double> sums;
  for (std::size_t i = 0; i < upper.size(); ++i) {
    const std::size_t from = first + (upper[i].cells.first == cell_kind::word ? 1 : 0);
    const std::vector<double> a = values_of(texts_of(upper[i], from));
    const std::vector<double> b = values_of(texts_of(lower[i], from));
    if (a.size() < 2 || a.size() != b.size()) return false;
    for (std::size_t j = 0; j < a.size(); ++j) sums.push_back(a[j] + b[j]);
  }
  return std::ranges::all_of(sums, [&](double sum) { return std::abs(sum - sums[0]) < 1e-9; });
}

/// Whether each pair stands once, and together they are all the pairs of the values, or all but
/// those of a value with itself. The head may end in the middle of them.
bool enumerate_grid(const cell_texts& first, const cell_texts& second, bool is_cut_short) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t k = 0; k < first.size(); ++k) pairs.emplace(first[k], second[k]);
  const std::size_t rows = std::set(first.begin(), first.end()).size();
  const std::size_t columns = std::set(second.begin(), second.end()).size();
  if (pairs.size() < first.size() || rows < 2 || columns < 2) return false;
  const std::size_t absent = rows * columns - pairs.size();
  return absent == 0 || (absent == rows && rows == columns && rows > 2) ||
         (is_cut_short && absent < std::max(rows, columns));
}

/// Four rows of small payoffs enumerate a grid by chance, but seldom in this order.
bool is_beyond_chance(const cell_texts& first, const cell_texts& second) {
  const auto is_nested = [](const cell_texts& outer, const cell_texts& inner) {
    return outer[0] == outer[1] && inner[0] == inner[2];
  };
  return first.size() > 4 || is_nested(first, second) || is_nested(second, first);
}

bool suggests_coordinates(const std::string& first, const std::string& second) {
  return (first == "i" || first == "r" || first == "row") &&
         (second == "j" || second == "c" || second == "col" || second == "column");
}

}  // namespace

/// Solvers of bimatrix games take a line with the size, and then each player's matrix.
void refuse_stacked_matrices(const table_frame& frame, const document& input) {
  block_of_rows rows = frame.rows_from(frame.body);
  if (input.options().range || rows.size() < 3 || !rows[1].cells.looks_like_data()) return;
  const std::vector<double> size = values_of(texts_of(rows[0], rows[0].first_filled));
  const auto has_size = [&](std::size_t height) {
    return size.size() == 2 && size[0] == static_cast<double>(height) &&
           size[1] == static_cast<double>(frame.width()) && frame.header == nullptr &&
           (frame.width() != 2 || rows[1].after_blank);
  };
  const bool is_one_after_size = has_size(rows.size() - 1);
  const bool has_size_line =
      is_one_after_size || (rows.size() % 2 == 1 && has_size(rows.size() / 2));
  const char* const start = rows[0].start;
  rows = rows.subspan(has_size_line ? 1 : 0);
  const std::size_t height = is_one_after_size ? rows.size() : rows.size() / 2;
  if (!has_size_line &&
      (rows.size() % 2 == 1 || !rows[height].after_blank ||
       !add_up_to_a_constant(rows.first(height), rows.last(height), frame.first))) {
    return;
  }
  const auto range = [&](const record& top, const record& bottom, const char* effect) {
    return remedy{{"--range", cell_name(input.line(top.start) - 1, frame.first) + ":" +
                                  cell_name(input.line(bottom.start) - 1, frame.last - 1)},
                  effect};
  };
  const record& top = frame.header != nullptr ? *frame.header : rows[0];
  input.ask(start,
            is_one_after_size ? "this line may give the size of the matrix below it"
            : has_size_line   ? "this line may give the size of two matrices, one for each player"
                              : "a blank line parts two matrices with a constant sum",
            {is_one_after_size ? skipping_to(start, input)
                               : range(top, rows[height - 1], "reads the first"),
             range(has_size_line ? frame.rows_from(frame.body)[0] : top, rows.back(),
                   "reads all the lines as one matrix")});
}

void refuse_long_table(const table_frame& frame, const document& input) {
  const read_options& options = input.options();
  if (options.header || options.row_labels || chooses_lines(options) || frame.width() < 3) return;
  std::vector<std::string> names;
  if (frame.header != nullptr && !frame.lacks_corner(*frame.header)) {
    for (std::size_t i = frame.first; i < frame.last; ++i)
      names.push_back((*frame.header)[i].label());
  }
  // The first column may be an index.
  for (std::size_t at = 0; at < 2 && at + 2 < frame.width(); ++at) {
    const cell_texts first = frame.column(frame.first + at, frame.body);
    const cell_texts second = frame.column(frame.first + at + 1, frame.body);
    const bool has_text = frame.is_text(first) || frame.is_text(second);
    const bool are_coordinates =
        (frame.width() == 3 &&
         ((frame.is_text(first) && frame.is_text(second) &&
           frame.count(first, cell_kind::empty) == 0) ||
          (!names.empty() && suggests_coordinates(lower_case(names[0]), lower_case(names[1]))))) ||
        ((has_text || !names.empty()) && enumerate_grid(first, second, frame.head.is_cut_short) &&
         (has_text || (is_beyond_chance(first, second) &&
                       (frame.width() == 3 || !form_series(std::span(names).subspan(at))))));
    if (!are_coordinates) continue;
    const named_lines columns{"column", frame.width(), names};
    remedies readings;
    for (std::size_t value = frame.width(); value-- > at + 2 && readings.size() < 3;) {
      const std::string three =
          fmt::format("{},{},{}", columns.name(at), columns.name(at + 1), columns.name(value));
      readings.push_back({frame.width() == 3 ? std::vector<std::string>{"--long"}
                                             : std::vector<std::string>{"--long-columns", three},
                          "reads a row, a column and a value from each line"});
    }
    readings.push_back({{frame.header != nullptr ? "--header" : "--no-header"}, "reads a matrix"});
    input.ask(
        frame.head.records[frame.body].start,
        fmt::format("columns {} and {} may name a row and a column on each line", at + 1, at + 2),
        std::move(readings));
  }
}

}  // namespace saddlepoint::readers
