#include "readers/formats/table/dialect.hpp"

#include "readers/formats/table/compound.hpp"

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

/// No one writes dollars or pounds with a decimal comma, nor any money so between commas.
bool is_grouped_money(std::string_view cell, char delimiter) {
  const auto written = parse_written(cell, {});
  return written && !written->currency.empty() && contains(cell, ',') &&
         (delimiter == ',' || written->currency == "$" || written->currency == "£");
}

}  // namespace

struct dialect::fitness {
  std::size_t clean_rows = 0;  ///< the most rows of one width that are all numbers, but for a label
  std::size_t numbers = 0;
  bool spaced_number = false;
};

void dialect::follow_flags(const read_options& options) {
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
}

dialect::dialect(document& input)
    : input_(&input), text_(input.text()), one_label_(!input.options().long_form) {
  const read_options& options = input.options();
  follow_flags(options);
  const std::size_t skipped = input.is_transcript() ? 0 : options.skip_lines;
  for (std::size_t line = 0; line < skipped && !text_.empty(); ++line) {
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
  if (delimiter.empty() && !options.decimal && !options.cells) refuse_rows_on_one_line();
  delimiter_ = !delimiter.empty() ? delimiter.front()
               : options.range    ? '\t'
                                  : guess_delimiter(text_);
  has_compounds_ = is_mostly_compound(sample_of(text_), delimiter_);
  if (!input.is_transcript() && !options.range) note_idle_flags(input);
}

void dialect::note_idle_flags(document& input) const {
  const read_options& options = input.options();
  if (options.delimiter && delimiter_ != any_blanks && !contains(text_, delimiter_)) {
    input.note("--delimiter had no effect: it stands nowhere, so each line is one cell");
  }
  const auto is_in_cells = [this](char mark) {
    return contains(text_, mark == delimiter_ ? '"' : mark);
  };
  if (options.decimal && !is_in_cells('.') && !is_in_cells(',')) {
    input.note("--decimal had no effect: no number has a point or a comma");
  }
  if (options.thousands && std::ranges::all_of(text_, is_ascii) &&
      std::ranges::none_of(group_marks_.empty() ? ",.' " : group_marks_, is_in_cells)) {
    input.note("--thousands had no effect: no number has such a mark");
  }
}

/// MATLAB's 1,2;3,4 is also two numbers with decimal commas.
void dialect::refuse_rows_on_one_line() const {
  constexpr std::size_t longest = 4096;
  if (text_.size() > longest || !contains(text_, ';')) return;
  const std::vector<std::string_view> rows = split(trimmed(text_), ';');
  const auto is_like_first = [&](std::string_view row) {
    return row.find_first_not_of("0123456789-,") == std::string_view::npos &&
           std::ranges::count(row, ',') == 1;
  };
  if (!std::ranges::all_of(rows, is_like_first)) return;
  input_->ask(
      start_of(text_), "the semicolons may end rows, or separate numbers with decimal commas",
      {{{"--format", "literal"}, "reads rows"}, {{"--decimal", "comma"}, "reads decimals"}});
}

/// Labels may be compound too, so the first line and the first cell of each line do not count.
bool dialect::is_mostly_compound(std::string_view sample, char delimiter) const {
  constexpr std::size_t enough = 200;
  std::size_t compound = 0;
  std::size_t plain = 0;
  const bool has_one_line = after_first_line(sample).empty();
  record_reader reader(has_one_line ? sample : after_first_line(sample), delimiter, one_label_);
  for (record line; compound + plain < enough && reader.read(line);) {
    for (std::size_t i = 1; i < std::min(line.end_filled, enough); ++i) {
      const std::string_view cell = line.fields[i].text;
      if (cell.empty()) continue;
      if (!is_number(cell)) {
        compound += is_compound(cell) ? 1U : 0U;
      } else if (!contains(cell, ',')) {  // 0,0 may be either.
        ++plain;
      }
    }
  }
  return compound > plain;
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
  if (is_number(cell) || (has_compounds_ ? is_compound(cell) : has_deviation(cell)) ||
      (cell.ends_with('*') && as_annotated(cell))) {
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
  dialect trial = *this;
  trial.has_compounds_ = is_mostly_compound(sample, delimiter);
  record_reader reader(sample, delimiter, one_label_);
  for (record line; reader.read(line);) {
    if (line.fields.size() < 2) {
      continue;
    }
    line.end_filled = std::min(line.end_filled, line.first_filled + most_fields);
    const census cells = trial.census_of(line);
    result.numbers += cells.numbers;
    if (cells.numbers > 0 && cells.words <= (one_label_ ? 0U : 1U) && cells.filled() > 1 &&
        !(cells.first == cell_kind::word && is_unsplit(line[line.first_filled], delimiter))) {
      const std::size_t width = std::min(line.fields.size(), most_fields);
      result.clean_rows = std::max(result.clean_rows, ++clean_rows_by_width[width]);
      result.spaced_number =
          result.spaced_number || std::ranges::any_of(line.fields, [this](const field& cell) {
            return !cell.quoted && contains(cell.text, ' ') && is_number(cell.text);
          });
    }
  }
  return result;
}

char dialect::guess_delimiter(std::string_view lines) const {
  const std::string sample = sample_of(lines);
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
      input_->ask(start_of(lines), "the cells can be split at the commas or at the spaces",
                  {{{"--delimiter", "comma"}, "splits them at the commas"},
                   {{"--delimiter", "space"}, "splits them at the spaces"}});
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
      std::string_view cell = line.fields[i].text;
      const auto has_mark = [&] { return contains(cell, ',') || contains(cell, '.'); };
      if (!has_mark()) continue;
      if (const auto found = is_number(cell) ? std::nullopt : as_annotated(cell))
        cell = found->value;
      if (!has_mark()) continue;
      const bool point = is_number(cell, '.');
      if (point != is_number(cell, ',')) {
        if (!point) {
          input.note("numbers have a decimal comma, as in {}", excerpt(cell));
        }
        return {point ? '.' : ',', group_marks_};
      }
      if (point && (doubtful.empty() || (contains(cell, ',') && !contains(doubtful, ',')))) {
        doubtful = cell;
      }
    }
  }
  if (is_grouped_money(doubtful, delimiter_)) return {'.', group_marks_};
  if (contains(doubtful, ',') || (!doubtful.empty() && !point_is_usual)) {
    input.ask(start_of(doubtful),
              fmt::format("the {} in {} may be a decimal mark or may separate thousands, and no "
                          "other cell tells",
                          contains(doubtful, ',') ? "comma" : "point", excerpt(doubtful)),
              {{{"--decimal", "point"}, "makes the point the decimal mark"},
               {{"--decimal", "comma"}, "makes it the comma"}});
  }
  if (!doubtful.empty() && delimiter_ != ',') {
    input.offer(fmt::format("the point in {} was read as a decimal mark", excerpt(doubtful)),
                {{"--decimal", "comma"}, "makes it separate thousands"});
  }
  return {'.', group_marks_};
}

}  // namespace saddlepoint::readers
