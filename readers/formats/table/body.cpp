// The rows of a table. A line of plain numbers goes through one tight loop; any other is split into
// fields first.

#include "readers/formats/table/compound.hpp"
#include "readers/formats/table/draft.hpp"
#include "readers/formats/table/frame.hpp"

#include <algorithm>
#include <utility>

namespace saddlepoint::readers {
namespace {

/// "[3 rows x 4 columns]".
bool is_footer_of_pandas(std::string_view line) {
  return line.starts_with('[') && line.ends_with(" columns]") && contains(line, " rows x ");
}

class body_reader {
 public:
  body_reader(document& input, const dialect& style, const table_layout& layout, cell_reader& cells)
      : input_(&input),
        style_(style),
        layout_(layout),
        cells_(cells),
        reader_(style.records_from(layout.body)) {
    table_.columns = layout.value_fields.size();
    table_.column_labels = layout.column_labels;
  }

  draft read() && {
    const std::size_t first_value = layout_.label_field ? *layout_.label_field + 1 : layout_.first;
    const bool contiguous = first_value + table_.columns == layout_.last;
    record line;
    while (true) {
      make_room();
      if (!contiguous || footer_ != nullptr || !read_plain_row()) {
        if (!reader_.read(line)) break;
        if (!is_remark(line)) read_record(line);
      }
      input_->reached(reader_.position());
    }
    refuse_rows_among(reader_.tight_comments(), layout_.last, *input_, style_);
    if (table_.rows == 0) input_->fail(layout_.body, "there is no row of numbers");
    if (remarks_ > 0) {
      input_->note("ignored {} of text outside the table, from line {}: {}",
                   counted(remarks_, "line"), input_->line(start_of(first_remark_)),
                   excerpt(first_remark_));
    }
    return std::move(table_);
  }

 private:
  /// Reserves for the whole text at the rate seen so far, so that the values are seldom moved.
  void make_room() {
    const std::size_t needed = table_.values.size() + table_.columns;
    if (needed <= room_) {
      return;
    }
    constexpr std::size_t sample = 1 << 16;
    constexpr double margin = 1.25;
    double expected = static_cast<double>(std::max(needed, 2 * room_));
    if (table_.values.size() >= sample) {
      const double fraction_read = static_cast<double>(reader_.position() - layout_.body) /
                                   static_cast<double>(end_of(style_.text()) - layout_.body);
      expected = static_cast<double>(table_.values.size()) / fraction_read;
      input_->require_memory(expected * table_.values.bytes_per_value_so_far(), "this table");
      expected = std::max(margin * expected, static_cast<double>(needed));
    }
    room_ = static_cast<std::size_t>(expected);
    table_.values.reserve(room_);
  }

  /// Reads the next line if it is a complete row of plain decimals, and otherwise changes nothing.
  bool read_plain_row() {
    const char* const start = reader_.position();
    const std::size_t size = table_.values.size();
    field label;
    const char* const next = take_label(label) ? push_plain_cells(reader_.position()) : nullptr;
    if (next == nullptr) {
      reader_.move_to(start);
      table_.values.truncate(size);
      return false;
    }
    reader_.move_to(next);
    end_row(label);
    return true;
  }

  bool take_label(field& label) {
    for (std::size_t i = 0; i < layout_.first; ++i) {
      if (!reader_.take_field(label) || !label.text.empty()) return false;
    }
    for (std::size_t i = layout_.first; layout_.label_field && i <= *layout_.label_field; ++i) {
      if (!reader_.take_field(label) || (!label.quoted && label.text.starts_with('#')))
        return false;
    }
    return true;
  }

  /// Returns the start of the next line, or null.
  const char* push_plain_cells(const char* p) {
    const char* const end = end_of(style_.text());
    const char delimiter = style_.delimiter();
    const char decimal_mark = cells_.decimal_mark();
    if (delimiter == decimal_mark) {
      return nullptr;
    }
    const auto skip_padding = [&] {
      while (p != end && *p <= ' ' && reader_.is_padding(*p)) {
        ++p;
      }
    };
    for (std::size_t left = table_.columns; left-- > 0;) {
      skip_padding();
      decimal value;
      p = scan_decimal(p, end, decimal_mark, value);
      if (p == nullptr) {
        return nullptr;
      }
      table_.values.push(value);
      if (p != end && *p == delimiter) {
        ++p;
      } else if (left > 0) {
        const char* const after_number = p;
        skip_padding();
        if (p == end || (delimiter == any_blanks ? p == after_number : *p != delimiter)) {
          return nullptr;
        }
        p += delimiter == any_blanks ? 0 : 1;
      }
    }
    while (p != end && (*p == delimiter || is_blank(*p))) {
      ++p;
    }
    return p == end || is_line_end(*p) ? after_first_line(between(p, end)).data() : nullptr;
  }

  void read_record(const record& line) {
    if (footer_ != nullptr) {
      input_->fail(footer_,
                   "this line is not a row of numbers, and more rows follow it; start it with # if "
                   "it is a comment");
    }
    if (line.end_filled > layout_.last) pass_over_remark(line);
    if (line.fields.size() < layout_.last) {
      table_.short_rows.push_back({table_.rows, line.start, line.fields.size()});
    }
    std::size_t column = 0;
    for (std::size_t i = 0; i < layout_.last; ++i) {
      const std::string_view text = line[i].text;
      if (column < table_.columns && i == layout_.value_fields[column]) {
        push(text);
        ++column;
      } else if (!text.empty() && !(i >= layout_.first && i <= layout_.label_field)) {
        input_->fail(start_of(text), "{} is in a column that is empty in the rows above",
                     excerpt(text));
      }
    }
    input_->require_memory(static_cast<double>(table_.odd_cells.size()) * 3 * sizeof(odd_cell),
                           "this table");
    end_row(line[layout_.label_field.value_or(0)]);
  }

  /// What (1) means depends on the other cells, unless it is money.
  void push(std::string_view text) {
    const bool is_bracketed = text.starts_with('(') && text.size() > 1 && is_digit(text[1]);
    const bool is_odd = is_bracketed || (layout_.has_pairs && as_pair(text));
    const auto value = is_odd ? std::nullopt : cells_.value_of(text);
    value ? table_.values.push(*value) : table_.push_odd(text);
  }

  /// Words after the last column, such as "<- best".
  void pass_over_remark(const record& line) {
    const cell_texts beyond = texts_of(line, layout_.last);
    const auto is_text = [this](std::string_view cell) {
      return cell.empty() || (style_.kind_of(cell) != cell_kind::number &&
                              !is_digit(cell.front()) && !is_missing(cell) && cell != "\\");
    };
    if (!std::ranges::all_of(beyond, is_text)) refuse_long_row(line);
    count_remark(beyond.back());
  }

  [[noreturn]] void refuse_long_row(const record& line) const {
    const char delimiter = style_.delimiter();
    std::string advice =
        delimiter == any_blanks && layout_.label_field
            ? "every row needs the same number, so put quotes round labels with spaces"
            : fmt::format("its last cell, {}, has no column{}",
                          excerpt(line[line.end_filled - 1].text),
                          delimiter == ',' ? " (a cell with a comma needs quotes)" : "");
    const auto gap = std::ranges::find_if(table_.odd_cells, is_missing, &odd_cell::text);
    if (gap != table_.odd_cells.end() && gap->text.data() != nullptr &&
        !input_->options().missing) {
      advice += fmt::format("; besides, cells are missing from line {} on",
                            input_->line(start_of(gap->text)));
    }
    refuse_width(*input_, layout_, {table_.rows, line.start, line.end_filled}, advice);
  }

  /// Text that is clearly outside the matrix: beside it, or below it after a blank line.
  bool is_remark(const record& line) {
    const bool beside = line.first_filled >= layout_.last || line.end_filled <= layout_.first;
    const bool below = table_.rows > 0 && (line.after_blank || footer_ != nullptr);
    const std::string_view whole = trimmed(first_line(between(line.start, end_of(style_.text()))));
    if (is_footer_of_pandas(whole)) return true;
    if (!beside && !below) return false;
    const census cells = style_.census_of(line);
    if (cells.numbers > 0 || (!beside && (cells.first != cell_kind::word || cells.missing > 0 ||
                                          line.end_filled == layout_.last))) {
      return false;
    }
    if (!beside && footer_ == nullptr) footer_ = line.start;
    count_remark(line[line.first_filled].text);
    return true;
  }

  void count_remark(std::string_view text) {
    if (remarks_++ == 0) first_remark_ = text;
  }

  void end_row(const field& label) {
    if (layout_.label_field) table_.row_labels.push_back(label.label());
    ++table_.rows;
  }

  document* input_;
  const dialect& style_;
  const table_layout& layout_;
  cell_reader& cells_;
  record_reader reader_;
  draft table_;
  std::size_t room_ = 0;
  const char* footer_ = nullptr;
  std::size_t remarks_ = 0;
  std::string_view first_remark_;
};

}  // namespace

draft read_body(document& input, const dialect& style, const table_layout& layout,
                cell_reader& cells) {
  return body_reader(input, style, layout, cells).read();
}

void refuse_width(const document& input, const table_layout& layout, const short_row& row,
                  std::string_view advice) {
  remedies candidates;
  if (row.row == 0 && layout.column_labels.empty()) {
    candidates = {skipping_to(row.start, input), with_header()};
  }
  input.ask(row.start,
            fmt::format("this row has {}, but line {} has {}; {}",
                        counted(row.cells - std::min(row.cells, layout.first), "cell"),
                        input.line(layout.model_line), layout.last - layout.first, advice),
            std::move(candidates));
}

}  // namespace saddlepoint::readers
