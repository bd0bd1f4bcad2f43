#include "readers/formats/pasted/literal_prefix.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

bool starts_with_bracket(std::string_view text) {
  return !text.empty() && contains("[{(", text.front());
}

std::string_view take_identifier(std::string_view& text) {
  if (text.empty() || !is_letter(text.front())) return {};
  const char* const end = std::find_if(start_of(text), end_of(text), [](char c) {
    return !is_letter(c) && !is_digit(c) && c != '_' && c != '.';
  });
  const std::string_view name = between(start_of(text), end);
  text.remove_prefix(name.size());
  return name;
}

/// >>>, >>, julia>, In [3]:, Out[3]: or Out[3]=.
bool take_prompt(std::string_view& text) {
  std::string_view rest = text;
  const std::string name = lower_case(take_identifier(rest));
  if (name == "in" || name == "out") {
    take_prefix(rest, " ");
    if (!take_prefix(rest, "[")) return false;
    rest.remove_prefix(std::min(rest.find_first_not_of("0123456789"), rest.size()));
    if (!take_prefix(rest, "]:=") && !take_prefix(rest, "]:") && !take_prefix(rest, "]=")) {
      return false;
    }
  } else if (!take_prefix(rest, ">>>") && !take_prefix(rest, ">>") &&
             (name != "julia" || !take_prefix(rest, ">"))) {
    return false;
  }
  text = trimmed(rest);
  return true;
}

bool take_assignment(std::string_view& text, bool& ends_line) {
  std::string_view rest = text;
  if (take_identifier(rest).empty()) return false;
  while (take_prefix(rest, " ")) take_identifier(rest);
  if (!take_prefix(rest, "=") && !take_prefix(rest, ":=") && !take_prefix(rest, "<-")) return false;
  ends_line = trimmed(first_line(rest)).empty();
  text = trimmed(rest);
  return true;
}

bool is_julia_heading(std::string_view line) {
  line = trimmed(line);
  return !line.empty() && is_digit(line.front()) && line.ends_with(':') &&
         (contains(lower_case(line), "matrix{") || contains(lower_case(line), "array{"));
}

/// The name of a call round a bracket, round another call or round a named argument.
std::string_view take_call(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view name = take_identifier(rest);
  if (name.empty() || (!take_prefix(rest, "(") && !take_prefix(rest, "["))) return {};
  std::string_view argument = rest = trimmed(rest);
  while (take_comment(argument)) argument = trimmed(argument);
  if (bool ends_line = false; take_assignment(argument, ends_line)) rest = argument;
  take_identifier(argument);
  if (!starts_with_bracket(argument)) return {};
  text = rest;
  return name;
}

/// Whether a call is known to leave its argument as it is: not transpose( or inv(.
bool keeps_its_argument(std::string_view call) {
  const std::string name = lower_case(call.substr(call.rfind('.') + 1));
  return name.ends_with("game") ||
         contains(" array asarray matrix mat tensor matrixform dataframe constant print disp ",
                  " " + name + " ");
}

/// Julia's Float32[1 2; 3 4].
bool take_element_type(std::string_view& text) {
  std::string_view rest = text;
  const std::string name = lower_case(take_identifier(rest));
  const std::string stem = name.substr(0, name.find_first_of("0123456789"));
  const bool found = rest.starts_with('[') && (stem == "float" || stem == "int" || stem == "uint" ||
                                               stem == "bool" || stem == "real" || stem == "any");
  if (found) text = rest;
  return found;
}

/// A few lines of words, above what can only be a literal.
bool take_caption(std::string_view& text) {
  constexpr int most_lines = 8;
  std::string_view rest = text;
  for (int k = 0; k < most_lines && (is_prose(first_line(rest)) || (k > 0 && take_comment(rest)));
       ++k) {
    std::string_view below = rest =
        trimmed(is_prose(first_line(rest)) ? after_first_line(rest) : rest);
    bool ends_line = false;
    take_assignment(below, ends_line);
    if (!take_call(below).empty() || below.starts_with("[[") || below.starts_with("{{") ||
        (below.starts_with('[') && contains(first_line(below), "; ") &&
         first_line(below).find(']') != std::string_view::npos)) {
      text = rest;
      return true;
    }
  }
  return false;
}

/// 1 2; 3 4, unless its spaces may group thousands.
bool is_rows_without_brackets(std::string_view text) {
  take_suffix(text, ";");
  if (!contains(text, ';') ||
      text.find_first_not_of("0123456789+-./e; \r\n") != std::string_view::npos) {
    return false;
  }
  for (std::string_view rest = text; first_line(rest) != rest; rest = after_first_line(rest)) {
    if (!trimmed(first_line(rest)).ends_with(';')) return false;
  }
  return std::ranges::any_of(split(text, ';'), [](std::string_view row) {
    const auto words = split(trimmed(row), ' ');
    return std::any_of(words.begin() + 1, words.end(), [](std::string_view word) {
      return !word.empty() && !contains(word, '/') &&
             (word.substr(0, word.find('.')).size() != 3 || !is_digit(word.front()));
    });
  });
}

/// The first group in brackets, or all of the text if it does not close.
std::string_view first_group(std::string_view text) {
  int depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    depth += contains("[{(", text[k]) ? 1 : contains("]})", text[k]) ? -1 : 0;
    if (depth == 0) return text.substr(0, k + 1);
  }
  return text;
}

/// A list on each line. Several on a line are pairs of payoffs, unless they are all there is.
bool is_list_of_rows(std::string_view text) {
  const bool is_one_line = first_line(text) == text && text.starts_with('[');
  while (starts_with_bracket(text)) {
    const std::string_view group = first_group(text);
    if (group.starts_with('(') && group.ends_with(')') && !contains(group, ',') &&
        !group.starts_with("( "))
      return false;
    text.remove_prefix(group.size());
    const bool has_comma = take_prefix(text, ",") || take_prefix(text, ";");
    if (!trimmed(first_line(text)).empty() && !(is_one_line && has_comma)) return false;
    text = trimmed(text);
  }
  return text.empty();
}

}  // namespace

bool take_comment(std::string_view& text) {
  for (const auto& [open, close] : {std::pair{"/*", "*/"}, std::pair{"(*", "*)"}}) {
    if (!text.starts_with(open)) continue;
    const std::size_t end = text.find(close, 2);
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + 2);
    return true;
  }
  if (!text.starts_with('#') && !text.starts_with('%') && !text.starts_with("//")) return false;
  text.remove_prefix(first_line(text).size());
  return true;
}

bool is_prose(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with('(') && line.ends_with(')')) line = line.substr(1, line.size() - 2);
  const auto is_wordy = [](char c) { return is_letter(c) || !is_ascii(c); };
  return !line.empty() && (is_wordy(line.front()) || is_digit(line.front())) &&
         std::ranges::count_if(line, is_wordy) > std::ranges::count_if(line, is_digit) &&
         line.find_first_of("[{") == std::string_view::npos && !contains("(*/+-", line.back());
}

literal_prefix find_literal_prefix(std::string_view text) {
  literal_prefix found{trimmed(text)};
  std::string_view& rest = found.body;
  for (bool is_command = false; !rest.empty();) {
    if (take_comment(rest)) {
      rest = trimmed(rest);
    } else if (starts_with_bracket(rest)) {
      if (!take_caption(rest)) break;
    } else if (take_prompt(rest)) {
      is_command = true;
    } else if (const std::string_view call = take_call(rest); !call.empty()) {
      ++found.open_calls;
      if (!keeps_its_argument(call)) found.unknown_call = call;
    } else if (is_julia_heading(first_line(rest))) {
      found.announces_rows = true;
      rest = trimmed(after_first_line(rest));
    } else if (take_assignment(rest, found.announces_rows) || take_element_type(rest)) {
      continue;
    } else if (is_command || rest.starts_with("import ")) {
      is_command = false;
      rest = trimmed(after_first_line(rest));
    } else if (!take_caption(rest)) {
      break;
    }
  }
  return found;
}

bool looks_like_literal(std::string_view start) {
  const auto [body, open_calls, announces_rows, unknown_call] = find_literal_prefix(start);
  if (body.empty()) return false;
  if (!starts_with_bracket(body)) {
    return (announces_rows &&
            (contains("0123456789+-.", body.front()) || body.starts_with("col"))) ||
           is_rows_without_brackets(body);
  }
  const std::string_view group = first_group(body);
  const bool is_nested = starts_with_bracket(trimmed(group.substr(1)));
  const bool is_a_cell = first_line(body.substr(group.size())).find_first_of("[{(") < 3;
  const bool has_rows =
      group.starts_with('[') && !is_a_cell && (contains(group, ';') || first_line(group) != group);
  return open_calls > 0 || is_nested || has_rows || is_list_of_rows(body);
}

}  // namespace saddlepoint::readers
