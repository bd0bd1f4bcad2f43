#include "readers/formats/workbooks/stored_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "readers/numbers/notation.hpp"

namespace saddlepoint::readers {
namespace {

/// A spreadsheet shows and compares this many digits, and stores 17.
constexpr std::size_t digits_that_count = 15;

std::string as_a_spreadsheet_means(double value) {
  return fmt::format("{:.{}g}", value, digits_that_count);
}

/// Its value, if it has more digits than count. An integer was meant to the last one.
std::optional<double> long_fraction(std::string_view digits) {
  if (digits.size() <= digits_that_count ||
      digits.find_first_not_of("-0123456789") == std::string_view::npos) {
    return std::nullopt;
  }
  const std::optional<number> value = parse_number(digits, plain_notation);
  return value && std::isfinite(value->machine.nearest) ? std::optional(value->machine.nearest)
                                                        : std::nullopt;
}

}  // namespace

stored_sheet::stored_sheet(std::string name, bool is_hidden, unpack_budget& budget,
                           const read_options& options)
    : name(std::move(name)),
      is_hidden(is_hidden),
      cells_(budget),
      budget_(&budget),
      wanted_(cell_range::of(options)) {
  wanted_.first_row = std::max(wanted_.first_row, options.skip_lines);
}

void stored_sheet::add_text(const cell_range& area, std::string text) {
  cells_.fill(area, {std::move(text)});
}

// Each program and each language has its own words for errors, and they all mean no value.
void stored_sheet::add_error(const cell_range& area, std::string text) {
  add_text(area, is_missing(trimmed(text)) ? std::move(text) : "#VALUE!");
}

// A constant keeps its digits, unless it is some formula's result too: then it must stay tied with
// that. So a long one waits until all the results are known.
void stored_sheet::add_number(const cell_range& area, std::string_view digits, bool is_percentage,
                              bool is_result) {
  const std::optional<double> value = long_fraction(trimmed(digits));
  if (value && is_result) {
    budget_->spend(sizeof(double));
    long_results_.push_back(std::abs(*value));
    cells_.fill(area, sheet_value::of_number(as_a_spreadsheet_means(*value), is_percentage));
  } else if (value && area.end_row <= sheet::most_rows && area.end_column <= sheet::most_columns) {
    budget_->spend(sizeof(long_constant));
    long_constants_.push_back({*value, static_cast<std::uint32_t>(area.first_row),
                               static_cast<std::uint32_t>(area.end_row),
                               static_cast<std::uint16_t>(area.first_column),
                               static_cast<std::uint16_t>(area.end_column), is_percentage});
  } else {
    cells_.fill(area, sheet_value::of_number(digits, is_percentage));
  }
  count_as_number(area);
}

void stored_sheet::add_uncomputed(const cell_range& area) {
  add_text(area, sheet_value::uncomputed);
  if (count_as_number(area)) {
    uncomputed_.push_back({static_cast<std::uint32_t>(area.first_row),
                           static_cast<std::uint16_t>(area.first_column)});
  }
}

void stored_sheet::merge(const cell_range& area) {
  budget_->spend(2 * sizeof(area));
  cells_.merge(area);
}

// Rows come one after another, and the area lies within the sheet.
bool stored_sheet::count_as_number(const cell_range& area) {
  if (!wanted_.has_row(area.first_row) || !wanted_.has_column(area.first_column) ||
      area.end_column > sheet::most_columns) {
    return false;
  }
  const auto row = static_cast<std::uint32_t>(area.first_row);
  const bool is_tall = area.end_row > area.first_row + 1;
  if ((latest_row_ == row || area.end_column > area.first_column + 1) &&
      (rows_with_several_.empty() || rows_with_several_.back() != row)) {
    rows_with_several_.push_back(row);
  }
  has_several_rows_ = has_several_rows_ || is_tall || latest_row_.value_or(row) != row;
  latest_row_ = row;
  const std::size_t width = std::max(count_in_column_.size(), area.end_column);
  budget_->spend(width - count_in_column_.size() + (area.end_column - area.first_column - 1));
  count_in_column_.resize(width);
  for (std::size_t column = area.first_column; column < area.end_column; ++column) {
    count_in_column_[column] = is_tall || count_in_column_[column] > 0 ? 2 : 1;
  }
  return true;
}

// It has a number in its row, unless no row has two; and likewise in its column. So a title or a
// lone summary may be a formula.
std::optional<std::string> stored_sheet::uncomputed_payoff() {
  std::ranges::sort(rows_with_several_);
  for (const place at : uncomputed_) {
    if ((rows_with_several_.empty() || std::ranges::binary_search(rows_with_several_, at.row)) &&
        (!has_several_rows_ || count_in_column_[at.column] > 1)) {
      return cell_name(at.row, at.column);
    }
  }
  return std::nullopt;
}

sheet stored_sheet::finish() {
  std::ranges::sort(long_results_);
  for (; !long_constants_.empty(); long_constants_.pop_front()) {
    const auto& [value, first_row, end_row, first_column, end_column, is_percentage] =
        long_constants_.front();
    const bool is_result = std::ranges::binary_search(long_results_, std::abs(value));
    const std::string digits = is_result ? as_a_spreadsheet_means(value) : fmt::to_string(value);
    cells_.fill({first_row, end_row, first_column, end_column},
                is_percentage ? sheet_value::of_number(digits, true) : sheet_value{digits, true});
  }
  return std::move(cells_);
}

stored_sheet& stored_workbook::add_sheet(std::string_view name, bool is_hidden) {
  constexpr std::size_t most_sheets = 10'000;
  if (sheets.size() == most_sheets) {
    throw input_error(fmt::format("the workbook has more than {} sheets", most_sheets));
  }
  std::string bounded;
  append_to_cell(bounded, name);
  budget.spend(4 * name.size());  // It is copied into every list of the sheets.
  return sheets.emplace_back(std::move(bounded), is_hidden, budget, *options_);
}

std::optional<std::size_t> stored_workbook::named_sheet() const {
  if (!options_->sheet) return std::nullopt;
  std::vector<part> parts;
  parts.reserve(sheets.size());
  for (const stored_sheet& each : sheets) parts.push_back({each.name});
  return part_named(parts, "sheet", *options_->sheet);
}

// A line of formulas without results would pass for words, and a sheet of them for one without a
// table. So they are refused first, unless the user picks lines, which may leave them out.
input_matrix stored_workbook::read() && {
  const std::optional<std::size_t> named = named_sheet();
  const bool has_visible = !std::ranges::all_of(sheets, &stored_sheet::is_hidden);
  std::vector<listed_sheet> listed;
  remedies other_sheets;
  std::string complaint;
  for (stored_sheet& each : sheets) {
    const bool may_be_read = named ? *named == listed.size() : !each.is_hidden || !has_visible;
    listed.push_back({each.name, each.is_hidden, [&each] { return each.finish(); }});
    if (!may_be_read) continue;
    if (const auto cell = each.uncomputed_payoff(); !cell) {
      other_sheets.push_back({{"--sheet", each.name}, "reads that one"});
    } else if (complaint.empty()) {
      complaint = fmt::format(
          "sheet {}: cell {} is a formula with no saved result, so the file needs recalculating: "
          "open it in a spreadsheet, recalculate all (Ctrl+Shift+F9 in LibreOffice) and save it",
          excerpt(each.name), *cell);
    }
  }
  if (!complaint.empty() && !chooses_lines(*options_) && !options_->long_columns) {
    throw input_error(complaint, std::move(other_sheets));
  }
  input_matrix matrix = read_workbook(listed, *options_);
  if (!complaint.empty()) matrix.notes.push_back({"left out: " + complaint});
  return matrix;
}

void append_to_cell(std::string& text, std::string_view piece) {
  constexpr std::size_t longest = std::size_t{1} << 20U;
  if (text.size() + piece.size() > longest) {
    throw input_error(fmt::format("a text in the workbook is longer than {} bytes", longest));
  }
  text += piece;
}

}  // namespace saddlepoint::readers
