#include "readers/formats/table/frame.hpp"

#include "readers/formats/table/labels.hpp"

#include <map>
#include <set>

namespace saddlepoint::readers {
namespace {

/// The filled cells, between spaces.
std::string wording_of(const record& line) {
  std::string text;
  for (const field& cell : line.fields) {
    if (!cell.text.empty()) text.append(text.empty() ? "" : " ").append(cell.text);
  }
  return text;
}

/// A caption; "2 x 3 game"; or a line such as "Table 2" above a header and wider rows.
bool is_title_with_number(std::span<const record> lines) {
  if (lines.size() < 2) return false;
  const record& line = lines.front();
  const bool gives_size = line[0].kind == cell_kind::number && line[2].kind == cell_kind::number &&
                          is_one_of(line[1].text, "x,×,by") && line.back().is_word() &&
                          !lines.back().back().is_word();
  if (is_caption(line) || gives_size) return true;
  std::size_t widest = 0;
  for (std::size_t k = 0; k + 2 < lines.size() && lines[k].front().is_word(); ++k) {
    widest = std::max(widest, lines[k].filled());
    if (lines[k + 1].numbers == 0 && lines[k + 1].words > 0 && lines[k + 2].looks_like_data()) {
      return widest < std::max(lines[k + 1].filled(), lines[k + 2].filled());
    }
  }
  return false;
}

}  // namespace

bool is_caption(const record& line) {
  if (!line.back().is_word()) return false;
  const std::string_view number = line[1].text;  // as in "Table 2: gains"
  if (line[0].is_word() && line[2].is_word() && has_digit(number) && contains(":.", number.back()))
    return true;
  if (!contains(":)]", line.back().text.back())) return false;
  const std::string text = wording_of(line);
  const bool is_bracketed = contains("([", text.front()) && std::ranges::any_of(text, is_letter);
  return contains(text, ' ') && (text.back() == ':' || is_bracketed) &&
         text.find(text.back()) + 1 == text.size();
}

bool is_footnote(const record& line, const table_extent& table, bool is_set_off) {
  if (is_caption(line)) return true;
  const std::string text = wording_of(line);
  // As in "Source: a survey", and not in "up: 4 5".
  const std::size_t colon = text.find(": ");
  const bool is_labelled =
      colon != std::string::npos && is_letter(text[colon + 2]) && line.missing == 0;
  if (is_labelled && is_set_off && line.numbers < 2 && line.end_filled < table.last) return true;
  if (table.is_double_spaced && line.end_filled == table.last) is_set_off = false;
  const field second = line[line.first_filled + 1];
  if (is_set_off && line[0].is_word() && is_one_of(second.text, "=,<")) return true;  // n = 30
  const bool is_starred = text.starts_with("†") ||
                          (text.starts_with('*') && !text.starts_with("**") && second.is_word());
  const bool starts_as_row = !line.front().is_word() || second.kind == cell_kind::number ||
                             second.kind == cell_kind::missing ||
                             has_digit(second.text.substr(0, 1));
  if (line.numbers >= std::max<std::size_t>(line.words, 1) || (starts_as_row && !is_starred))
    return false;
  const bool is_sentence = std::ranges::count(text, ' ') > 1 && is_name(text) &&
                           (text.back() == '.' || line.fields.size() == 1);
  return is_set_off || is_labelled || is_sentence || is_starred;
}

std::size_t strip::distinct() const {
  const std::vector<std::string> texts = labels();
  return std::set(texts.begin(), texts.end()).size();
}

std::vector<double> strip::values() const {
  std::vector<double> found;
  for (const field& cell : cells) {
    auto value = parse_number(cell.text, {'.'});
    if (!value) value = parse_number(cell.text, {','});
    if (!value) return {};
    found.push_back(value->machine.nearest);
  }
  return found;
}

table_frame::table_frame(document& source, const dialect& table_style)
    : input(source), style(table_style), options(source.options()) {
  constexpr std::size_t most_records = 1000;
  constexpr std::size_t enough_fields = 20'000;
  constexpr std::size_t enough_rows = 3;
  record_reader reader = style.records_from(start_of(style.text()));
  std::size_t held = 0;
  std::size_t numeric_rows = 0;
  for (record line; records.size() < most_records &&
                    (held < enough_fields || numeric_rows < enough_rows) && reader.read(line);) {
    style.classify(line);
    held += line.fields.size();
    numeric_rows += line.looks_like_data() ? 1U : 0U;
    input.require_memory(static_cast<double>(held) * 2 * sizeof(field), "the top of this table");
    records.push_back(line);
  }
  is_cut_short = reader.position() != end_of(style.text());
  if (records.empty()) {
    throw input_error("the input has no rows, only comments, blank lines or skipped lines");
  }
  while (body < records.size() &&
         (!records[body].looks_like_data() || is_title_with_number(rows()))) {
    ++body;
  }
  if (body == records.size()) {
    has_rows = false;
    body = records.size() > 1 && records[0].numbers == 0 ? 1 : 0;
    header = body > 0 ? records.data() : nullptr;
  }
  measure();
  is_double_spaced = rows().size() > 2 && rows()[1].after_blank;
  while (!is_cut_short && has_rows && rows().size() > 1 &&
         is_footnote(records.back(), *this, records.back().after_blank)) {
    records.pop_back();
  }
  if (is_cut_short && options.missing) add_rows_that_fill_empty_columns(reader);
  measure();
  style.refuse_rows_among(reader.tight_comments(), last);
}

/// The rows with the commonest number of fields set the width, so that a ragged one gets the blame.
void table_frame::measure() {
  const auto is_measured = [this](const record& row) {
    const bool is_stray_mark = row.numbers == 0 && row.filled() == 1;
    return &row == &records[body] || !has_rows || (row.looks_like_data() && !is_stray_mark);
  };
  std::map<std::size_t, std::size_t> rows_by_fields;
  for (const record& row : rows()) rows_by_fields[row.fields.size()] += is_measured(row) ? 1U : 0U;
  first = fields = std::ranges::max_element(rows_by_fields, {}, [](const auto& entry) {
                     return std::pair(entry.second, entry.first);
                   })->first;
  last = 0;
  for (const record& row : rows()) {
    if (!is_measured(row) || row.fields.size() != fields) continue;
    first = std::min(first, row.first_filled);
    if (row.end_filled > last) model_line = row.start;
    last = std::max(last, row.end_filled);
  }
}

/// A column that is empty so far is padding only if it stays empty. Without --missing the table is
/// refused where it does not, so nothing need be known in advance.
void table_frame::add_rows_that_fill_empty_columns(record_reader reader) {
  std::set<std::size_t> empty;
  for (std::size_t i = 0; i < fields; ++i) {
    const auto is_empty = [i](const record& row) { return row[i].text.empty(); };
    if (std::ranges::all_of(rows(), is_empty)) empty.insert(i);
  }
  for (record line; !empty.empty() && reader.read(line);) {
    const auto fills = [&](std::size_t i) {
      return !line[i].text.empty() && style.kind_of(line[i]) != cell_kind::word;
    };
    if (line.fields.size() != fields || std::erase_if(empty, fills) == 0) continue;
    style.classify(line);
    input.require_memory(static_cast<double>(records.size() * fields * sizeof(field)),
                         "this table");
    records.push_back(line);
  }
}

strip table_frame::column(std::size_t index, std::size_t skipped) const {
  strip found;
  for (const record& row : rows().subspan(skipped)) {
    if (row.looks_like_data() || (row.end_filled >= last && row.numbers > 0))
      found.cells.push_back(row[index]);
  }
  return found;
}

std::vector<std::string> table_frame::column_names() const {
  std::vector<std::string> names;
  for (std::size_t i = first; header != nullptr && i < last; ++i)
    names.push_back((*header)[i].label());
  return names;
}

void table_frame::note_titles() const {
  const record* const top = header != nullptr ? header : &records[body];
  if (top == records.data()) return;
  const std::size_t from = input.line(records[0].start);
  input.note("skipped {} as a title: {}",
             top == &records[1] ? fmt::format("line {}", from)
                                : fmt::format("lines {} to {}", from, input.line((top - 1)->start)),
             excerpt(first_line(wording_of(records[0]))));
}

}  // namespace saddlepoint::readers
