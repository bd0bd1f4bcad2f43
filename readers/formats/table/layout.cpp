// Which columns of a table are labels, numbers or totals. As with the header, each rule either has
// clear evidence, or refuses and names the flags.

#include "readers/formats/table/layout.hpp"

#include "readers/formats/table/frame.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

namespace saddlepoint::readers {
namespace {

class layout_finder {
 public:
  layout_finder(document& input, const dialect& style)
      : input_(&input), options_(&input.options()), style_(&style), frame_(input, style) {}

  table_layout find() && {
    find_header(frame_, *input_);
    layout_.first = frame_.first;
    layout_.last = frame_.last;
    layout_.model_line = frame_.model_line;
    layout_.body = frame_.head.records[frame_.body].start;
    layout_.has_row_labels =
        options_->row_labels ? *options_->row_labels : first_column_is_labels();
    choose_columns();
    refuse_rows_among(frame_.head.tight_comments, frame_.last, *input_, *style_);
    refuse_look_alikes();
    return std::move(layout_);
  }

 private:
  bool first_column_is_labels() {
    if (frame_.width() < 2) {
      return false;
    }
    const cell_texts column = frame_.first_column(frame_.body);
    const std::size_t words = frame_.count(column, cell_kind::word);
    const std::size_t numbers = frame_.count(column, cell_kind::number);
    const bool cornerless = frame_.header != nullptr && frame_.lacks_corner(*frame_.header);
    const std::string corner =
        frame_.header == nullptr ? "" : (*frame_.header)[frame_.first].label();
    if (mostly_words(words, numbers) ||
        (frame_.header != nullptr && !cornerless &&
         (corner.empty() || contains(corner, '\\') || names_an_index(corner)))) {
      return true;
    }
    if (words > 0) {
      const auto word = std::ranges::find_if(column, [this](std::string_view cell) {
        return style_->kind_of(cell) == cell_kind::word;
      });
      input_->fail(start_of(*word),
                   "{} is not a number, but other cells of the first column are; if they are all "
                   "labels, pass --row-labels",
                   excerpt(*word));
    }
    if (cornerless) {
      // R quotes its row names, and pandas indents its header.
      const head_record& row = frame_.head.records[frame_.body];
      if (numbers > 0 && !(row[frame_.first].quoted && !row[frame_.first + 1].quoted) &&
          !(is_blank(*frame_.header->start) && counts_up(column))) {
        input_->fail(frame_.header->start,
                     "this line has one cell fewer than the rows below; pass --row-labels if their "
                     "first cells are labels, or --skip {} if it is a title",
                     input_->line(frame_.header->start));
      }
      return true;
    }
    if (frame_.header != nullptr && style_->kind_of(corner) == cell_kind::word &&
        frame_.header->cells.words == 0 && frame_.header->cells.numbers > 0) {
      return true;
    }
    weigh_counting_column(column);
    return false;
  }

  void weigh_counting_column(const cell_texts& column) {
    constexpr std::size_t beyond_chance = 4;
    if (column.size() < (frame_.header == nullptr ? 3U : 2U) || !counts_up(column)) {
      return;
    }
    if (frame_.header != nullptr && (column.size() >= beyond_chance || is_year(column.front()))) {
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
        layout_.has_row_labels && frame_.header != nullptr && frame_.lacks_corner(*frame_.header)
            ? 1
            : 0;
    for (std::size_t i = frame_.first + (layout_.has_row_labels ? 1 : 0); i < frame_.last; ++i) {
      if (frame_.header != nullptr) {
        const field label = (*frame_.header)[i - shift];
        if (label.text.empty() &&
            std::ranges::all_of(frame_.rows_from(frame_.body),
                                [i](const record& row) { return row[i].text.empty(); })) {
          continue;
        }
        layout_.column_labels.push_back(label.label());
      }
      layout_.value_fields.push_back(i);
    }
    if (frame_.header != nullptr && layout_.value_fields.size() > 1 &&
        layout_.value_fields.back() + 1 == frame_.last) {
      const std::string_view label = (*frame_.header)[frame_.last - 1 - shift].text;
      layout_.has_totals = names_totals(label) && drops_totals(*input_, "column", label);
      if (layout_.has_totals) {
        layout_.value_fields.pop_back();
        layout_.column_labels.pop_back();
      }
    }
    if (layout_.value_fields.empty()) {
      input_->fail(layout_.body, "there are row labels but no numbers beside them");
    }
    if (frame_.header == nullptr && options_->header != false) {
      take_labels_from_comment();
    }
  }

  /// numpy.savetxt writes its header as a comment.
  void take_labels_from_comment() {
    const std::string_view comment = frame_.head.records[frame_.body].comment_above;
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
                 input_->line(start_of(comment)));
  }

  /// Tables that would be read without an error, but not as their authors meant.
  void refuse_look_alikes() const {
    if (frame_.header != nullptr && !options_->header && frame_.width() == 3 &&
        is_one_of((*frame_.header)[frame_.first].text, {"i", "r", "row"}) &&
        is_one_of((*frame_.header)[frame_.first + 1].text, {"j", "c", "col", "column"})) {
      input_->fail(frame_.header->start,
                   "this header suggests one (row, column, value) on each line; pass --long for "
                   "that, or --header for a matrix");
    }
    if (!frame_.by_blanks() || !layout_.has_row_labels || options_->row_labels) {
      return;
    }
    const cell_texts labels = frame_.first_column(frame_.body);
    if (std::set(labels.begin(), labels.end()).size() < labels.size()) {
      input_->fail(layout_.body,
                   "row labels repeat, so the number after each may be part of it; put quotes "
                   "round labels with spaces, or pass --row-labels if they are whole");
    }
    if (frame_.header != nullptr && !frame_.lacks_corner(*frame_.header) &&
        texts_of(*frame_.header, 0) == labels) {
      input_->fail(layout_.body,
                   "each row is one number short, and spaces cannot show which cell is empty; put "
                   "an x there and pass --missing VALUE");
    }
  }

  document* input_;
  const read_options* options_;
  const dialect* style_;
  table_frame frame_;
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
    input.fail(start_of(label),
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

}  // namespace saddlepoint::readers
