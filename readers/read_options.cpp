#include "readers/read_options.hpp"

#include "readers/format.hpp"
#include "readers/numbers/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace saddlepoint::readers {
namespace {

template <std::optional<std::string> read_options::* Field>
void set_text(read_options& options, const std::string& value) {
  options.*Field = value;
}

template <std::optional<bool> read_options::* Field, bool Value>
void set_switch(read_options& options, const std::string& /*value*/) {
  if (options.*Field == !Value) throw input_error("it excludes its opposite");
  options.*Field = Value;
}

template <line_choice read_options::* Axis, std::vector<std::string> line_choice::* List>
void add_lines(read_options& options, const std::string& value) {
  (options.*Axis.*List).push_back(value);
}

void set_format(read_options& options, const std::string& name) {
  options.format = format_named(name);
  if (options.format != nullptr) return;
  std::string names;
  for (const format* each : all_formats()) {
    names.append(names.empty() ? "" : each == all_formats().back() ? " or " : ", ") += each->name;
  }
  throw input_error(fmt::format("'{}' is not {}", name, names));
}

void set_skip(read_options& options, const std::string& text) {
  const auto lines = whole_number(text);
  if (!lines) throw input_error(fmt::format("'{}' is not a whole number from 0 up", text));
  options.skip_lines = *lines;
}

void set_long_columns(read_options& options, const std::string& names) {
  options.long_form = true;
  options.long_columns = names;
}

void set_cells(read_options& options, const std::string& kind) {
  if (kind != "numbers" && kind != "pairs" && kind != "records") {
    throw input_error(fmt::format("'{}' is not numbers, pairs or records", kind));
  }
  options.cells = kind;
}

void set_brackets(read_options& options, const std::string& meaning) {
  if (meaning != "negative" && meaning != "mark") {
    throw input_error(fmt::format("'{}' is neither negative nor mark", meaning));
  }
  options.brackets = meaning;
}

void set_max_unpacked(read_options& options, const std::string& text) {
  const double bytes = parse_argument(text).machine.nearest;
  if (bytes < 0) throw input_error(fmt::format("'{}' is not a number from 0 up", text));
  options.max_unpacked = static_cast<std::size_t>(std::min(bytes, 0x1p62));
}

using fields = read_options;

constexpr auto all_reading_flags = std::to_array<reading_flag>({
    {"--format", "NAME",
     "table, literal, latex, xlsx, ods, npy, npz, mat, octave, nfg, mtx or json", set_format},
    {"--sheet", "NAME", "The sheet of a workbook, by name or number", set_text<&fields::sheet>},
    {"--variable", "NAME", "The array in a .mat, .npz or Octave file", set_text<&fields::variable>},
    {"--range", "B2:E6", "Read only these cells, as a spreadsheet names them",
     set_text<&fields::range>},
    {"--rows", "LIST", "Keep only these rows: labels or numbers, as in a,c or 2:5",
     add_lines<&fields::rows, &line_choice::keep>},
    {"--columns", "LIST", "Keep only these columns",
     add_lines<&fields::columns, &line_choice::keep>},
    {"--drop-rows", "LIST", "Leave out these rows", add_lines<&fields::rows, &line_choice::drop>},
    {"--drop-columns", "LIST", "Leave out these columns",
     add_lines<&fields::columns, &line_choice::drop>},
    {"--skip", "N", "Ignore the first N lines", set_skip},
    {"--header", nullptr, "The first line holds the column labels",
     set_switch<&fields::header, true>},
    {"--no-header", nullptr, "The opposite", set_switch<&fields::header, false>},
    {"--row-labels", nullptr, "The first column holds the row labels",
     set_switch<&fields::row_labels, true>},
    {"--no-row-labels", nullptr, "The opposite", set_switch<&fields::row_labels, false>},
    {"--totals", nullptr, "Leave out totals, extremes, means and probabilities",
     set_switch<&fields::totals, true>},
    {"--no-totals", nullptr, "Keep them as payoffs", set_switch<&fields::totals, false>},
    {"--long", nullptr, "Each line is a row, a column and a value",
     [](read_options& options, const std::string&) { options.long_form = true; }},
    {"--long-columns", "ROW,COLUMN,VALUE", "The same, from these three of its columns",
     set_long_columns},
    {"--missing", "VALUE", "Fill empty and x cells with VALUE", set_text<&fields::missing>},
    {"--cells", "KIND", "numbers; pairs of payoffs, as 6,4; or records of wins and losses, as 12-8",
     set_cells},
    {"--brackets", "negative|mark", "Whether (1) is -1 or a marked 1", set_brackets},
    {"--delimiter", "NAME", "comma, semicolon, tab, pipe, space or a character",
     set_text<&fields::delimiter>},
    {"--decimal", "point|comma", "The decimal mark", set_text<&fields::decimal>},
    {"--thousands", "NAME", "comma, point, space, apostrophe or none",
     set_text<&fields::thousands>},
    {"--encoding", "NAME", "Any that iconv knows, such as windows-1252",
     set_text<&fields::encoding>},
    {"--max-unpacked", "BYTES", "Refuse a file that unpacks to more (1e9)", set_max_unpacked},
});

}  // namespace

std::span<const reading_flag> reading_flags() { return all_reading_flags; }

std::optional<std::string_view> first_table_flag(const read_options& given) {
  if (given.delimiter) return "--delimiter";
  if (given.decimal) return "--decimal";
  if (given.thousands) return "--thousands";
  if (given.header) return "--header or --no-header";
  if (given.row_labels) return "--row-labels or --no-row-labels";
  if (given.skip_lines > 0) return "--skip";
  if (given.totals) return "--totals or --no-totals";
  if (given.long_form) return "--long";
  if (given.cells) return "--cells";
  if (given.brackets) return "--brackets";
  return std::nullopt;
}

}  // namespace saddlepoint::readers
