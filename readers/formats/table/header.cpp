// Which line, if any, holds the column labels. A wrong guess adds or drops a row of the matrix, so
// each rule either has clear evidence, or refuses and names the flags.

#include "readers/formats/table/frame.hpp"

#include <algorithm>

namespace saddlepoint::readers {
namespace {

/// A word such as 1,-1 or '5 or 1.2.3 is more likely a damaged number than a label.
bool is_garbled_number(std::string_view word) {
  constexpr std::string_view full_width_forms = "\xEF\xBC";
  return word.starts_with(full_width_forms) ||
         (word.find_first_not_of("0123456789+-,.'() ") == std::string_view::npos &&
          word.find_first_of(",.'(") != std::string_view::npos);
}

class header_finder {
 public:
  header_finder(table_frame& frame, document& input)
      : frame_(&frame), input_(&input), options_(&input.options()) {}

  void find() {
    find_header_of_words();
    if (frame_->header == nullptr && options_->header != false && first_row_is_header()) {
      take_header(frame_->body++);
    }
    if (frame_->body == frame_->head.records.size()) {
      input_->fail(frame_->head.records.back().start,
                   "there is a header but no row of numbers; --no-header reads this line as one");
    }
    frame_->head.note_titles(
        *input_, frame_->header == nullptr
                     ? frame_->body
                     : static_cast<std::size_t>(frame_->header - frame_->head.records.data()));
  }

 private:
  [[nodiscard]] bool fits_as_header(const head_record& line) const {
    if (frame_->lacks_corner(line)) {
      // Above a first column of numbers, a title may have that many cells by chance.
      const bool stands_apart = line.cells.filled() == 1 || (&line + 1)->after_blank;
      return !stands_apart ||
             frame_->count(frame_->first_column(frame_->body), cell_kind::number) == 0 ||
             options_->row_labels == true;
    }
    if (line.cells.filled() == 1) {
      return line.end_filled == frame_->last && frame_->width() <= 2;
    }
    if (frame_->by_blanks()) {
      return line.end_filled == frame_->last;
    }
    return line.end_filled >= frame_->last ||
           (line.first_filled == frame_->first + 1 && line.fields.size() >= frame_->last);
  }

  void find_header_of_words() {
    // A row may have a label and no values at all, as the first of a triangular table does.
    std::size_t below = frame_->body;
    const auto is_bare_label = [this](const head_record& row) {
      return frame_->width() > 1 && row.cells.filled() == 1 && row.first_filled == frame_->first &&
             row.fields.size() >= frame_->last;
    };
    while (below > 0 && is_bare_label(frame_->head.records[below - 1])) {
      --below;
    }
    if (below == 0 || !fits_as_header(frame_->head.records[below - 1])) {
      const head_record& row = frame_->head.records[frame_->body];
      frame_->body -= below < frame_->body && row.cells.first == cell_kind::word &&
                              row.end_filled < frame_->last
                          ? 1U
                          : 0U;
      return;
    }
    const std::size_t index = below - 1;
    if (options_->header == false) {
      frame_->body = index;
      return;
    }
    const head_record& line = frame_->head.records[index];
    if (line.end_filled > frame_->fields) {
      input_->fail(line.start,
                   "this line has {}, but the rows below have {}; if it is a title, pass over it "
                   "with --skip {}",
                   counted(line.end_filled, "cell"), frame_->fields, input_->line(line.start));
    }
    if (!options_->header) {
      refuse_doubtful_header(index);
    }
    take_header(index);
    frame_->body = below;
  }

  void refuse_doubtful_header(std::size_t index) const {
    const head_record& line = frame_->head.records[index];
    if (line.first_filled > frame_->first) {
      return;
    }
    if (const std::string_view last = line[line.end_filled - 1].text;
        is_garbled_number(last) && frame_->style->kind_of(last) == cell_kind::word) {
      input_->fail(line.start, "{}; --header reads this line as labels",
                   why_not_a_number(last, {}));
    }
    if (line.cells.numbers > 0 &&
        !mostly_words(line.cells.filled() - line.cells.numbers, line.cells.numbers)) {
      input_->fail(line.start,
                   "this line mixes words and numbers; --header reads it as labels, and "
                   "--no-header names the first cell that is not a number");
    }
    if (index > 0 && !line.after_blank && !frame_->by_blanks() && frame_->width() > 1) {
      if (const head_record& above = frame_->head.records[index - 1];
          above.end_filled == frame_->last &&
          above.cells.filled() + 1 >= std::max<std::size_t>(frame_->width(), 3)) {
        input_->fail(line.start,
                     "{} is not a number, and line {} looks like a header already; --header takes "
                     "this line as the header instead",
                     excerpt(line[line.end_filled - 1].text), input_->line(above.start));
      }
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
    if (options_->header == true || rows.size() < 2) {
      return options_->header == true;
    }
    const head_record& row = rows.front();
    const std::string_view corner = row[frame_->first].text;
    const cell_texts below = frame_->first_column(frame_->body + 1);
    if (rows[1].after_markdown_rule && (rows.size() == 2 || !rows[2].after_markdown_rule)) {
      return true;
    }
    if (corner.empty()) {
      return options_->row_labels != false && frame_->count(below, cell_kind::empty) == 0 &&
             !is_on_blank_diagonal(rows);
    }
    if (contains(row[frame_->first].label(), '\\') &&
        std::ranges::none_of(below, [](std::string_view cell) { return contains(cell, '\\'); })) {
      if (frame_->count(below, cell_kind::word) > 0 &&
          !counts_up(texts_of(row, frame_->first + 1))) {
        input_->fail(row.start,
                     "{} may be the corner of a header or the label of a row; choose with --header "
                     "or --no-header",
                     excerpt(corner));
      }
      return true;
    }
    if (names_an_index(corner) && std::ranges::find(below, corner) == below.end()) {
      return true;
    }
    if (frame_->lacks_corner(row) && row.cells.first == cell_kind::number &&
        row.fields.size() < frame_->fields) {
      return frame_->count(below, cell_kind::number) == 0 ||
             (frame_->by_blanks() && is_blank(*row.start) && counts_up(texts_of(row, 0)));
    }
    if (row.cells.first == cell_kind::word && frame_->count(below, cell_kind::word) == 0 &&
        frame_->count(below, cell_kind::number) > 0 && !options_->row_labels) {
      input_->fail(row.start,
                   "{} is not a number; if it is the corner between labels that are numbers, pass "
                   "--header --row-labels",
                   excerpt(corner));
    }
    weigh_counting_row(rows);
    return false;
  }

  /// The empty corner of a tournament without labels is only the first cell of its diagonal.
  [[nodiscard]] bool is_on_blank_diagonal(std::span<const head_record> rows) const {
    if (rows.front().cells.words > 0 || rows.front().cells.first == cell_kind::word ||
        options_->row_labels == true) {
      return false;
    }
    const std::size_t size = std::min(rows.size(), frame_->width());
    bool symmetric = true;
    for (std::size_t k = 1; k < size; ++k) {
      if (!rows[k][frame_->first + k].text.empty() || rows[k].cells.first == cell_kind::word) {
        return false;
      }
      symmetric = symmetric && rows[k][frame_->first].text == rows.front()[frame_->first + k].text;
    }
    if (symmetric && !counts_up(texts_of(rows.front(), frame_->first + 1))) {
      input_->fail(rows.front().start,
                   "the empty corner may come before labels or may be part of the empty diagonal; "
                   "choose with --header --row-labels or --no-header");
    }
    return !symmetric;
  }

  /// 0, 1, 2, ... may be the first row, or the names that pandas gives to columns.
  void weigh_counting_row(std::span<const head_record> rows) {
    const head_record& row = rows.front();
    const std::size_t from = row.first_filled + (row.cells.first == cell_kind::word ? 1 : 0);
    const cell_texts cells = texts_of(row, from);
    if (cells.size() < 2 || !counts_up(cells) || (cells.size() == 2 && cells.front() == "1")) {
      return;
    }
    const cell_texts next = texts_of(rows[1], from);
    const bool integers_below = std::ranges::any_of(next, [](std::string_view cell) {
      return cell.find_first_not_of("-0123456789") == std::string_view::npos;
    });
    const bool odd_label =
        from > row.first_filled && row[from - 1].text.size() != rows[1][from - 1].text.size();
    if (is_year(cells.front()) ? std::ranges::none_of(next, is_year)
                               : (!integers_below || odd_label) && cells.size() > 2) {
      input_->fail(row.start,
                   "this line counts up from {}, unlike the next, so it may be labels; choose with "
                   "--header or --no-header",
                   cells.front());
    }
    input_->note("line {} counts up from {} and was read as numbers; --header makes it labels",
                 input_->line(row.start), cells.front());
  }

  table_frame* frame_;
  document* input_;
  const read_options* options_;
};

}  // namespace

void find_header(table_frame& frame, document& input) { header_finder(frame, input).find(); }

}  // namespace saddlepoint::readers
