// A wrong guess about labels adds or drops a line of the matrix, and so changes the answer. Each
// rule below therefore either has clear evidence, or refuses and names the flags.

#include "layout.hpp"

#include "head.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace saddlepoint::cli {
namespace {

using cell_texts = std::vector<std::string_view>;

bool is_one_of(std::string_view label, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, lower_case(label)) != names.end();
}

/// A few numbers among many words are labels too. Otherwise the words may be typing errors.
bool mostly_words(std::size_t words, std::size_t numbers) { return words > 2 * numbers; }

/// A word such as 1,-1 or '5 or 1.2.3 is more likely a damaged number than a label.
bool is_garbled_number(std::string_view word) {
  constexpr std::string_view full_width_forms = "\xEF\xBC";
  return word.starts_with(full_width_forms) ||
         (word.find_first_not_of("0123456789+-,.'() ") == std::string_view::npos &&
          word.find_first_of(",.'(") != std::string_view::npos);
}

bool names_an_index(std::string_view corner) {
  return is_one_of(corner,
                   {"id", "index", "unnamed: 0", "#", "name", "label", "player", "strategy"});
}

class layout_finder {
 public:
  layout_finder(document& input, const dialect& style)
      : input_(&input),
        options_(&input.options()),
        style_(&style),
        head_(input, style),
        body_(head_.first_numeric) {}

  table_layout find() && {
    measure_numeric_rows();
    find_header_of_words();
    if (header_ == nullptr && options_->header != false && first_row_is_header()) {
      take_header(body_++);
    }
    if (body_ == head_.records.size()) {
      input_->fail(head_.records.back().start,
                   "there is a header but no row of numbers; --no-header reads this line as one");
    }
    head_.note_titles(*input_, header_ == nullptr
                                   ? body_
                                   : static_cast<std::size_t>(header_ - head_.records.data()));
    layout_.body = head_.records[body_].start;
    layout_.has_row_labels =
        options_->row_labels ? *options_->row_labels : first_column_is_labels();
    choose_columns();
    refuse_rows_among(head_.tight_comments, layout_.last, *input_, *style_);
    refuse_look_alikes();
    return std::move(layout_);
  }

 private:
  [[nodiscard]] bool by_blanks() const { return style_->delimiter() == any_blanks; }
  [[nodiscard]] std::size_t width() const { return layout_.last - layout_.first; }
  [[nodiscard]] std::span<const head_record> rows_from(std::size_t index) const {
    return std::span(head_.records).subspan(index);
  }

  [[nodiscard]] cell_texts first_column(std::size_t from) const {
    cell_texts cells;
    for (const head_record& row : rows_from(from)) {
      if (row.cells.looks_like_data() || row.end_filled == layout_.last) {
        cells.push_back(row[layout_.first].text);
      }
    }
    return cells;
  }

  [[nodiscard]] static cell_texts texts_of(const record& row, std::size_t from) {
    cell_texts cells;
    for (std::size_t i = from; i < row.end_filled; ++i) {
      cells.push_back(row[i].text);
    }
    return cells;
  }

  [[nodiscard]] std::size_t count(const cell_texts& cells, cell_kind kind) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        cells, [&](std::string_view cell) { return style_->kind_of(cell) == kind; }));
  }

  /// The rows with the commonest number of fields set the width, so that a ragged one gets the
  /// blame.
  void measure_numeric_rows() {
    const auto is_measured = [this](const head_record& row) {
      const bool stray_mark = row.cells.numbers == 0 && row.cells.filled() == 1;
      return &row == &head_.records[body_] || (row.cells.looks_like_data() && !stray_mark);
    };
    std::map<std::size_t, std::size_t> rows_by_fields;
    for (const head_record& row : rows_from(body_)) {
      rows_by_fields[row.fields.size()] += is_measured(row) ? 1U : 0U;
    }
    fields_ = std::ranges::max_element(rows_by_fields, {}, [](const auto& entry) {
                return std::pair(entry.second, entry.first);
              })->first;
    layout_.first = fields_;
    for (const head_record& row : rows_from(body_)) {
      if (is_measured(row) && row.fields.size() == fields_) {
        layout_.first = std::min(layout_.first, row.first_filled);
        if (row.end_filled > layout_.last) {
          layout_.last = row.end_filled;
          layout_.model_line = row.start;
        }
      }
    }
  }

  [[nodiscard]] bool lacks_corner(const record& line) const {
    return line.first_filled == layout_.first && line.end_filled + 1 == layout_.last;
  }

  [[nodiscard]] bool fits_as_header(const head_record& line) const {
    if (lacks_corner(line)) {
      // Above a first column of numbers, a title may have that many cells by chance.
      const bool stands_apart = line.cells.filled() == 1 || (&line + 1)->after_blank;
      return !stands_apart || count(first_column(body_), cell_kind::number) == 0 ||
             options_->row_labels == true;
    }
    if (line.cells.filled() == 1) {
      return line.end_filled == layout_.last && width() <= 2;
    }
    if (by_blanks()) {
      return line.end_filled == layout_.last;
    }
    return line.end_filled >= layout_.last ||
           (line.first_filled == layout_.first + 1 && line.fields.size() >= layout_.last);
  }

  void find_header_of_words() {
    // A row may have a label and no values at all, as the first of a triangular table does.
    std::size_t below = body_;
    const auto is_bare_label = [this](const head_record& row) {
      return width() > 1 && row.cells.filled() == 1 && row.first_filled == layout_.first &&
             row.fields.size() >= layout_.last;
    };
    while (below > 0 && is_bare_label(head_.records[below - 1])) {
      --below;
    }
    if (below == 0 || !fits_as_header(head_.records[below - 1])) {
      const head_record& row = head_.records[body_];
      body_ -= below < body_ && row.cells.first == cell_kind::word && row.end_filled < layout_.last
                   ? 1U
                   : 0U;
      return;
    }
    const std::size_t index = below - 1;
    if (options_->header == false) {
      body_ = index;
      return;
    }
    const head_record& line = head_.records[index];
    if (line.end_filled > fields_) {
      input_->fail(line.start,
                   "this line has {}, but the rows below have {}; if it is a title, pass over it "
                   "with --skip {}",
                   counted(line.end_filled, "cell"), fields_, input_->line(line.start));
    }
    if (!options_->header) {
      refuse_doubtful_header(index);
    }
    take_header(index);
    body_ = below;
  }

  void refuse_doubtful_header(std::size_t index) const {
    const head_record& line = head_.records[index];
    if (line.first_filled > layout_.first) {
      return;
    }
    if (const std::string_view last = line[line.end_filled - 1].text;
        is_garbled_number(last) && style_->kind_of(last) == cell_kind::word) {
      input_->fail(line.start, "{}; --header reads this line as labels",
                   why_not_a_number(last, {}));
    }
    if (line.cells.numbers > 0 &&
        !mostly_words(line.cells.filled() - line.cells.numbers, line.cells.numbers)) {
      input_->fail(line.start,
                   "this line mixes words and numbers; --header reads it as labels, and "
                   "--no-header names the first cell that is not a number");
    }
    if (index > 0 && !line.after_blank && !by_blanks() && width() > 1) {
      if (const head_record& above = head_.records[index - 1];
          above.end_filled == layout_.last &&
          above.cells.filled() + 1 >= std::max<std::size_t>(width(), 3)) {
        input_->fail(line.start,
                     "{} is not a number, and line {} looks like a header already; --header takes "
                     "this line as the header instead",
                     excerpt(line[line.end_filled - 1].text), input_->line(above.start));
      }
    }
  }

  void take_header(std::size_t index) {
    header_ = &head_.records[index];
    layout_.first = std::min(layout_.first, header_->first_filled);
    if (header_->end_filled > layout_.last) {
      layout_.last = header_->end_filled;
      layout_.model_line = header_->start;
    }
  }

  /// Whether a first row that is mostly numbers is labels all the same.
  bool first_row_is_header() {
    const std::span<const head_record> rows = rows_from(body_);
    if (options_->header == true || rows.size() < 2) {
      return options_->header == true;
    }
    const head_record& row = rows.front();
    const std::string_view corner = row[layout_.first].text;
    const cell_texts below = first_column(body_ + 1);
    if (rows[1].after_markdown_rule && (rows.size() == 2 || !rows[2].after_markdown_rule)) {
      return true;
    }
    if (corner.empty()) {
      return options_->row_labels != false && count(below, cell_kind::empty) == 0 &&
             !is_on_blank_diagonal(rows);
    }
    if (contains(row[layout_.first].label(), '\\') &&
        std::ranges::none_of(below, [](std::string_view cell) { return contains(cell, '\\'); })) {
      if (count(below, cell_kind::word) > 0 && !counts_up(texts_of(row, layout_.first + 1))) {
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
    if (lacks_corner(row) && row.cells.first == cell_kind::number && row.fields.size() < fields_) {
      return count(below, cell_kind::number) == 0 ||
             (by_blanks() && is_blank(*row.start) && counts_up(texts_of(row, 0)));
    }
    if (row.cells.first == cell_kind::word && count(below, cell_kind::word) == 0 &&
        count(below, cell_kind::number) > 0 && !options_->row_labels) {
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
    const std::size_t size = std::min(rows.size(), width());
    bool symmetric = true;
    for (std::size_t k = 1; k < size; ++k) {
      if (!rows[k][layout_.first + k].text.empty() || rows[k].cells.first == cell_kind::word) {
        return false;
      }
      symmetric = symmetric && rows[k][layout_.first].text == rows.front()[layout_.first + k].text;
    }
    if (symmetric && !counts_up(texts_of(rows.front(), layout_.first + 1))) {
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

  bool first_column_is_labels() {
    if (width() < 2) {
      return false;
    }
    const cell_texts column = first_column(body_);
    const std::size_t words = count(column, cell_kind::word);
    const std::size_t numbers = count(column, cell_kind::number);
    const bool cornerless = header_ != nullptr && lacks_corner(*header_);
    const std::string corner = header_ == nullptr ? "" : (*header_)[layout_.first].label();
    if (mostly_words(words, numbers) ||
        (header_ != nullptr && !cornerless &&
         (corner.empty() || contains(corner, '\\') || names_an_index(corner)))) {
      return true;
    }
    if (words > 0) {
      const auto word = std::ranges::find_if(column, [this](std::string_view cell) {
        return style_->kind_of(cell) == cell_kind::word;
      });
      input_->fail(word->data(),
                   "{} is not a number, but other cells of the first column are; if they are all "
                   "labels, pass --row-labels",
                   excerpt(*word));
    }
    if (cornerless) {
      // R quotes its row names, and pandas indents its header.
      const head_record& row = head_.records[body_];
      if (numbers > 0 && !(row[layout_.first].quoted && !row[layout_.first + 1].quoted) &&
          !(is_blank(*header_->start) && counts_up(column))) {
        input_->fail(header_->start,
                     "this line has one cell fewer than the rows below; pass --row-labels if their "
                     "first cells are labels, or --skip {} if it is a title",
                     input_->line(header_->start));
      }
      return true;
    }
    if (header_ != nullptr && style_->kind_of(corner) == cell_kind::word &&
        header_->cells.words == 0 && header_->cells.numbers > 0) {
      return true;
    }
    weigh_counting_column(column);
    return false;
  }

  void weigh_counting_column(const cell_texts& column) {
    constexpr std::size_t beyond_chance = 4;
    if (column.size() < (header_ == nullptr ? 3U : 2U) || !counts_up(column)) {
      return;
    }
    if (header_ != nullptr && (column.size() >= beyond_chance || is_year(column.front()))) {
      input_->fail(layout_.body,
                   "the first column counts up from {}, so it may be labels; choose with "
                   "--row-labels or --no-row-labels",
                   column.front());
    }
    input_->note(
        "the first column counts up from {} and was read as numbers; --row-labels makes it labels",
        column.front());
  }

  void choose_columns() {
    const std::size_t shift =
        layout_.has_row_labels && header_ != nullptr && lacks_corner(*header_) ? 1 : 0;
    for (std::size_t i = layout_.first + (layout_.has_row_labels ? 1 : 0); i < layout_.last; ++i) {
      if (header_ != nullptr) {
        const field label = (*header_)[i - shift];
        if (label.text.empty() && std::ranges::all_of(rows_from(body_), [i](const record& row) {
              return row[i].text.empty();
            })) {
          continue;
        }
        layout_.column_labels.push_back(label.label());
      }
      layout_.value_fields.push_back(i);
    }
    if (header_ != nullptr && layout_.value_fields.size() > 1 &&
        layout_.value_fields.back() + 1 == layout_.last) {
      const std::string_view label = (*header_)[layout_.last - 1 - shift].text;
      layout_.has_totals = names_totals(label) && drops_totals(*input_, "column", label);
      if (layout_.has_totals) {
        layout_.value_fields.pop_back();
        layout_.column_labels.pop_back();
      }
    }
    if (layout_.value_fields.empty()) {
      input_->fail(layout_.body, "there are row labels but no numbers beside them");
    }
    if (header_ == nullptr && options_->header != false) {
      take_labels_from_comment();
    }
  }

  /// numpy.savetxt writes its header as a comment.
  void take_labels_from_comment() {
    const std::string_view comment = head_.records[body_].comment_above;
    const record line = record_reader::split(comment, style_->delimiter());
    const std::size_t columns = layout_.value_fields.size();
    const bool with_corner = layout_.has_row_labels && line.end_filled == columns + 1;
    const census cells = style_->census_of(line);
    if (columns < 2 || (line.end_filled != columns && !with_corner) || cells.numbers > 0 ||
        cells.filled() < columns) {
      return;
    }
    for (std::size_t i = line.end_filled - columns; i < line.end_filled; ++i) {
      layout_.column_labels.push_back(line[i].label());
    }
    input_->note("the column labels come from the comment on line {}",
                 input_->line(comment.data()));
  }

  /// Tables that would be read without an error, but not as their authors meant.
  void refuse_look_alikes() const {
    if (header_ != nullptr && !options_->header && width() == 3 &&
        is_one_of((*header_)[layout_.first].text, {"i", "r", "row"}) &&
        is_one_of((*header_)[layout_.first + 1].text, {"j", "c", "col", "column"})) {
      input_->fail(header_->start,
                   "this header suggests one (row, column, value) on each line; pass --long for "
                   "that, or --header for a matrix");
    }
    if (!by_blanks() || !layout_.has_row_labels || options_->row_labels) {
      return;
    }
    const cell_texts labels = first_column(body_);
    if (std::set(labels.begin(), labels.end()).size() < labels.size()) {
      input_->fail(layout_.body,
                   "row labels repeat, so the number after each may be part of it; put quotes "
                   "round labels with spaces, or pass --row-labels if they are whole");
    }
    if (header_ != nullptr && !lacks_corner(*header_) && texts_of(*header_, 0) == labels) {
      input_->fail(layout_.body,
                   "each row is one number short, and spaces cannot show which cell is empty; put "
                   "an x there and pass --missing VALUE");
    }
  }

  document* input_;
  const read_options* options_;
  const dialect* style_;
  table_head head_;
  std::size_t body_;        // the index in the head of the first row of the matrix
  std::size_t fields_ = 0;  // in a typical row, padding included
  const head_record* header_ = nullptr;
  table_layout layout_;
};

}  // namespace

bool names_totals(std::string_view label) {
  return is_one_of(label, {"total", "totals", "grand total", "sum", "average", "avg", "mean",
                           "overall", "row min", "row max", "column min", "column max", "col min",
                           "col max", "maximin", "minimax"});
}

bool drops_totals(document& input, std::string_view axis, std::string_view label) {
  const std::optional<bool> totals = input.options().totals;
  if (!totals) {
    input.fail(label.data(),
               "the last {}, {}, may sum up the others; --totals leaves it out, and --no-totals "
               "reads it as part of the matrix",
               axis, excerpt(label));
  }
  if (*totals) {
    input.note("left out the last {}, {}", axis, excerpt(label));
  }
  return *totals;
}

table_layout find_layout(document& input, const dialect& style) {
  return layout_finder(input, style).find();
}

}  // namespace saddlepoint::cli
