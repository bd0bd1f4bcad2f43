// Which line, if any, holds the column labels. A wrong guess adds or drops a row of the matrix, so
// each rule either has clear evidence, or refuses and proposes both readings.

#include "readers/formats/table/labels.hpp"
#include "readers/formats/table/layout.hpp"

#include <cmath>
#include <functional>

namespace saddlepoint::readers {
namespace {

/// A word such as '5 or 1.2.3 is more likely a damaged number than a label.
bool is_garbled_number(std::string_view word) {
  constexpr std::string_view full_width_forms = "\xEF\xBC";
  return word.starts_with(full_width_forms) ||
         (word.find_first_not_of("0123456789+-,.'() ") == std::string_view::npos &&
          word.find_first_of(",.'(") != std::string_view::npos);
}

bool is_monotone(const std::vector<double>& values) {
  return std::ranges::adjacent_find(values, std::greater_equal()) == values.end() ||
         (values.size() > 2 &&
          std::ranges::adjacent_find(values, std::less_equal()) == values.end());
}

/// The line with other fields, in which single spaces part nothing.
record between_wide_gaps(record line, const dialect& style) {
  for (const field& word : std::exchange(line.fields, {})) {
    const bool joins = !line.fields.empty() && !word.is_quoted() &&
                       !line.fields.back().is_quoted() &&
                       between(end_of(line.fields.back().text), start_of(word.text)) == " ";
    joins ? line.fields.back().extend_to(word) : line.fields.push_back(word);
  }
  line.end_filled = line.fields.size();
  style.classify(line);
  return line;
}

void take_header(table_frame& frame, const record& line) {
  frame.header = &line;
  frame.first = std::min(frame.first, line.first_filled);
  if (line.end_filled > frame.last) frame.model_line = line.start;
  frame.last = std::max(frame.last, line.end_filled);
}

// A header of words.

/// Between blanks, "State 1  State 2" has as many numbers as words, and yet is no row.
void join_numbered_words(table_frame& frame) {
  record& line = frame.records[frame.body];
  if (frame.rows().size() < 2 || line.words == 0 || line.end_filled == frame.last) return;
  const record spaced = between_wide_gaps(line, frame.style);
  if (spaced.end_filled + 1 >= frame.last && spaced.end_filled <= frame.last &&
      std::ranges::all_of(spaced.fields, &field::is_word)) {
    frame.records[frame.body++] = spaced;
  }
}

/// pandas prints the name of the index on a line of its own, under the header.
bool names_the_index(const table_frame& frame, const record& line, const record& above) {
  return frame.style.by_blanks() && frame.width() > 2 && line.filled() == 1 &&
         !is_blank(*line.start) && !line.after_blank &&
         (is_blank(*above.start) ? frame.lacks_corner(above) : above.end_filled == frame.last);
}

/// Between blanks, "Row min" is two fields. Wider gaps elsewhere in the line show that it is one
/// label. Failing that, the words that are left over go to the last label, given a sign that this
/// is a header at all.
void join_words_of_labels(table_frame& frame, record& line, const record& next) {
  constexpr std::size_t few = 3;
  const std::size_t words = line.fields.size();
  const std::vector<std::string> names = cells_of(line, 0).labels();
  const bool is_indented = is_blank(*line.start) && !is_blank(*next.start);
  const bool starts_series = names.size() > 2 && form_series(std::span(names).first(2));
  const bool is_cornerless = (is_indented || starts_series) && frame.column(frame.first).is_text();
  const std::size_t labels = frame.last - (is_cornerless ? 1 : 0);
  if (words <= labels) return;
  const record spaced = between_wide_gaps(line, frame.style);
  if (spaced.end_filled > 1 && (spaced.end_filled == labels || spaced.end_filled == frame.last)) {
    line = spaced;
  } else if (words > frame.last ? labels > 1 && frame.options.header.value_or(starts_series)
                                : is_indented && starts_series && !form_series(names)) {
    line.fields[labels - 1].extend_to(line.fields.back());
    line.fields.resize(line.end_filled = labels);
    frame.style.classify(line);
  } else if (words > frame.last && words <= frame.last + few && !next.after_blank &&
             !frame.options.header) {
    frame.wordy_title = line.start;
  }
}

bool fits_as_header(const table_frame& frame, const record& line, const record& next) {
  if (frame.lacks_corner(line)) {
    // Above a first column of numbers, a title may have that many cells by chance.
    return (line.filled() > 1 && !next.after_blank) || frame.options.row_labels == true ||
           !frame.column(frame.first).has(cell_kind::number);
  }
  if (line.filled() == 1) return line.end_filled == frame.last && frame.width() <= 2;
  if (frame.style.by_blanks()) return line.end_filled == frame.last;
  if (line.end_filled >= frame.last) return true;
  if (line.first_filled > frame.first + 2 || line.fields.size() < frame.last) return false;
  bool leaves_only_remarks = true;  // which need no label
  for (std::size_t i = line.end_filled; leaves_only_remarks && i < frame.last; ++i) {
    leaves_only_remarks = !frame.column(i).has(cell_kind::number);
  }
  return leaves_only_remarks || line.first_filled == frame.first + 1;
}

void refuse_doubtful_header(const table_frame& frame, const record& line) {
  const record& above = &line == frame.records.data() ? line : *(&line - 1);
  if (line.first_filled > frame.first) {
    // Taking units for the header would make labels of the first column of payoffs.
    const bool is_header_above =
        above.filled() == frame.width() && cells_of(above, frame.first).distinct() == frame.width();
    if (!is_header_above || line.after_blank || frame.column(frame.first).is_text()) return;
    frame.ask(line, "this line may be a header, or give the units of the line above",
              {skipping_to(above.start, frame.input), skipping_to(line.start, frame.input)});
  }
  const std::string_view last = line.back().text;
  if (line.back().is_word() && is_garbled_number(last)) {
    frame.ask(line, why_not_a_number(last, {}), {with_header(), without_header()});
  }
  if (!cells_of(line, 0).is_text() && line.words + line.missing < 2 * line.numbers) {
    frame.ask(line, fmt::format("this line mixes numbers and words, up to {}", excerpt(last)),
              {with_header(), without_header()});
  }
  if (&line == &above || line.after_blank || frame.style.by_blanks()) return;
  // The commas of a sentence have spaces after them.
  const bool is_sentence = contains(between(above.start, line.start), ", ") &&
                           !contains(between(line.start, end_of(last)), ", ");
  const bool fits =
      above.end_filled == frame.last || (line.numbers > 0 && frame.lacks_corner(above));
  if (frame.width() > 1 && fits && !is_sentence && !is_caption(above) &&
      above.filled() + 1 >= std::max<std::size_t>(frame.width(), 3)) {
    frame.ask(line,
              fmt::format("{} is not a number, and line {} looks like a header already",
                          excerpt(last), frame.input.line(above.start)),
              is_name(last) ? remedies{with_header()} : remedies{});
  }
}

void find_header_of_words(table_frame& frame) {
  // A row may have a label and no values at all, as the first of a triangular table does.
  const auto is_bare_label = [&](const record& row) {
    return frame.width() > 1 && row.filled() == 1 && row.first_filled == frame.first &&
           row.fields.size() >= frame.last;
  };
  std::vector<record>& records = frame.records;
  std::size_t below = frame.body;
  while (below > 0 && is_bare_label(records[below - 1])) --below;
  std::size_t index = below - 1;
  if (below > 1 && names_the_index(frame, records[index], records[index - 1])) --index;
  const bool may_be_header =
      below > 0 && (frame.options.header == true || !is_caption(records[index]));
  if (may_be_header && frame.style.by_blanks()) {
    join_words_of_labels(frame, records[index], records[index + 1]);
  }
  if (!may_be_header || !fits_as_header(frame, records[index], records[index + 1])) {
    const record& row = records[frame.body];
    if (below < frame.body && row.front().is_word() && row.end_filled < frame.last) --frame.body;
    return;
  }
  const record& line = records[index];
  if (frame.options.header == false) {
    frame.body = index;
    return;
  }
  if (line.end_filled > frame.fields) {
    frame.ask(line,
              fmt::format("this line has {}, but the rows below have {}",
                          counted(line.end_filled, "cell"), frame.fields),
              {skipping_to(line.start, frame.input)});
  }
  if (!frame.options.header) refuse_doubtful_header(frame, line);
  take_header(frame, line);
  frame.body = below;
}

// A header of numbers. `row` is the first row, and `below` the first column under it.

/// Numbers that label lines are in order, or are far larger than the payoffs.
bool are_labels(const table_frame& frame, const std::vector<double>& top,
                const std::vector<double>& side) {
  double largest = 0;
  bool has_gaps = false;
  for (const record& row : frame.rows().subspan(1)) {
    const std::vector<double> values = cells_of(row, frame.first + 1).values();
    for (const double value : values) largest = std::max(largest, std::abs(value));
    has_gaps = has_gaps || values.size() < top.size();
  }
  const auto suits = [largest](const std::vector<double>& labels) {
    return is_monotone(labels) || std::ranges::max(labels) > 4 * largest;
  };
  return suits(top) && suits(side) && (has_gaps || !frame.options.missing);
}

bool empty_corner_is_between_labels(const table_frame& frame, const record& row,
                                    const strip& below) {
  if (frame.options.row_labels == false) return false;
  // Under a merged heading, the labels are in the second column.
  if (below.has(cell_kind::empty)) {
    return row[frame.first + 1].text.empty() && frame.column(frame.first + 1, 1).is_text();
  }
  const strip across = cells_of(row, frame.first + 1);
  if (across.has(cell_kind::word) || below.has(cell_kind::word) || frame.options.row_labels) {
    return true;
  }
  // The corner of a tournament without labels is only the first cell of its diagonal.
  const std::size_t shared = std::min(across.size(), below.size());
  const bool is_symmetric =
      std::ranges::equal(std::span(across.cells).first(shared),
                         std::span(below.cells).first(shared), {}, &field::text, &field::text);
  bool is_on_diagonal = true;
  for (std::size_t k = 1; k < std::min(frame.rows().size(), frame.width()); ++k) {
    is_on_diagonal = is_on_diagonal && frame.rows()[k][frame.first + k].text.empty();
  }
  if (is_on_diagonal && !is_symmetric) return false;
  const std::vector<double> top = across.values();
  const std::vector<double> side = below.values();
  if (is_on_diagonal
          ? count_up(top) || (top.size() == 1 && top[0] <= 1)
          : is_symmetric || (count_up(top) && count_up(side)) || are_labels(frame, top, side)) {
    return true;
  }
  frame.ask(row, "the empty corner may come before labels or may be a missing cell",
            {with_both_labels(), without_header()});
}

/// 0, 1, 2 or 10, 20, 30 may be the first row, or labels. In a bare grid it is a row.
void weigh_rising_row(const table_frame& frame, const record& row, const strip& below) {
  const bool has_label = row.front().is_word();
  const std::size_t from = row.first_filled + (has_label ? 1 : 0);
  const std::vector<double> values = cells_of(row, from).values();
  if (values.size() < 2 || values[0] >= values[1] || !is_monotone(values)) return;
  const std::vector<double> next = cells_of(frame.rows()[1], from).values();
  const bool has_corner =
      has_label ? !joins_series(row.front().text, below.labels())
                : frame.lacks_corner(row) && frame.column(frame.last - 1, 1).is_text();
  if (has_corner &&
      (go_as_labels_do(values, next, !has_label) ||
       (has_label && form_series(below.labels()) && !run_in_parallel(values, next)))) {
    frame.ask(row, "these numbers rise as labels do, so they may be a header",
              {with_header(), without_header()});
  }
  if (count_up(values) && (has_label || values.size() > 2 || values[0] != 1)) {
    frame.input.offer(fmt::format("line {} counts up from {} and was read as numbers",
                                  frame.input.line(row.start), values[0]),
                      with_header());
  }
}

bool first_row_is_header(const table_frame& frame) {
  const std::span<const record> rows = frame.rows();
  if (frame.options.header || rows.size() < 2) return frame.options.header == true;
  const record& row = rows.front();
  const field corner = row[frame.first];
  const strip below = frame.column(frame.first, 1);
  if (rows[1].after_markdown_rule && (rows.size() == 2 || !rows[2].after_markdown_rule))
    return true;
  const bool is_typed_apart = cells_of(row, frame.first).has_numbers_as(stored_as::text) &&
                              cells_of(rows[1], frame.first + 1).has_numbers_as(stored_as::number);
  if (corner.text.empty())
    return is_typed_apart || empty_corner_is_between_labels(frame, row, below);
  const auto has_backslash = [](const field& cell) { return contains(cell.label(), '\\'); };
  if (has_backslash(corner) && std::ranges::none_of(below.cells, has_backslash)) {
    if (!below.has(cell_kind::word) || count_up(cells_of(row, frame.first + 1).values()))
      return true;
    frame.ask(row, excerpt(corner.text) + " may be the corner of a header or the label of a row",
              {with_header(), without_header()});
  }
  // Between blanks, "Player 2" is as likely a title.
  const bool may_be_title =
      frame.style.by_blanks() && row.filled() == 2 && !below.has(cell_kind::word);
  if (names_an_index(corner.text) && !may_be_title &&
      std::ranges::count(below.cells, corner.text, &field::text) == 0) {
    return true;
  }
  if (frame.lacks_corner(row) && corner.kind == cell_kind::number &&
      row.fields.size() < frame.fields) {
    return !below.has(cell_kind::number) ||
           (frame.style.by_blanks() && is_blank(*row.start) && count_up(cells_of(row, 0).values()));
  }
  if (corner.is_word() && !as_decorated(corner.text) && !below.has(cell_kind::word) &&
      below.has(cell_kind::number) && !frame.options.row_labels) {
    frame.ask(row, why_not_a_number(corner.text, {}),
              {skipping_to(row.start, frame.input), with_both_labels()});
  }
  if (is_typed_apart) {
    frame.ask(row, "only this row has numbers typed as text", {with_header(), without_header()});
  }
  weigh_rising_row(frame, row, below);
  return false;
}

}  // namespace

void find_header(table_frame& frame) {
  if (frame.style.by_blanks()) join_numbered_words(frame);
  find_header_of_words(frame);
  if (frame.header == nullptr && first_row_is_header(frame)) {
    take_header(frame, frame.records[frame.body++]);
  }
  if (frame.rows().empty()) {
    frame.ask(frame.records.back(), "there is a header but no row of numbers", {without_header()});
  }
}

}  // namespace saddlepoint::readers
