#include "readers/selection.hpp"

#include "readers/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>

namespace saddlepoint::readers {
namespace {

constexpr std::size_t letters_in_alphabet = 26;

/// Every line with this label, or else the one with this number.
line_numbers lines_called(const named_lines& lines, std::string_view name) {
  line_numbers found;
  for (std::size_t k = 0; k < lines.labels.size(); ++k) {
    if (lines.labels[k] == name) found.push_back(k);
  }
  take_prefix(name, "@");
  const std::size_t number = whole_number(name).value_or(0);
  if (found.empty() && number >= 1 && number <= lines.size) found.push_back(number - 1);
  return found;
}

line_numbers lines_in_span(const named_lines& lines, std::string_view item) {
  line_numbers found = lines_called(lines, item);
  for (std::size_t k = 1; found.empty() && k < item.size(); ++k) {
    if (item[k] != ':' && item[k] != '-') continue;
    const line_numbers first = lines_called(lines, trimmed(item.substr(0, k)));
    const line_numbers last = lines_called(lines, trimmed(item.substr(k + 1)));
    if (first.empty() || last.empty()) continue;
    for (std::size_t line = first.front(); line <= last.back(); ++line) found.push_back(line);
  }
  return found;
}

line_numbers chosen_lines(const line_choice& choice, const named_lines& lines, std::size_t first,
                          std::size_t end) {
  require_memory(static_cast<double>(lines.size) * sizeof(std::size_t), "choosing lines");
  std::vector<bool> is_kept(lines.size, choice.keep.empty());
  const auto mark = [&](const std::vector<std::string>& lists, std::string_view prefix, bool kept) {
    for (const std::string& list : lists) {
      for (const std::size_t line : lines.find(list, fmt::format("--{}{}s", prefix, lines.noun))) {
        is_kept[line] = kept;
      }
    }
  };
  mark(choice.keep, "", true);
  mark(choice.drop, "drop-", false);
  line_numbers kept;
  for (std::size_t line = first; line < std::min(end, lines.size); ++line) {
    if (is_kept[line]) kept.push_back(line);
  }
  if (kept.empty()) {
    throw input_error(fmt::format("the choice leaves none of {}", counted(lines.size, lines.noun)));
  }
  return kept;
}

void note_choice(const named_lines& lines, const line_numbers& kept, bool was_asked,
                 std::vector<note>& notes) {
  if (kept.size() < lines.size) {
    notes.push_back({fmt::format("kept {} of {}, and the answer counts only those", kept.size(),
                                 counted(lines.size, lines.noun))});
  } else if (was_asked) {
    notes.push_back({fmt::format("the choice of {}s had no effect: it keeps all", lines.noun)});
  }
}

}  // namespace

line_numbers all_lines(std::size_t count) {
  line_numbers lines(count);
  std::iota(lines.begin(), lines.end(), std::size_t{0});
  return lines;
}

std::string listed(std::span<const std::string> names) {
  constexpr std::size_t most = 20;
  std::string text;
  for (const std::string& name : names.first(std::min(names.size(), most))) {
    text += (text.empty() ? "" : ", ") + excerpt(name);
  }
  return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

line_numbers named_lines::find(std::string_view list, std::string_view flag) const {
  line_numbers found = lines_called(*this, list);  // A label may hold commas.
  if (!found.empty()) return found;
  for (const std::string_view item : split(list, ',')) {
    const line_numbers more = lines_in_span(*this, trimmed(item));
    if (more.empty()) {
      throw input_error(fmt::format("{}: there is no {} {} among the {}{}{}", flag, noun,
                                    excerpt(trimmed(item)), size, labels.empty() ? "" : ": ",
                                    listed(labels)));
    }
    found.insert(found.end(), more.begin(), more.end());
  }
  return found;
}

std::string named_lines::name(std::size_t line) const {
  const line_numbers alone{line};
  if (!labels.empty() && !labels[line].empty() && !contains(labels[line], ',') &&
      labels[line].front() != '-' && lines_called(*this, labels[line]) == alone) {
    return labels[line];
  }
  const std::string number = std::to_string(line + 1);
  return lines_called(*this, number) == alone ? number : "@" + number;
}

std::size_t take_column_letters(std::string_view& text) {
  constexpr std::size_t most_letters = 4;
  std::size_t column = 0;
  for (std::size_t k = 0; k < most_letters && !text.empty() && is_letter(text.front()); ++k) {
    const auto letter = static_cast<std::size_t>(lower_case(text.substr(0, 1)).front() - 'a');
    column = column * letters_in_alphabet + letter + 1;
    text.remove_prefix(1);
  }
  return column;
}

std::string cell_name(std::size_t row, std::size_t column) {
  std::string letters;
  for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / letters_in_alphabet) {
    letters.insert(0, 1, static_cast<char>('A' + (rest - 1) % letters_in_alphabet));
  }
  return letters + std::to_string(row + 1);
}

std::optional<cell_range> cell_range::parse(std::string_view name) {
  std::string text(name);
  std::erase(text, '$');
  std::vector<std::string_view> corners = split(text, ':');
  if (corners.size() != 2 || text.size() == 1) return std::nullopt;
  cell_range range;
  for (std::size_t k = 0; k < 2; ++k) {
    const std::size_t column = take_column_letters(corners[k]);
    const std::size_t row = whole_number(corners[k]).value_or(0);
    if (!corners[k].empty() && row == 0) return std::nullopt;
    if (column > 0) k == 0 ? range.first_column = column - 1 : range.end_column = column;
    if (row > 0) k == 0 ? range.first_row = row - 1 : range.end_row = row;
  }
  if (range.first_row >= range.end_row || range.first_column >= range.end_column)
    return std::nullopt;
  return range;
}

cell_range cell_range::of(const read_options& options) {
  if (!options.range) return {};
  if (const auto range = parse(*options.range)) return *range;
  throw input_error(
      "--range takes the top left and the bottom right cell, such as B2:E6, and not " +
      excerpt(*options.range));
}

selection::selection(const read_options& options, const named_lines& all_rows,
                     const named_lines& all_columns, const cell_range& range,
                     std::vector<note>& notes)
    : rows(chosen_lines(options.rows, all_rows, range.first_row, range.end_row)),
      columns(chosen_lines(options.columns, all_columns, range.first_column, range.end_column)) {
  note_choice(all_rows, rows, !options.rows.is_empty(), notes);
  note_choice(all_columns, columns, !options.columns.is_empty(), notes);
}

void select_lines(input_matrix& matrix, const read_options& options, const cell_range& range) {
  const selection kept(options, {"row", matrix.rows, matrix.row_labels},
                       {"column", matrix.columns, matrix.column_labels}, range, matrix.notes);
  large_vector<std::size_t> sources;
  if (matrix.layout == storage::sparse) {
    large_vector<std::size_t> starts{0};
    large_vector<std::size_t> columns;
    for (const std::size_t row : kept.rows) {
      for (std::size_t k = matrix.row_starts[row]; k < matrix.row_starts[row + 1]; ++k) {
        const auto place = std::ranges::lower_bound(kept.columns, matrix.column_indices[k]);
        if (place == kept.columns.end() || *place != matrix.column_indices[k]) continue;
        columns.push_back(static_cast<std::size_t>(place - kept.columns.begin()));
        sources.push_back(k);
      }
      starts.push_back(sources.size());
    }
    matrix.row_starts = std::move(starts);
    matrix.column_indices = std::move(columns);
  } else {
    for (const std::size_t row : kept.rows) {
      for (const std::size_t column : kept.columns)
        sources.push_back(*matrix.index_of(row, column));
    }
    matrix.layout = storage::row_major;
  }
  matrix.values.rearrange(sources);
  matrix.rows = kept.rows.size();
  matrix.columns = kept.columns.size();
  matrix.row_labels = picked(std::move(matrix.row_labels), kept.rows);
  matrix.column_labels = picked(std::move(matrix.column_labels), kept.columns);
}

}  // namespace saddlepoint::readers
