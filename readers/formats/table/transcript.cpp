#include "readers/formats/table/transcript.hpp"

#include <algorithm>

namespace saddlepoint::readers {

transcript::transcript(const read_options& options, source kind, char delimiter)
    : options_(options), kind_(kind), delimiter_(delimiter), range_(cell_range::of(options)) {
  if (options.delimiter && kind != source::text) {
    throw input_error("--delimiter is for plain tables", {{{"--format", "table"}, "reads one"}});
  }
  options_.delimiter = std::string(1, delimiter);
  if (!options.decimal && !options.thousands &&
      (kind == source::literal || kind == source::sheet)) {
    options_.decimal = "point";
  }
}

void transcript::add(std::size_t row, std::size_t column, std::size_t line, std::string_view text) {
  if (!range_.has_row(row) || !range_.has_column(column) || line <= options_.skip_lines) return;
  if (lines_.empty() || row != row_) {
    if (!lines_.empty() && row > row_ + 1) {  // One blank line stands for any gap.
      text_ += '\n';
      lines_.push_back(line - 1);
      widths_.push_back(1);
    }
    text_ += lines_.empty() ? "" : "\n";
    lines_.push_back(line);
    widths_.push_back(1);
    row_ = row;
  }
  const std::size_t width = std::max(column - range_.first_column + 1, widths_.back());
  text_.append(width - std::exchange(widths_.back(), width), delimiter_);
  // Unquoted, it might pass for a comment, a rule or two cells.
  const bool needs_quotes =
      !text.empty() && (contains(text, delimiter_) || contains("\"#=|:`", text.front()) ||
                        text.starts_with("--") || text.starts_with("sep="));
  text_ += needs_quotes ? "\"" : "";
  for (const char c : text) {
    text_.append(c == '"' && needs_quotes ? 2 : 1, is_space(c) || c == '\0' ? ' ' : c);
  }
  text_ += needs_quotes ? "\"" : "";
  require_memory(2 * static_cast<double>(text_.size()), "this table", options_.memory_limit);
}

void transcript::pad(std::size_t columns) {
  require_memory(static_cast<double>(columns) * static_cast<double>(lines_.size()), "this table",
                 options_.memory_limit);
  std::string padded;
  std::string_view rest = text_;
  for (const std::size_t width : widths_) {
    padded.append(first_line(rest)).append(columns - width, delimiter_) += '\n';
    rest = after_first_line(rest);
  }
  text_ = std::move(padded);
}

input_matrix transcript::read() && {
  if (trimmed(text_).empty()) {
    throw input_error(options_.range ? fmt::format("the range {} holds no cells", *options_.range)
                                     : "there are no cells");
  }
  if (kind_ == source::sheet || kind_ == source::typeset) pad(std::ranges::max(widths_));
  document table(
      text_, options_,
      {lines_, kind_ == source::sheet ? std::optional(range_.first_column) : std::nullopt});
  input_matrix matrix = read_table(table);
  matrix.notes.insert(matrix.notes.begin(), table.notes().begin(), table.notes().end());
  return matrix;
}

}  // namespace saddlepoint::readers
