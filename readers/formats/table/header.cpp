// Which line, if any, holds the column labels. A wrong guess adds or drops a row of the matrix, so
// each rule either has clear evidence, or refuses and proposes both readings.

#include "readers/formats/table/frame.hpp"
#include "readers/formats/table/labels.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <ranges>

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

/// The fields of a line, if single spaces do not part them.
std::vector<field> between_wide_gaps(const record& line) {
  std::vector<field> spaced;
  for (const field& word : line.fields) {
    const bool joins = !spaced.empty() && !word.quoted && !spaced.back().quoted &&
                       between(end_of(spaced.back().text), start_of(word.text)) == " ";
    joins ? spaced.back().extend_to(word) : spaced.push_back(word);
  }
  return spaced;
}

class header_finder {
 public:
  header_finder(table_frame& frame, document& input)
      : frame_(&frame), input_(&input), options_(&input.options()) {}

  void find() {
    if (frame_->by_blanks() && is_header_of_numbered_words()) {
      head_record& line = frame_->head.records[frame_->body++];
      set_fields(line, between_wide_gaps(line));
    }
    find_header_of_words();
    if (frame_->header == nullptr && options_->header != false && first_row_is_header()) {
      take_header(frame_->body++);
    }
    if (frame_->body == frame_->head.records.size()) {
      input_->ask(frame_->head.records.back().start, "there is a header but no row of numbers",
                  {without_header()});
    }
    frame_->head.note_titles(
        *input_, frame_->header == nullptr
                     ? frame_->body
                     : static_cast<std::size_t>(frame_->header - frame_->head.records.data()));
  }

 private:
  /// Between blanks, "State 1  State 2" has as many numbers as words, and yet is no row.
  [[nodiscard]] bool is_header_of_numbered_words() const {
    const std::span<const head_record> rows = frame_->rows_from(frame_->body);
    if (rows.size() < 2 || rows[0].cells.words == 0 || rows[0].end_filled == frame_->last)
      return false;
    const std::vector<field> labels = between_wide_gaps(rows[0]);
    return labels.size() + 1 >= frame_->last && labels.size() <= frame_->last &&
           std::ranges::all_of(labels, [this](const field& label) {
             return frame_->style->kind_of(label.text) == cell_kind::word;
           });
  }

  void set_fields(head_record& line, std::vector<field> fields) const {
    line.fields = std::move(fields);
    line.end_filled = line.fields.size();
    line.cells = frame_->style->census_of(line);
  }

  void find_header_of_words() {
    std::vector<head_record>& records = frame_->head.records;
    // A row may have a label and no values at all, as the first of a triangular table does.
    std::size_t below = frame_->body;
    while (below > 0 && is_bare_label(records[below - 1])) --below;
    std::size_t index = below - 1;
    if (below > 1 && names_the_index(records[index], records[index - 1])) --index;
    if (below > 0 && frame_->by_blanks()) join_words_of_labels(records[index]);
    if (below == 0 || !fits_as_header(records[index])) {
      const head_record& row = records[frame_->body];
      const bool is_triangular = below < frame_->body && row.cells.first == cell_kind::word &&
                                 row.end_filled < frame_->last;
      frame_->body -= is_triangular ? 1U : 0U;
      return;
    }
    if (options_->header == false) {
      frame_->body = index;
      return;
    }
    const head_record& line = records[index];
    if (line.end_filled > frame_->fields) {
      input_->ask(line.start,
                  fmt::format("this line has {}, but the rows below have {}",
                              counted(line.end_filled, "cell"), frame_->fields),
                  {skipping_to(line.start, *input_)});
    }
    if (!options_->header) refuse_doubtful_header(index);
    take_header(index);
    frame_->body = below;
  }

  [[nodiscard]] bool is_bare_label(const head_record& row) const {
    return frame_->width() > 1 && row.cells.filled() == 1 && row.first_filled == frame_->first &&
           row.fields.size() >= frame_->last;
  }

  /// pandas prints the name of the index on a line of its own, under the header.
  [[nodiscard]] bool names_the_index(const head_record& line, const head_record& above) const {
    return frame_->by_blanks() && frame_->width() > 2 && line.cells.filled() == 1 &&
           !is_blank(*line.start) && !line.after_blank &&
           (is_blank(*above.start) ? frame_->lacks_corner(above)
                                   : above.end_filled == frame_->last);
  }

  /// Between blanks, "Row min" is two fields. Wider gaps elsewhere in the line show that it is one
  /// label. Failing that, the words that are left over go to the last label, given a sign that this
  /// is a header at all.
  void join_words_of_labels(head_record& line) {
    const std::size_t most = frame_->last;
    const bool is_indented = is_blank(*line.start) && !is_blank(*(&line + 1)->start);
    const std::vector<field> spaced = between_wide_gaps(line);
    const std::size_t words = line.fields.size();
    const bool has_row_labels = frame_->is_text(frame_->first_column(frame_->body));
    const bool starts_series = words > 2 && form_series(strings_of({texts_of(line, 0).data(), 2}));
    const std::size_t labels = most - (has_row_labels && (is_indented || starts_series) ? 1 : 0);
    if (words <= labels || (words == most && labels == most)) return;
    if (spaced.size() > 1 && (spaced.size() == labels || spaced.size() == most)) {
      line.fields = spaced;
    } else if (labels > 1 && words > most &&
               (options_->header == true || (starts_series && !options_->header))) {
      line.fields[labels - 1].extend_to(line.fields.back());
      line.fields.resize(labels);
    } else if (constexpr std::size_t few = 3;
               words > most && words <= most + few && !(&line + 1)->after_blank) {
      frame_->wordy_title = options_->header ? nullptr : line.start;
    } else if (words == most && is_indented && starts_series &&
               !form_series(strings_of(texts_of(line, 0)))) {
      line.fields[labels - 1].extend_to(line.fields.back());
      line.fields.pop_back();
    }
    set_fields(line, line.fields);
  }

  [[nodiscard]] bool fits_as_header(const head_record& line) const {
    if (frame_->lacks_corner(line)) {
      // Above a first column of numbers, a title may have that many cells by chance.
      const bool stands_apart = line.cells.filled() == 1 || (&line + 1)->after_blank;
      return !stands_apart ||
             frame_->count(frame_->first_column(frame_->body), cell_kind::number) == 0 ||
             options_->row_labels == true;
    }
    if (line.cells.filled() == 1) return line.end_filled == frame_->last && frame_->width() <= 2;
    if (frame_->by_blanks()) return line.end_filled == frame_->last;
    return line.end_filled >= frame_->last ||
           (line.first_filled <= frame_->first + 2 && line.fields.size() >= frame_->last &&
            (line.first_filled == frame_->first + 1 || leaves_only_remarks(line)));
  }

  /// A column of remarks needs no label.
  [[nodiscard]] bool leaves_only_remarks(const head_record& line) const {
    for (std::size_t i = line.end_filled; i < frame_->last; ++i) {
      if (frame_->count(frame_->column(i, frame_->body), cell_kind::number) > 0) return false;
    }
    return true;
  }

  void refuse_doubtful_header(std::size_t index) const {
    const head_record& line = frame_->head.records[index];
    if (line.first_filled > frame_->first) return;
    const std::string_view last = line[line.end_filled - 1].text;
    if (is_garbled_number(last) && frame_->style->kind_of(last) == cell_kind::word) {
      input_->ask(line.start, why_not_a_number(last, {}), {with_header()});
    }
    if (line.cells.numbers > 0 && !frame_->is_text(texts_of(line, line.first_filled)) &&
        line.cells.words + line.cells.missing + 1 <= 2 * line.cells.numbers) {
      input_->ask(line.start,
                  fmt::format("this line mixes numbers and words, up to {}", excerpt(last)),
                  {with_header(), without_header()});
    }
    if (index == 0 || line.after_blank || frame_->by_blanks() || frame_->width() < 2) return;
    const head_record& above = frame_->head.records[index - 1];
    if (above.end_filled == frame_->last &&
        above.cells.filled() + 1 >= std::max<std::size_t>(frame_->width(), 3)) {
      input_->ask(line.start,
                  fmt::format("{} is not a number, and line {} looks like a header already",
                              excerpt(last), input_->line(above.start)),
                  {with_header()});
    }
  }

  void take_header(std::size_t index) {
    frame_->header = &frame_->head.records[index];
    frame_->first = std::min(frame_->first, frame_->header->first_filled);
    if (frame_->header->end_filled > frame_->last) {
      frame_->last = frame_->header->end_filled;
      frame_->model_line = frame_->header->start;
    }
  }

  /// Whether a first row that is mostly numbers is labels all the same.
  bool first_row_is_header() {
    const std::span<const head_record> rows = frame_->rows_from(frame_->body);
    if (options_->header == true || rows.size() < 2) return options_->header == true;
    const head_record& row = rows.front();
    const std::string_view corner = row[frame_->first].text;
    const cell_texts below = frame_->first_column(frame_->body + 1);
    if (rows[1].after_markdown_rule && (rows.size() == 2 || !rows[2].after_markdown_rule)) {
      return true;
    }
    if (corner.empty()) return empty_corner_is_between_labels(rows, below);
    if (contains(row[frame_->first].label(), '\\') &&
        std::ranges::none_of(below, [](std::string_view cell) { return contains(cell, '\\'); })) {
      if (frame_->count(below, cell_kind::word) > 0 &&
          !count_up(values_of(texts_of(row, frame_->first + 1)))) {
        input_->ask(row.start,
                    excerpt(corner) + " may be the corner of a header or the label of a row",
                    {with_header(), without_header()});
      }
      return true;
    }
    // Between blanks, "Player 2" is as likely a title.
    const bool may_be_title = frame_->by_blanks() && row.cells.filled() == 2 &&
                              frame_->count(below, cell_kind::word) == 0;
    if (names_an_index(corner) && !may_be_title && std::ranges::count(below, corner) == 0)
      return true;
    if (frame_->lacks_corner(row) && row.cells.first == cell_kind::number &&
        row.fields.size() < frame_->fields) {
      return frame_->count(below, cell_kind::number) == 0 ||
             (frame_->by_blanks() && is_blank(*row.start) && count_up(values_of(texts_of(row, 0))));
    }
    if (row.cells.first == cell_kind::word && frame_->count(below, cell_kind::word) == 0 &&
        frame_->count(below, cell_kind::number) > 0 && !options_->row_labels) {
      input_->ask(row.start, why_not_a_number(corner, {}),
                  {skipping_to(row.start, *input_), with_both_labels()});
    }
    weigh_spaced_row(rows, below);
    return false;
  }

  [[nodiscard]] bool empty_corner_is_between_labels(std::span<const head_record> rows,
                                                    const cell_texts& below) const {
    const head_record& row = rows.front();
    if (options_->row_labels == false) return false;
    if (frame_->count(below, cell_kind::empty) > 0) {
      // Under a merged heading, the labels are in the second column.
      return row[frame_->first + 1].text.empty() &&
             frame_->is_text(frame_->column(frame_->first + 1, frame_->body + 1));
    }
    if (row.cells.words > 0 || row.cells.first == cell_kind::word || options_->row_labels == true ||
        frame_->count(below, cell_kind::word) > 0) {
      return true;
    }
    // The corner of a tournament without labels is only the first cell of its diagonal.
    const cell_texts across = texts_of(row, frame_->first + 1);
    const bool is_symmetric = std::ranges::equal(across | std::views::take(below.size()),
                                                 below | std::views::take(across.size()));
    bool is_on_diagonal = true;
    for (std::size_t k = 1; k < std::min(rows.size(), frame_->width()); ++k) {
      is_on_diagonal = is_on_diagonal && rows[k][frame_->first + k].text.empty();
    }
    if (is_on_diagonal && !is_symmetric) return false;
    const std::vector<double> top = values_of(across);
    const std::vector<double> side = values_of(below);
    const bool is_clear =
        is_on_diagonal ? count_up(top) || (top.size() == 1 && top[0] <= 1)
                       : is_symmetric || (count_up(top) && count_up(side)) || are_labels(top, side);
    if (!is_clear) {
      input_->ask(row.start, "the empty corner may come before labels or may be a missing cell",
                  {with_both_labels(), without_header()});
    }
    return true;
  }

  /// Numbers that label lines are in order, or are far larger than the payoffs.
  [[nodiscard]] bool are_labels(const std::vector<double>& top,
                                const std::vector<double>& side) const {
    double largest = 0;
    bool has_gaps = false;
    for (const head_record& row : frame_->rows_from(frame_->body + 1)) {
      const std::vector<double> values = values_of(texts_of(row, frame_->first + 1));
      for (const double value : values) largest = std::max(largest, std::abs(value));
      has_gaps = has_gaps || values.size() < top.size();
    }
    const auto suits = [largest](const std::vector<double>& labels) {
      return is_monotone(labels) || std::ranges::max(labels) > 4 * largest;
    };
    return suits(top) && suits(side) && (has_gaps || !options_->missing);
  }

  /// 0, 1, 2 or 10, 20, 30 may be the first row, or labels. In a bare grid it is a row.
  void weigh_spaced_row(std::span<const head_record> rows, const cell_texts& below) {
    const head_record& row = rows.front();
    const bool has_label = row.cells.first == cell_kind::word;
    const std::size_t from = row.first_filled + (has_label ? 1 : 0);
    const std::vector<double> values = values_of(texts_of(row, from));
    if (values.size() < 2 || values[0] >= values[1] || !is_monotone(values)) return;
    const std::vector<double> next = values_of(texts_of(rows[1], from));
    const std::vector<std::string> others = strings_of(below);
    const bool is_round = values[1] == 2 * values[0] && std::fmod(values[0], 5) == 0;
    const bool is_spaced = are_evenly_spaced(values) && values[0] >= 0 &&
                           (values.size() > 2 || is_round || is_year(values[0]));
    const bool like_next =
        run_in_parallel(values, next) || (is_year(values[0]) && std::ranges::any_of(next, is_year));
    if (has_label && !like_next && !joins_series(row[from - 1].text, others) &&
        (is_spaced || form_series(others))) {
      input_->ask(row.start,
                  fmt::format("the numbers after {} rise as labels do, so this may be a header",
                              excerpt(row[from - 1].text)),
                  {with_header(), without_header()});
    }
    if (count_up(values) && (has_label || values.size() > 2 || values[0] != 1)) {
      input_->offer(fmt::format("line {} counts up from {} and was read as numbers",
                                input_->line(row.start), values[0]),
                    with_header());
    }
  }

  table_frame* frame_;
  document* input_;
  const read_options* options_;
};

}  // namespace

void find_header(table_frame& frame, document& input) { header_finder(frame, input).find(); }

}  // namespace saddlepoint::readers
