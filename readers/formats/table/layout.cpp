// Which columns of a table are labels and which are numbers. As with the header, each rule either
// has clear evidence, or refuses and proposes both readings.

#include "readers/formats/table/layout.hpp"

#include "readers/formats/table/compound.hpp"
#include "readers/formats/table/frame.hpp"
#include "readers/formats/table/labels.hpp"

#include <algorithm>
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
    refuse_stacked_matrices(frame_, *input_);
    refuse_long_table(frame_, *input_);
    layout_ = {.body = frame_.head.records[frame_.body].start,
               .model_line = frame_.model_line,
               .wordy_title = frame_.wordy_title,
               .first = frame_.first,
               .last = frame_.last};
    if (options_->row_labels != false && has_second_column_of_labels()) {
      layout_.label_field = frame_.first + 1;
    } else if (options_->row_labels ? *options_->row_labels : first_column_is_labels()) {
      layout_.label_field = frame_.first;
    }
    choose_columns();
    refuse_rows_among(frame_.head.tight_comments, frame_.last, *input_, *style_);
    refuse_split_labels();
    layout_.has_pairs = options_->cells ? options_->cells == "pairs" : cells_are_pairs();
    return std::move(layout_);
  }

 private:
  /// After a column of ranks, or after one heading for all the rows.
  bool has_second_column_of_labels() {
    if (frame_.width() < 3) return false;
    const cell_texts first = frame_.first_column(frame_.body);
    const cell_texts second = frame_.column(frame_.first + 1, frame_.body);
    if (!frame_.is_text(second) || frame_.count(second, cell_kind::empty) > 0) return false;
    std::set<std::string_view> headings(first.begin(), first.end());
    headings.erase("");
    const auto is_rank = [](std::string_view cell) {
      return cell.find_first_not_of("0123456789.=-–") == std::string_view::npos;
    };
    const bool is_heading = headings.size() <= 1 && first.size() > 1;
    if (!is_heading && !std::ranges::all_of(first, is_rank)) return false;
    if (!headings.empty()) {
      input_->note(
          "left out the first column, {}",
          is_heading ? "the heading " + excerpt(*headings.begin()) : "which numbers the labels");
    }
    return true;
  }

  bool first_column_is_labels() {
    if (frame_.width() < 2) return false;
    const cell_texts column = frame_.first_column(frame_.body);
    const head_record* const header = frame_.header;
    const bool cornerless = header != nullptr && frame_.lacks_corner(*header);
    const std::string corner = header == nullptr ? "" : (*header)[frame_.first].label();
    if (frame_.is_text(column) ||
        (header != nullptr && !cornerless &&
         (corner.empty() || contains(corner, '\\') || names_an_index(corner)))) {
      return true;
    }
    const auto word = std::ranges::find_if(
        column, [this](std::string_view cell) { return style_->kind_of(cell) == cell_kind::word; });
    if (word != column.end()) {
      input_->ask(start_of(*word),
                  why_not_a_number(*word, {}) + ", and the first column is mostly numbers",
                  header == nullptr && word == column.begin()
                      ? remedies{with_both_labels(), with_row_labels()}
                      : remedies{with_row_labels()});
    }
    if (cornerless) {
      // R quotes its row names, and pandas indents its header.
      const head_record& row = frame_.head.records[frame_.body];
      if (frame_.count(column, cell_kind::number) > 0 &&
          !(row[frame_.first].quoted && !row[frame_.first + 1].quoted) &&
          !(is_blank(*header->start) &&
            (count_up(values_of(column)) || column == cell_texts{"0"}))) {
        input_->ask(header->start, "this line has one cell fewer than the rows below",
                    {with_row_labels(), skipping_to(header->start, *input_)});
      }
      return true;
    }
    if (header != nullptr && style_->kind_of(corner) == cell_kind::word &&
        header->cells.words == 0 && header->cells.numbers > 0) {
      return true;
    }
    weigh_spaced_column(values_of(column));
    return false;
  }

  /// 1, 2, 3 or 10, 20, 30 may be the first column, or labels. In a bare grid it is a column.
  void weigh_spaced_column(const std::vector<double>& column) {
    const bool counts = count_up(column);
    if (counts && frame_.wordy_title != nullptr) {
      input_->ask(frame_.wordy_title,
                  "this may be a title, or a header with spaces in a label above numbered rows",
                  {with_both_labels(), skipping_to(frame_.wordy_title, *input_)});
    }
    if (frame_.header != nullptr && may_be_labels(column)) {
      input_->ask(
          layout_.body,
          fmt::format("the first column goes from {} {}, so it may be labels", column.front(),
                      are_evenly_spaced(column) ? "in even steps" : "through years"),
          {with_row_labels(), without_row_labels()});
    }
    if (counts && column.size() > (frame_.header == nullptr ? 2U : 1U)) {
      input_->offer(
          fmt::format("the first column counts up from {} and was read as numbers", column.front()),
          with_row_labels());
    }
  }

  /// The shorter the column, the more it takes. B1 above it, beside B2 and B3, speaks against.
  [[nodiscard]] bool may_be_labels(const std::vector<double>& column) const {
    constexpr std::size_t beyond_chance = 4;
    const std::vector<std::string> names = strings_of(texts_of(*frame_.header, frame_.first));
    const std::vector<double> next = values_of(frame_.column(frame_.first + 1, frame_.body));
    if (!are_evenly_spaced(column)) {
      return column.size() > 1 && std::ranges::all_of(column, is_year) &&
             std::ranges::is_sorted(column) && !next.empty() && std::ranges::none_of(next, is_year);
    }
    if (count_up(column) && (column.size() >= beyond_chance || is_year(column[0]))) return true;
    if (form_series(names) || run_in_parallel(column, next)) return false;
    if (column.size() >= beyond_chance) return true;
    const bool rises = column[0] >= 0 && column[1] > column[0];
    const bool is_round = column[1] == 2 * column[0] && column[0] >= 5;
    return rises && (column.size() > 2 || (frame_.width() > 2 && (count_up(column) || is_round)));
  }

  void choose_columns() {
    const head_record* const header = frame_.header;
    const std::size_t from = layout_.label_field ? *layout_.label_field + 1 : frame_.first;
    // A header may leave out the cells above the labels.
    const bool is_shifted =
        header != nullptr && header->first_filled == frame_.first &&
        header->end_filled + from - frame_.first >= frame_.last &&
        frame_.count(frame_.column(frame_.last - 1, frame_.body), cell_kind::word) == 0;
    const std::size_t shift = is_shifted ? frame_.last - header->end_filled : 0;
    for (std::size_t i = from; i < frame_.last; ++i) {
      if (header != nullptr) {
        const field label = (*header)[i - shift];
        if (label.text.empty() &&
            std::ranges::all_of(frame_.rows_from(frame_.body),
                                [i](const record& row) { return row[i].text.empty(); })) {
          continue;
        }
        layout_.column_labels.push_back(label.label());
      }
      layout_.value_fields.push_back(i);
    }
    if (layout_.value_fields.empty()) {
      input_->fail(layout_.body, "there are row labels but no numbers beside them");
    }
    if (header == nullptr && options_->header != false) take_labels_from_comment();
  }

  /// numpy.savetxt writes its header as a comment, and a league table starts its own with #.
  void take_labels_from_comment() {
    const std::string_view comment = frame_.head.records[frame_.body].comment_above;
    const record line = record_reader::split(comment, style_->delimiter());
    const std::size_t columns = layout_.value_fields.size();
    const std::size_t corner = layout_.label_field ? *layout_.label_field + 1 - frame_.first : 0;
    const census cells = style_->census_of(line);
    if (columns < 2 || line.end_filled < columns || line.end_filled > columns + corner ||
        (cells.numbers > 0 && corner < 2) || cells.filled() < columns) {
      return;
    }
    for (std::size_t i = line.end_filled - columns; i < line.end_filled; ++i) {
      layout_.column_labels.push_back(line[i].label());
    }
    if (corner < 2) {
      input_->note("the column labels come from the comment on line {}",
                   input_->line(start_of(comment)));
    }
  }

  /// Blanks hide both the spaces in a label and an empty cell.
  void refuse_split_labels() const {
    if (!frame_.by_blanks() || !layout_.label_field || options_->row_labels) return;
    const cell_texts labels = frame_.column(*layout_.label_field, frame_.body);
    if (std::set(labels.begin(), labels.end()).size() < labels.size()) {
      input_->ask(layout_.body,
                  "row labels repeat, so the number after each may be part of it, which needs "
                  "quotes round the two",
                  {{{"--drop-columns", "1", "--row-labels"}, "leaves that number out"},
                   {{"--row-labels"}, "reads it as a payoff"}});
    }
    if (frame_.header != nullptr && !frame_.lacks_corner(*frame_.header) &&
        texts_of(*frame_.header, 0) == labels) {
      input_->fail(layout_.body,
                   "each row is one number short, and spaces cannot show which cell is empty; put "
                   "an x there");
    }
  }

  /// 3,-3 is surely a pair. 6,4 is a number too, so it takes the evidence of a constant sum.
  bool cells_are_pairs() {
    if (style_->has_decimal_comma()) return false;
    cell_texts pairs;
    std::size_t others = 0;
    for (const head_record& row : frame_.rows_from(frame_.body)) {
      for (const std::size_t i : layout_.value_fields) {
        const std::string_view cell = row[i].text;
        const bool is_pair = cell.find_first_of(",/;") != std::string_view::npos && as_pair(cell);
        is_pair ? pairs.push_back(cell) : void(others += is_missing(cell) ? 0U : 1U);
      }
      if (constexpr std::size_t enough = 200; pairs.size() + others > enough) break;
    }
    if (pairs.size() <= others) return false;
    if (!std::ranges::all_of(pairs, [this](auto cell) { return style_->is_number(cell); }))
      return true;
    if (others > 0 || pairs.size() < 2) return false;

    const auto sum = [](std::string_view cell) {
      return (*as_pair(cell))[0] + (*as_pair(cell))[1];
    };
    // Between commas, a decimal comma is so unusual that less evidence will do.
    const bool is_constant =
        (style_->delimiter() == ',' ||
         (pairs.size() > 3 && std::ranges::count(pairs, pairs[0]) < std::ssize(pairs))) &&
        std::ranges::all_of(pairs, [&](auto cell) { return sum(cell) == sum(pairs[0]); });
    // Spreadsheets that write decimal commas use other delimiters than textbooks do.
    const bool is_typed =
        (frame_.by_blanks() || style_->delimiter() == '|') && !options_->decimal &&
        std::ranges::all_of(pairs, [](auto cell) { return cell.find(',') + 2 == cell.size(); });
    const remedy as_pairs{{"--cells", "pairs"}, "reads the first of each pair"};
    const std::string doubt =
        fmt::format("{} may be one number or a pair of payoffs{}", excerpt(pairs[0]),
                    is_constant ? ", and all the pairs have one sum" : "");
    if (is_typed || (is_constant && (layout_.label_field || frame_.header != nullptr))) {
      input_->ask(start_of(pairs[0]), doubt,
                  {as_pairs, {{"--cells", "numbers"}, "reads each cell as one number"}});
    }
    if (is_constant) input_->offer(doubt + "; it was read as one number", as_pairs);
    return false;
  }

  document* input_;
  const read_options* options_;
  const dialect* style_;
  table_frame frame_;
  table_layout layout_;
};

}  // namespace

table_layout find_layout(document& input, const dialect& style) {
  return layout_finder(input, style).find();
}

}  // namespace saddlepoint::readers
