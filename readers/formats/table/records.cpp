#include "readers/formats/table/records.hpp"

#include "readers/numbers/notation.hpp"

#include <algorithm>

namespace saddlepoint::readers {
namespace {

/// A line such as |---|:-:|, +---+---+, ======= or a Markdown code fence.
bool is_rule(std::string_view line) {
  const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  return line.starts_with("```") ||
         (line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
          (has("---") || has("===") || has("+-") || has("+=") || (has("|") && has("-"))));
}

/// Starts with a letter, and is neither "inf" nor a mark for a missing value.
bool is_word_of_label(const field& cell) {
  const bool letter =
      !cell.text.empty() && (cell.text.front() >= 'A' || !is_ascii(cell.text.front()));
  return letter && !cell.quoted && !is_missing(cell.text) && !parse_written(cell.text, {}) &&
         !parse_written(cell.text, {','});
}

bool holds_number(const field& cell) {
  return !cell.quoted && !is_word_of_label(cell) && std::ranges::any_of(cell.text, is_digit);
}

/// Between blanks, 1.5 ± 0.2 and 3, -3 are one cell each.
void join_parts_of_cells(std::vector<field>& fields) {
  const auto is_sign = [](const field& cell) { return cell.text == "±" || cell.text == "+/-"; };
  std::size_t kept = 0;
  for (std::size_t k = 0; k < fields.size(); ++k, ++kept) {
    field& cell = fields[kept] = fields[k];
    if (k + 1 == fields.size() || !holds_number(cell)) continue;
    if (k + 2 < fields.size() && is_sign(fields[k + 1])) {
      cell.extend_to(fields[k += 2]);
    } else if (holds_number(fields[k + 1]) &&
               (cell.text.ends_with(',') || fields[k + 1].text.starts_with("±"))) {
      cell.extend_to(fields[++k]);
    }
  }
  fields.resize(kept);
}

/// The words before the numbers of a row are its label, and those after them one remark.
void join_words(std::vector<field>& fields) {
  const auto label_end = std::ranges::find_if_not(fields, is_word_of_label);
  const auto remark = std::find_if(label_end, fields.end(), [](const field& cell) {
    return is_word_of_label(cell) || cell.text.starts_with('<');
  });
  const bool has_remark = remark != fields.end();
  if (std::count_if(label_end, remark, holds_number) < (has_remark ? 2 : 1) ||
      std::any_of(remark, fields.end(),
                  [](const field& cell) { return cell.quoted || holds_number(cell); })) {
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
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view rest = text.substr(i);
    i += rest.starts_with(quoted ? "\"\"" : "\\|") ? 1U : 0U;
    result += text[i];
  }
  return result;
}

bool record_reader::read(record& result) {
  result.after_blank = false;
  result.after_markdown_rule = false;
  result.comment_above = {};
  while (position_ != end_) {
    if (skip_unless_record(result)) {
      continue;
    }
    read_fields(result);
    if (result.end_filled > 0) {
      return true;
    }
    result.after_blank = true;
    result.comment_above = {};
  }
  return false;
}

record record_reader::split(std::string_view line, char delimiter) {
  record result;
  record_reader(line, delimiter).read_fields(result);
  return result;
}

/// Skips the line if it is a comment or a rule, and tells `result` so.
bool record_reader::skip_unless_record(record& result) {
  record_reader ahead(between(position_, end_), delimiter_);
  ahead.skip_padding();
  if (ahead.position_ == end_ || !contains("#-=+|:`", *ahead.position_)) {
    return false;
  }
  const std::string_view line = first_line(between(ahead.position_, end_));
  if (line.front() == '#') {
    field first;
    ahead.take_field(first);
    if (is_missing(first.text)) {  // a spreadsheet's #N/A
      return false;
    }
    result.comment_above = line.substr(1);
    if (line.size() > 1 && !is_blank(line[1])) {
      tight_comments_.push_back(line);
    }
  } else if (is_rule(line)) {
    result.after_markdown_rule = contains(line, '|');
  } else {
    return false;
  }
  skip_line();
  return true;
}

void record_reader::read_fields(record& result) {
  result.start = position_;
  result.fields.clear();
  for (bool more = true; more;) {
    more = take_field(result.fields.emplace_back());
  }
  skip_line();
  if (delimiter_ == any_blanks) join_parts_of_cells(result.fields);
  if (delimiter_ == any_blanks && one_label_) join_words(result.fields);
  const auto& fields = result.fields;
  const auto filled = [](const field& cell) { return !cell.text.empty(); };
  result.first_filled =
      static_cast<std::size_t>(std::ranges::find_if(fields, filled) - fields.begin());
  result.end_filled = static_cast<std::size_t>(
      fields.rend() - std::ranges::find_if(fields.rbegin(), fields.rend(), filled));
}

bool record_reader::take_field(field& result) {
  skip_padding();
  if (!take_quoted(result)) {
    take_unquoted(result);
  }
  skip_padding();
  if (position_ == end_ || is_line_end(*position_)) {
    return false;
  }
  if (delimiter_ == any_blanks) {
    const bool comment = *position_ == '#' && (position_ + 1 == end_ || is_space(position_[1]));
    return !comment;
  }
  ++position_;
  return true;
}

/// Quotes count only if the closing one ends the field, so a stray quote cannot swallow later
/// cells.
bool record_reader::take_quoted(field& result) {
  if (position_ == end_ || *position_ != '"') {
    return false;
  }
  const char* close = std::find(position_ + 1, end_, '"');
  while (end_ - close > 1 && close[1] == '"') {
    close = std::find(close + 2, end_, '"');
  }
  if (close == end_) {
    return false;
  }
  const char* const next =
      std::find_if_not(close + 1, end_, [this](char c) { return is_padding(c); });
  if (next != end_ && !is_line_end(*next) &&
      (delimiter_ == any_blanks ? next == close + 1 : *next != delimiter_)) {
    return false;
  }
  result = {trimmed(between(position_ + 1, close)), true};
  position_ = next;
  return true;
}

void record_reader::take_unquoted(field& result) {
  const char* const first = position_;
  if (position_ != end_ && *position_ == '(') pass_brackets();
  const char also = delimiter_ == any_blanks ? '\t' : delimiter_;
  for (; position_ != end_ && !is_line_end(*position_); ++position_) {
    const bool escaped = *position_ == '|' && position_ != first && position_[-1] == '\\';
    if ((*position_ == delimiter_ || *position_ == also) && !escaped) {
      break;
    }
  }
  std::string_view text = trimmed(between(first, position_));
  // Markdown's emphasis and code spans
  while (delimiter_ == '|' && text.size() > 2 && text.front() == text.back() &&
         contains("*_`", text.front())) {
    text = text.substr(1, text.size() - 2);
  }
  result = {text, false};
}

/// The comma and the space of (3, -3) separate no cells.
void record_reader::pass_brackets() {
  constexpr std::size_t longest = 80;
  const std::string_view ahead = between(position_, end_).substr(0, longest);
  const std::size_t close = ahead.find_first_not_of("0123456789+-.,;/*% \u2212", 1);
  if (close != std::string_view::npos && ahead[close] == ')') position_ += close;
}

void record_reader::skip_padding() {
  while (position_ != end_ && is_padding(*position_)) {
    ++position_;
  }
}

void record_reader::skip_line() { position_ = after_first_line(between(position_, end_)).data(); }

}  // namespace saddlepoint::readers
