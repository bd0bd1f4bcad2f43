#include "readers/formats/table/records.hpp"

#include "readers/formats/table/cells.hpp"

namespace saddlepoint::readers {
namespace {

/// A line such as |---|:-:|, +---+---+, ======= or a Markdown code fence.
bool is_rule(std::string_view line) {
  const auto has = [&](std::string_view part) { return contains(line, part); };
  return line.starts_with("```") ||
         (line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
          (has("---") || has("===") || has("+-") || has("+=") || (has("|") && has("-"))));
}

/// Starts with a letter, and is neither "inf", nor _7_, nor a mark for a missing value.
bool is_word_of_label(const field& cell) {
  const std::string_view text = cell.text;
  const bool letter = !text.empty() && (text.front() >= 'A' || !is_ascii(text.front()));
  return letter && !cell.is_quoted() && !is_missing(text) && !parse_written(text, {}) &&
         !parse_written(text, {','}) && !(contains("_`", text.front()) && as_decorated(text));
}

bool holds_number(const field& cell) {
  return !cell.is_quoted() && !is_word_of_label(cell) && has_digit(cell.text);
}

/// Between blanks, a number keeps its decorations, and 3, -3 is one cell.
void join_parts_of_cells(std::vector<field>& fields, bool joins_brackets) {
  const auto belongs = [joins_brackets](std::string_view cell, std::string_view next) {
    if (next.empty()) return false;
    if (cell.ends_with(',') || cell.ends_with("±") || cell.ends_with("+/-")) return has_digit(next);
    if (is_digit(next.front()) || next.front() == '-') return false;
    if (contains("([", next.front())) return joins_brackets || contains(next, '=');
    return next.starts_with("±") || next == "+/-" ||
           (without_marks(next).empty() && !is_missing(next));
  };
  std::size_t kept = 0;
  for (std::size_t k = 0; k < fields.size(); ++k, ++kept) {
    field& cell = fields[kept] = fields[k];
    while (k + 1 < fields.size() && !fields[k + 1].is_quoted() &&
           belongs(cell.text, fields[k + 1].text) && holds_number(fields[kept])) {
      cell.extend_to(fields[++k]);
    }
  }
  fields.resize(kept);
}

/// The words before the numbers of a row are its label, and those after them one remark.
void join_words(std::vector<field>& fields, std::string_view diagonal_word) {
  const auto is_word = [&](const field& cell) {
    return cell.text != diagonal_word && is_word_of_label(cell);
  };
  const auto label_end = std::ranges::find_if_not(fields, is_word);
  const auto remark = std::find_if(label_end, fields.end(), [&](const field& cell) {
    return is_word(cell) || cell.text.starts_with('<');
  });
  const bool has_remark = remark != fields.end();
  if (std::count_if(label_end, remark, holds_number) < (has_remark ? 2 : 1) ||
      std::any_of(remark, fields.end(),
                  [](const field& cell) { return cell.is_quoted() || holds_number(cell); })) {
    return;
  }
  const auto words = label_end - fields.begin();
  if (has_remark) {
    remark->extend_to(fields.back());
    fields.erase(remark + 1, fields.end());
  }
  if (words > 1) {
    fields.front().extend_to(fields[static_cast<std::size_t>(words) - 1]);
    fields.erase(fields.begin() + 1, fields.begin() + words);
  }
}

}  // namespace

std::string field::label() const {
  if (type < stored_as::bare) return std::string(text);
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    i += text.substr(i).starts_with(is_quoted() ? "\"\"" : "\\|") ? 1U : 0U;
    result += text[i];
  }
  return result;
}

bool record_reader::read(record& result) {
  result.after_blank = false;
  result.after_markdown_rule = false;
  result.comment_above = {};
  while (position_ != end_) {
    if (!split_.is_grid && skip_unless_record(result)) continue;
    read_fields(result);
    if (result.end_filled > 0) return true;
    result.after_blank = true;
    result.comment_above = {};
  }
  return false;
}

/// Skips the line if it is a comment or a rule, and tells `result` so.
bool record_reader::skip_unless_record(record& result) {
  const char* const start = after_padding(position_);
  if (start == end_ || !contains("#-=+|:`", *start)) return false;
  const std::string_view line = first_line(between(start, end_));
  if (line.front() == '#') {
    field first;
    record_reader(line, {split_.delimiter}).take_field(first);
    if (is_missing(first.text)) return false;  // a spreadsheet's #N/A
    result.comment_above = line.substr(1);
    if (line.size() > 1 && !is_blank(line[1])) tight_comments_.push_back(line);
  } else if (is_rule(line)) {
    result.after_markdown_rule = contains(line, '|');
  } else {
    return false;
  }
  skip_line();
  return true;
}

void record_reader::read_fields(record& result) {
  std::vector<field>& fields = result.fields;
  result.start = position_;
  fields.clear();
  for (bool more = !split_.is_grid; more;) more = take_field(fields.emplace_back());
  while (split_.is_grid && *position_ != '\n') {
    const char* const type = std::find_if(position_, end_, is_type_of_cell);
    fields.push_back(
        {between(std::exchange(position_, type + 1), type), static_cast<stored_as>(*type)});
  }
  skip_line();
  if (split_.delimiter == any_blanks) {
    join_parts_of_cells(fields, split_.joins_brackets);
    if (split_.joins_words) join_words(fields, split_.diagonal_word);
  }
  const auto filled = [](const field& cell) { return !cell.text.empty(); };
  result.first_filled =
      static_cast<std::size_t>(std::ranges::find_if(fields, filled) - fields.begin());
  result.end_filled = static_cast<std::size_t>(
      fields.rend() - std::ranges::find_if(fields.rbegin(), fields.rend(), filled));
}

bool record_reader::take_field(field& result) {
  position_ = after_padding(position_);
  if (!take_quoted(result)) take_unquoted(result);
  position_ = after_padding(position_);
  if (position_ == end_ || is_line_end(*position_)) return false;
  if (split_.delimiter == any_blanks) {
    const bool comment = *position_ == '#' && (position_ + 1 == end_ || is_space(position_[1]));
    return !comment;
  }
  ++position_;
  return true;
}

/// Quotes count only if the closing one ends the field, so a stray quote cannot swallow later
/// cells.
bool record_reader::take_quoted(field& result) {
  if (position_ == end_ || *position_ != '"') return false;
  const char* close = std::find(position_ + 1, end_, '"');
  while (end_ - close > 1 && close[1] == '"') close = std::find(close + 2, end_, '"');
  if (close == end_) return false;
  const char* const next = after_padding(close + 1);
  if (next != end_ && !is_line_end(*next) &&
      (split_.delimiter == any_blanks ? next == close + 1 : *next != split_.delimiter)) {
    return false;
  }
  result = {trimmed(between(position_ + 1, close)), stored_as::quoted};
  position_ = next;
  return true;
}

void record_reader::take_unquoted(field& result) {
  const char* const first = position_;
  const char delimiter = split_.delimiter;
  if (position_ != end_ && *position_ == '(') {  // The comma and the space of (3, -3) part nothing.
    constexpr std::size_t longest = 80;
    const std::string_view ahead = between(position_, end_).substr(0, longest);
    const std::size_t close = ahead.find_first_not_of("0123456789+-.,;/*% \u2212", 1);
    if (close != std::string_view::npos && ahead[close] == ')') position_ += close;
  }
  const char also = delimiter == any_blanks ? '\t' : delimiter;
  for (; position_ != end_ && !is_line_end(*position_); ++position_) {
    const bool escaped = *position_ == '|' && position_ != first && position_[-1] == '\\';
    if ((*position_ == delimiter || *position_ == also) && !escaped) break;
  }
  std::string_view text = trimmed(between(first, position_));
  // Markdown's emphasis and code spans
  while (delimiter == '|' && text.size() > 2 && text.front() == text.back() &&
         contains("*_`", text.front())) {
    text = text.substr(1, text.size() - 2);
  }
  result = {text};
}

}  // namespace saddlepoint::readers
