#include "readers/formats/table/dialect.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <string>
#include <utility>

namespace saddlepoint::readers {
namespace {

/// The delimiters that are tried. On a tie the earlier wins, because it is less often part of a
/// cell.
constexpr std::string_view usual_delimiters = "\t;|, ";

struct named_character {
  std::string_view name, character;
};
constexpr auto character_names = std::to_array<named_character>({{"comma", ","},
                                                                 {"semicolon", ";"},
                                                                 {"tab", "\t"},
                                                                 {"pipe", "|"},
                                                                 {"space", " "},
                                                                 {"point", "."},
                                                                 {"apostrophe", "'"},
                                                                 {"none", ""},
                                                                 {"dot", "."},
                                                                 {"\\t", "\t"}});

/// The character that the value of a flag is, or names. The result is valid as long as `value`.
std::string_view character_named(const std::string& value) {
  const auto* const found = std::ranges::find(character_names, value, &named_character::name);
  return found == character_names.end() ? std::string_view(value) : found->character;
}

std::string name_of(char delimiter) {
  const std::string_view text(&delimiter, 1);
  const auto* const found = std::ranges::find(character_names, text, &named_character::character);
  return found == character_names.end() ? excerpt(text) : std::string(found->name) + "s";
}

bool can_delimit(std::string_view text) {
  return text.size() == 1 && (text == "\t" || (text.front() >= ' ' && text.front() <= '~')) &&
         !contains("0123456789\"#+-.eE", text.front());
}

/// The beginnings of the first lines that are not comments.
std::string sample_of(std::string_view text) {
  constexpr std::size_t most_lines = 100;
  constexpr std::size_t longest_line = 1024;
  constexpr std::size_t long_lines_worth_passing = 8;
  std::string sample;
  for (std::size_t lines = 0, cut = 0;
       !text.empty() && lines < most_lines && cut < long_lines_worth_passing;
       text = after_first_line(text)) {
    const std::string_view line = first_line(text.substr(0, longest_line));
    if (!line.starts_with("# ") &&
        std::ranges::any_of(line, [](char c) { return !contains(usual_delimiters, c); })) {
      sample.append(line) += '\n';
      ++lines;
      cut += line.size() == longest_line && std::ranges::any_of(line, is_digit) ? 1U : 0U;
    }
  }
  return sample;
}

/// Whether a supposed label is more likely several cells, split by another delimiter.
bool is_unsplit(const field& cell, char delimiter) {
  const auto has_any = [&](std::string_view characters) {
    return cell.text.find_first_of(characters) != std::string_view::npos;
  };
  const bool numeric =
      cell.text.find_first_not_of("0123456789+-.eE\t;|, ") == std::string_view::npos;
  return !cell.quoted &&
         has_any(numeric ? usual_delimiters
                         : usual_delimiters.substr(0, usual_delimiters.find(delimiter)));
}

/// Textbooks write the two payoffs of a cell as 3,3 or 0,5. Spreadsheets use other delimiters.
void refuse_pairs_of_payoffs(const document& input, const record& line, std::size_t first,
                             char delimiter) {
  const auto cells = std::span(line.fields).first(line.end_filled).subspan(first);
  const auto may_be_pair = [](const field& cell) {
    return cell.text.size() >= 3 && cell.text.find(',') == cell.text.size() - 2;
  };
  if ((delimiter == any_blanks || delimiter == '|') && cells.size() > 1 &&
      std::ranges::all_of(cells, may_be_pair)) {
    input.fail(line.start,
               "{} may be a decimal or a pair of payoffs; pass --decimal comma for decimals, or "
               "keep only the row player's payoffs",
               excerpt(cells.front().text));
  }
}

}  // namespace

struct dialect::fitness {
  std::size_t clean_rows = 0;  ///< the most rows of one width that are all numbers, but for a label
  std::size_t numbers = 0;
  bool spaced_number = false;
};

dialect::dialect(document& input) : text_(input.text()), one_label_(!input.options().long_form) {
  const read_options& options = input.options();
  if (options.decimal) {
    const std::string_view mark = character_named(*options.decimal);
    if (mark != "." && mark != ",") {
      throw input_error("--decimal takes point or comma");
    }
    decimal_mark_ = mark.front();
  }
  if (options.thousands) {
    group_marks_ = character_named(*options.thousands);
    if (group_marks_.size() > 1 ||
        notation{}.group_marks.find(group_marks_) == std::string_view::npos) {
      throw input_error("--thousands takes comma, point, space, apostrophe or none");
    }
    if (decimal_mark_ && contains(group_marks_, *decimal_mark_)) {
      throw input_error("--decimal and --thousands must differ");
    }
    if (group_marks_ == "," || group_marks_ == ".") {
      decimal_mark_ = group_marks_ == "," ? '.' : ',';
    }
  }

  for (std::size_t line = 0; line < options.skip_lines && !text_.empty(); ++line) {
    text_ = after_first_line(text_);
  }
  std::string_view delimiter;
  if (std::string_view hint = first_line(text_.substr(0, 8));
      take_prefix(hint, "sep=") && can_delimit(hint)) {
    delimiter = hint;
    text_ = after_first_line(text_);
  }
  if (options.delimiter) {
    delimiter = character_named(*options.delimiter);
    if (!can_delimit(delimiter)) {
      throw input_error(
          "--delimiter takes comma, semicolon, tab, pipe, space, or one character that is no part "
          "of a number");
    }
  }
  delimiter_ = delimiter.empty() ? guess_delimiter(input) : delimiter.front();
  if (contains(text_, delimiter_)) {
    input.note("cells are separated by {}", name_of(delimiter_));
  }
}

bool dialect::is_number(std::string_view cell, char decimal_mark) const {
  decimal ignored;
  return decimal_mark_.value_or(decimal_mark) == decimal_mark &&
         (scan_decimal(start_of(cell), end_of(cell), decimal_mark, ignored) == end_of(cell) ||
          parse_written(cell, {decimal_mark, group_marks_}));
}

cell_kind dialect::kind_of(std::string_view cell) const {
  if (cell.empty()) {
    return cell_kind::empty;
  }
  if (is_number(cell, '.') || is_number(cell, ',')) {
    return cell_kind::number;
  }
  return is_missing(cell) ? cell_kind::missing : cell_kind::word;
}

census dialect::census_of(const record& line) const {
  census result;
  for (std::size_t i = line.first_filled; i < line.end_filled; ++i) {
    const cell_kind kind = kind_of(line.fields[i].text);
    result.numbers += kind == cell_kind::number ? 1 : 0;
    result.missing += kind == cell_kind::missing ? 1 : 0;
    if (i == line.first_filled) {
      result.first = kind;
    } else if (kind == cell_kind::word) {
      ++result.words;
    }
  }
  return result;
}

dialect::fitness dialect::fitness_of(std::string_view sample, char delimiter) const {
  constexpr std::size_t most_fields =
      24;  // so that lines cut short for the sample stay equally wide
  fitness result;
  std::map<std::size_t, std::size_t> clean_rows_by_width;
  record_reader reader(sample, delimiter, one_label_);
  for (record line; reader.read(line);) {
    if (line.fields.size() < 2) {
      continue;
    }
    line.end_filled = std::min(line.end_filled, line.first_filled + most_fields);
    const census cells = census_of(line);
    result.numbers += cells.numbers;
    if (cells.numbers > 0 && cells.words <= (one_label_ ? 0U : 1U) && cells.filled() > 1 &&
        !(cells.first == cell_kind::word && is_unsplit(line[line.first_filled], delimiter))) {
      const std::size_t width = std::min(line.fields.size(), most_fields);
      result.clean_rows = std::max(result.clean_rows, ++clean_rows_by_width[width]);
      result.spaced_number =
          result.spaced_number || std::ranges::any_of(line.fields, [this](const field& cell) {
            return !cell.quoted && contains(cell.text, ' ') &&
                   kind_of(cell.text) == cell_kind::number;
          });
    }
  }
  return result;
}

char dialect::guess_delimiter(const document& input) const {
  const std::string sample = sample_of(text_);
  const bool commas_in_numbers = decimal_mark_ == ',' || group_marks_ == ",";
  char best = '\0';
  fitness best_fit;
  for (const char delimiter : usual_delimiters) {
    if (!contains(sample, delimiter) ||
        (delimiter == ',' && commas_in_numbers && !contains(sample, '"')) ||
        (delimiter == any_blanks && group_marks_ == " ")) {
      continue;
    }
    const fitness fit = fitness_of(sample, delimiter);
    if (delimiter == any_blanks && best == ',' && best_fit.spaced_number &&
        fit.clean_rows >= best_fit.clean_rows) {
      input.fail(start_of(text_),
                 "the cells can be split at the commas or at the spaces; choose with --delimiter "
                 "comma or --delimiter space");
    }
    // Blanks would make the rows of a tab-separated table look even by hiding its empty cells.
    if (delimiter == any_blanks && best == '\t' && best_fit.clean_rows > 0 &&
        fit.numbers <= best_fit.numbers) {
      continue;
    }
    if (best == '\0' || fit.clean_rows > best_fit.clean_rows ||
        (best_fit.clean_rows == 0 && fit.numbers > best_fit.numbers)) {
      best = delimiter;
      best_fit = fit;
    }
  }
  // A single column must not be split at the spaces of its heading.
  return best == '\0' || (best == any_blanks && best_fit.numbers == 0) ? '\t' : best;
}

notation dialect::settle_notation(document& input, const char* body, std::size_t first,
                                  std::size_t last) const {
  const std::string_view rest = between(body, end_of(text_));
  const bool may_hold_commas = contains(rest, delimiter_ == ',' ? '"' : ',');
  if (decimal_mark_ || (!may_hold_commas && (delimiter_ == ',' || !contains(rest, '.')))) {
    return {decimal_mark_.value_or('.'), group_marks_};
  }

  // The first cell that is a number under only one mark decides. 1,234 and 1.234 are numbers under
  // both.
  constexpr std::size_t rows_worth_a_note = 1000;
  const bool point_is_usual = delimiter_ != ';';
  std::string_view doubtful;
  record_reader reader = records_from(body);
  record line;
  for (std::size_t rows = 0;
       (may_hold_commas || !point_is_usual || rows < rows_worth_a_note) && reader.read(line);
       ++rows) {
    for (std::size_t i = first; i < std::min(last, line.end_filled); ++i) {
      const std::string_view cell = line.fields[i].text;
      if (!contains(cell, ',') && !contains(cell, '.')) {
        continue;
      }
      const bool point = is_number(cell, '.');
      if (point != is_number(cell, ',')) {
        if (!point) {
          refuse_pairs_of_payoffs(input, line, first, delimiter_);
          input.note("numbers have a decimal comma, as in {}", excerpt(cell));
        }
        return {point ? '.' : ',', group_marks_};
      }
      if (point && (doubtful.empty() || (contains(cell, ',') && !contains(doubtful, ',')))) {
        doubtful = cell;
      }
    }
  }
  if (contains(doubtful, ',') || (!doubtful.empty() && !point_is_usual)) {
    input.fail(
        start_of(doubtful),
        "the {} in {} may be a decimal mark or may separate thousands, and no other cell tells; "
        "choose with --decimal point or --decimal comma",
        contains(doubtful, ',') ? "comma" : "point", excerpt(doubtful));
  }
  if (!doubtful.empty() && delimiter_ != ',') {
    input.note(
        "the point in {} was read as a decimal mark; --decimal comma makes it separate thousands",
        excerpt(doubtful));
  }
  return {'.', group_marks_};
}

}  // namespace saddlepoint::readers
