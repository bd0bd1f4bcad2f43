#include "readers/formats/table/head.hpp"

#include <algorithm>
#include <string>

namespace saddlepoint::readers {
namespace {

/// A line such as "Table 2" holds a number, but a header and wider rows follow it.
bool is_title_with_number(std::span<const head_record> from_here) {
  std::size_t widest = 0;
  for (std::size_t k = 0; k + 2 < from_here.size() && from_here[k].cells.first == cell_kind::word;
       ++k) {
    widest = std::max(widest, from_here[k].cells.filled());
    const census& header = from_here[k + 1].cells;
    const head_record& row = from_here[k + 2];
    if (header.numbers == 0 && header.words > 0 && row.cells.looks_like_data()) {
      return widest < std::max(header.filled(), row.cells.filled());
    }
  }
  return false;
}

}  // namespace

table_head::table_head(const document& input, const dialect& style) {
  constexpr std::size_t most_records = 1000;
  constexpr std::size_t enough_fields = 20'000;
  constexpr std::size_t enough_rows = 3;
  record_reader reader = style.records_from(start_of(style.text()));
  std::size_t fields = 0;
  std::size_t numeric_rows = 0;
  for (head_record line; records.size() < most_records &&
                         (fields < enough_fields || numeric_rows < enough_rows) &&
                         reader.read(line);) {
    line.cells = style.census_of(line);
    fields += line.fields.size();
    numeric_rows += line.cells.looks_like_data() ? 1U : 0U;
    input.require_memory(static_cast<double>(fields) * 2 * sizeof(field), "the top of this table");
    records.push_back(line);
  }
  is_cut_short = reader.position() != end_of(style.text());
  tight_comments = reader.tight_comments();

  for (; first_numeric < records.size(); ++first_numeric) {
    if (records[first_numeric].cells.looks_like_data() &&
        !is_title_with_number(std::span(records).subspan(first_numeric))) {
      return;
    }
  }
  if (records.empty()) {
    throw input_error("the input has no rows, only comments, blank lines or skipped lines");
  }
  const head_record& example = records[std::min<std::size_t>(1, records.size() - 1)];
  const auto word = std::ranges::find_if(
      example.fields.rbegin(), example.fields.rend(),
      [&](const field& cell) { return style.kind_of(cell.text) == cell_kind::word; });
  const std::string_view cell =
      word == example.fields.rend() ? example[example.first_filled].text : word->text;
  remedies candidates{{{"--long"}, "reads a row, a column and a value from each line"}};
  for (const char separator : std::string_view(":~^&=/_")) {
    if (!contains(cell, separator) || input.options().delimiter) continue;
    candidates.push_back({{"--delimiter", std::string(1, separator)}, "splits the cells there"});
  }
  if (is_cut_short) {
    candidates.push_back({{"--skip", std::to_string(input.line(records.back().start))},
                          "passes over a long preamble"});
  }
  input.ask(example.start,
            why_not_a_number(cell, plain_notation) + ", and no row of numbers was found",
            std::move(candidates));
}

void table_head::note_titles(document& input, std::size_t count) const {
  if (count == 0) {
    return;
  }
  const head_record& first = records.front();
  const std::string title = excerpt(trimmed(first_line(between(
      start_of(first[first.first_filled].text), end_of(first[first.end_filled - 1].text)))));
  if (count == 1) {
    input.note("skipped line {} as a title: {}", input.line(first.start), title);
  } else {
    input.note("skipped lines {} to {} as a title: {}", input.line(first.start),
               input.line(records[count - 1].start), title);
  }
}

void refuse_rows_among(std::span<const std::string_view> tight_comments, std::size_t width,
                       const document& input, const dialect& style) {
  for (const std::string_view comment : tight_comments) {
    const record line = record_reader::split(comment, style.delimiter());
    const census cells = style.census_of(line);
    if (line.end_filled == width && line[0].text != "#" && cells.numbers > 0 && cells.words == 0) {
      input.fail(start_of(comment),
                 "this may be a comment or a row labelled {}; put a space after the # of a "
                 "comment, or quotes round a label",
                 excerpt(line[0].text));
    }
  }
}

}  // namespace saddlepoint::readers
