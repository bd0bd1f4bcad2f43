// --long: one (row, column, value) on each line, in any order.

#include "readers/formats/table/long_table.hpp"
#include "readers/formats/table/cell_reader.hpp"
#include "readers/formats/table/compound.hpp"
#include "readers/formats/table/dialect.hpp"
#include "readers/formats/table/frame.hpp"
#include "readers/formats/table/head.hpp"
#include "readers/selection.hpp"
#include "readers/text/coordinates.hpp"
#include "readers/text/missing_cells.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace saddlepoint::readers {
namespace {

constexpr std::size_t fields_per_entry = 3;

/// The labels of the rows, or of the columns, numbered as they first appear.
class label_axis {
 public:
  std::size_t number_of(const field& label) {
    const auto [entry, added] = numbers_.try_emplace(label.text, labels_.size());
    if (added) {
      labels_.push_back(label.label());
    }
    return entry->second;
  }

  /// Gives the final labels, and returns the place of each number among them. Labels that are all
  /// numbers are sorted, and equal ones such as 1 and 1.0 become one.
  std::vector<std::size_t> arrange(notation style, std::vector<std::string>& labels) && {
    std::vector<std::size_t> order(labels_.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::vector<number> values;
    for (const std::string& label : labels_) {
      auto value = parse_number(label, {style.decimal_mark, ""});
      if (!value) {
        labels = std::move(labels_);
        return order;
      }
      values.push_back(*std::move(value));
    }
    // Of equal labels, the first to appear gives the spelling.
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
      return a < b ? !(values[b] < values[a]) : values[a] < values[b];
    });
    std::vector<std::size_t> places(order.size());
    for (std::size_t k = 0; k < order.size(); ++k) {
      if (k == 0 || values[order[k - 1]] != values[order[k]]) {
        labels.push_back(std::move(labels_[order[k]]));
      }
      places[order[k]] = labels.size() - 1;
    }
    return places;
  }

 private:
  std::unordered_map<std::string_view, std::size_t> numbers_;
  std::vector<std::string> labels_;
};

class long_table_reader {
 public:
  explicit long_table_reader(document& input)
      : input_(&input), style_(input), missing_(input.options()) {}

  input_matrix read() && {
    const read_options& options = input_->options();
    if (options.row_labels || options.totals || options.cells || options.brackets) {
      throw input_error(
          "--long does not go with the flags for row labels, totals, cells or brackets");
    }
    find_body();
    const notation style = style_.settle_notation(*input_, body_, fields_[2], fields_[2] + 1);
    cell_reader cells(style);
    read_entries(cells, style);

    large_vector<std::size_t> sources = sort_into_rows(
        entries_, matrix_, [this](std::size_t earlier, std::size_t later) -> std::size_t {
          input_->fail(starts_[later], "{} is repeated from line {}", describe(entries_[later]),
                       input_->line(starts_[earlier]));
        });
    const std::size_t absent = matrix_.rows * matrix_.columns - sources.size();
    const number* const filler = missing_.fill(absent);
    if (absent > 0 && filler == nullptr) {
      throw input_error(
          fmt::format("{} of the {} x {} pairs {} absent, the first at {}", absent, matrix_.rows,
                      matrix_.columns, absent == 1 ? "is" : "are", describe(first_absent())),
          {missing_cells::filling()});
    }
    if (absent == 0 || *filler != number{}) {
      make_dense(sources, filler);
    }
    values_.rearrange(sources);
    missing_.leave_note(*input_);
    matrix_.values = std::move(values_).finish();
    if (chooses_lines(options)) select_lines(matrix_, options, {});
    return std::move(matrix_);
  }

 private:
  /// The body starts at the first line whose value is not a word. A header is the line before it.
  void find_body() {
    const table_head head(*input_, style_);
    if (input_->options().long_columns) {
      find_named_columns(head);
      return;
    }
    const auto is_entry = [this](const head_record& line) {
      const std::size_t value = line.first_filled + 2;
      return value < line.fields.size() && !line[value - 1].text.empty() &&
             style_.kind_of(line[std::max(value, line.end_filled - 1)].text) != cell_kind::word;
    };
    auto body = std::ranges::find_if(head.records, is_entry);
    if (body == head.records.end()) {
      input_->fail(head.records[head.first_numeric].start,
                   "a long table needs a row, a column and a value on each line");
    }
    const auto& wanted = input_->options().header;
    bool has_header =
        body != head.records.begin() && (body - 1)->cells.filled() >= fields_per_entry;
    if (wanted == true && !has_header && body + 1 != head.records.end()) {
      ++body;
      has_header = true;
    }
    first_ = body->first_filled;
    if (has_header) {
      const head_record& header = *(body - 1);
      const std::string_view name = header[header.end_filled - 1].text;
      if (wanted == false || (!wanted && is_digit(name.front()))) {  // a mistyped value, not a name
        --body;
        has_header = false;
      } else if (header.first_filled == first_ + 1) {  // pandas writes an index with no name
        ++first_;
      }
    }
    body_ = body->start;
    fields_ = {first_, first_ + 1, first_ + 2};
    width_ = first_ + fields_per_entry;
    if (body->end_filled > width_)
      refuse_further_columns(*body, has_header ? &*(body - 1) : nullptr);
    head.note_titles(*input_,
                     static_cast<std::size_t>(body - head.records.begin()) - (has_header ? 1 : 0));
    refuse_rows_among(head.tight_comments, width_, *input_, style_);
  }

  /// The columns are those of the last record of the head. The header is the first line that fills
  /// as many, if its cell above the values is a word.
  void find_named_columns(const table_head& head) {
    const auto widest = std::ranges::max_element(head.records, {}, &head_record::end_filled);
    width_ = widest->end_filled;
    first_ = head.records.back().first_filled;
    const bool has_header = input_->options().header.value_or(!widest->cells.looks_like_data());
    const std::vector<std::string> names =
        has_header ? names_in(*widest) : std::vector<std::string>();
    const line_numbers chosen = named_lines{"column", width_ - first_, names}.find(
        input_->options().long_columns.value_or(""), "--long-columns");
    if (chosen.size() != fields_per_entry || chosen[0] == chosen[1] ||
        std::ranges::count(chosen, chosen[2]) > 1) {
      throw input_error("--long-columns takes three different columns: ROW,COLUMN,VALUE");
    }
    fields_ = {first_ + chosen[0], first_ + chosen[1], first_ + chosen[2]};
    const auto body = widest + (has_header ? 1 : 0);
    if (body == head.records.end()) input_->fail(widest->start, "there is a header but no entry");
    body_ = body->start;
    head.note_titles(*input_, static_cast<std::size_t>(widest - head.records.begin()));
  }

  [[nodiscard]] std::vector<std::string> names_in(const record& header) const {
    std::vector<std::string> names;
    for (std::size_t i = first_; i < width_; ++i) names.push_back(header[i].label());
    return names;
  }

  [[noreturn]] void refuse_further_columns(const record& entry, const record* header) {
    width_ = entry.end_filled;
    const std::vector<std::string> names =
        header != nullptr ? names_in(*header) : std::vector<std::string>();
    const named_lines columns{"column", width_ - first_, names};
    remedies readings;
    line_numbers order = all_lines(columns.size);  // Words are the likeliest labels.
    std::ranges::sort(order, {}, [&](std::size_t k) {
      return std::pair(parse_written(entry[first_ + k].text, {}).has_value(), k);
    });
    std::sort(order.begin(), order.begin() + 2);
    for (std::size_t k = columns.size; k-- > 2 && readings.size() < 4;) {
      readings.push_back(
          {{"--long-columns", fmt::format("{},{},{}", columns.name(order[0]),
                                          columns.name(order[1]), columns.name(order[k]))},
           "reads those three"});
    }
    input_->ask(entry.start,
                fmt::format("an entry is a row, a column and a value, and this line has {}",
                            counted(columns.size, "cell")),
                std::move(readings));
  }

  void push_value(const record& line, cell_reader& cells) {
    const std::string_view text = line[fields_[2]].text;
    std::optional<number> value = cells.value_of(text);
    if (const auto found = value ? std::nullopt : as_annotated(text))
      value = cells.value_of(found->value);
    if (const number* const filler = !value && is_missing(text) ? missing_.fill() : nullptr)
      value = *filler;
    if (!value) {
      remedies candidates;
      const std::string complaint = cells.complaint(text, candidates);
      input_->ask(start_of(text),
                  fmt::format("row {}, column {}: {}", excerpt(line[fields_[0]].text),
                              excerpt(line[fields_[1]].text), complaint),
                  std::move(candidates));
    }
    values_.push(*value);
  }

  void read_entries(cell_reader& cells, notation style) {
    label_axis rows;
    label_axis columns;
    record_reader reader = style_.records_from(body_);
    for (record line; reader.read(line);) {
      const field row = line[fields_[0]];
      const field column = line[fields_[1]];
      if (line.fields.size() < width_ || line.end_filled > width_ || row.text.empty() ||
          column.text.empty()) {
        input_->fail(
            line.start,
            "a long table needs a row, a column and a value on each line, and this one has {}",
            counted(style_.census_of(line).filled(), "filled cell"));
      }
      push_value(line, cells);
      entries_.push_back({rows.number_of(row), columns.number_of(column)});
      starts_.push_back(line.start);
      input_->require_memory(static_cast<double>(entries_.size()) * bytes_per_coordinate,
                             "this table");
      input_->reached(line.start);
    }
    refuse_rows_among(reader.tight_comments(), width_, *input_, style_);

    const std::vector<std::size_t> row_places = std::move(rows).arrange(style, matrix_.row_labels);
    const std::vector<std::size_t> column_places =
        std::move(columns).arrange(style, matrix_.column_labels);
    for (coordinate& entry : entries_) {
      entry = {row_places[entry.row], column_places[entry.column]};
    }
    matrix_.rows = matrix_.row_labels.size();
    matrix_.columns = matrix_.column_labels.size();
  }

  void make_dense(large_vector<std::size_t>& sources, const number* filler) {
    if (const std::size_t cells = matrix_.rows * matrix_.columns; sources.size() < cells) {
      input_->require_memory(static_cast<double>(cells) * value_list::bytes_per_value,
                             fmt::format("filling a {} x {} matrix with a value other than 0",
                                         matrix_.rows, matrix_.columns));
      sources.assign(cells, values_.size());
      values_.push(*filler);
      for (std::size_t k = 0; k < entries_.size(); ++k) {
        sources[entries_[k].row * matrix_.columns + entries_[k].column] = k;
      }
    }
    matrix_.layout = storage::row_major;
    matrix_.row_starts = large_vector<std::size_t>();
    matrix_.column_indices = large_vector<std::size_t>();
  }

  [[nodiscard]] coordinate first_absent() const {
    std::size_t row = 0;
    while (matrix_.row_starts[row + 1] - matrix_.row_starts[row] == matrix_.columns) {
      ++row;
    }
    std::size_t column = 0;
    for (std::size_t k = matrix_.row_starts[row];
         k < matrix_.row_starts[row + 1] && matrix_.column_indices[k] == column; ++k) {
      ++column;
    }
    return {row, column};
  }

  [[nodiscard]] std::string describe(coordinate cell) const {
    return fmt::format("row {}, column {}", excerpt(matrix_.row_labels[cell.row]),
                       excerpt(matrix_.column_labels[cell.column]));
  }

  document* input_;
  dialect style_;
  missing_cells missing_;
  const char* body_ = nullptr;
  std::size_t first_ = 0;  // the table is the fields [first_, width_)
  std::size_t width_ = 0;
  std::array<std::size_t, fields_per_entry> fields_{};  // of the row, the column and the value
  large_vector<coordinate> entries_;
  large_vector<const char*> starts_;
  value_list values_;
  input_matrix matrix_;
};

}  // namespace

input_matrix read_long_table(document& input) { return long_table_reader(input).read(); }

}  // namespace saddlepoint::readers
