#include "readers/formats/table/dialect.hpp"

#include <functional>
#include <map>

namespace saddlepoint::readers {
namespace {

/// The delimiters that are tried. On a tie the earlier wins, because it is less often part of a
/// cell.
constexpr std::string_view usual_delimiters = "\t;|, ";

constexpr std::size_t lines_in_sample = 100;

/// The character that the value of a flag is, or names. The result is valid as long as `value`.
std::string_view character_named(const std::string& value) {
  static const std::map<std::string_view, std::string_view> names{
      {"comma", ","}, {"semicolon", ";"}, {"tab", "\t"}, {"\\t", "\t"},       {"pipe", "|"},
      {"space", " "}, {"point", "."},     {"dot", "."},  {"apostrophe", "'"}, {"none", ""}};
  return names.contains(value) ? names.at(value) : std::string_view(value);
}

bool can_delimit(std::string_view text) {
  return text.size() == 1 && (text == "\t" || (text.front() >= ' ' && text.front() <= '~')) &&
         !contains("0123456789\"#+-.eE", text.front());
}

/// The beginnings of the first lines that are not comments.
std::string sample_of(std::string_view text) {
  constexpr std::size_t longest_line = 1024;
  constexpr std::size_t long_lines_worth_passing = 8;
  std::string sample;
  for (std::size_t lines = 0, cut = 0;
       !text.empty() && lines < lines_in_sample && cut < long_lines_worth_passing;
       text = after_first_line(text)) {
    const std::string_view line = first_line(text.substr(0, longest_line));
    if (!line.starts_with("# ") &&
        std::ranges::any_of(line, [](char c) { return !contains(usual_delimiters, c); })) {
      sample.append(line) += '\n';
      ++lines;
      cut += line.size() == longest_line && has_digit(line) ? 1U : 0U;
    }
  }
  return sample;
}

/// Whether a supposed label is more likely several cells, split by another delimiter.
bool is_unsplit(const field& cell, char delimiter) {
  const bool is_figures = cell.text.find_first_not_of("0123456789+-.eE\t;|, ") == std::string::npos;
  const std::size_t rivals =
      is_figures ? usual_delimiters.size() : usual_delimiters.find(delimiter);
  return !cell.is_quoted() &&
         cell.text.find_first_of(usual_delimiters.substr(0, rivals)) != std::string::npos;
}

/// No one writes dollars or pounds with a decimal comma, nor any money so between commas.
bool is_grouped_money(std::string_view cell, char delimiter) {
  const auto written = parse_written(cell, {});
  return written && !written->currency.empty() && contains(cell, ',') &&
         (delimiter == ',' || written->currency == "$" || written->currency == "£");
}

/// A word that stands one cell further on in each row, for three rows or in both of two.
std::string_view diagonal_word_of(const std::vector<record>& lines) {
  const auto place_in = [](const record& line, std::string_view word) {
    const auto found = std::ranges::find(line.fields, word, &field::text);
    if (found == line.fields.end() || line.numbers == 0) return std::ptrdiff_t{-1};
    return std::count_if(line.fields.begin(), found, std::not_fn(&field::is_word));
  };
  const auto rows = std::ranges::count_if(lines, [](const auto& line) { return line.numbers > 0; });
  const std::ptrdiff_t needed = rows == 2 ? 2 : 3;
  for (auto line = lines.begin(); lines.end() - line >= needed; ++line) {
    for (const field& cell : line->fields) {
      if (!cell.is_word() || has_digit(cell.text)) continue;
      const std::ptrdiff_t place = place_in(*line, cell.text);
      std::ptrdiff_t run = place < 0 ? 0 : 1;
      while (run > 0 && run < needed && place_in(line[run], cell.text) == place + run) ++run;
      if (run == needed) return cell.text;
    }
  }
  return {};
}

/// Whether brackets follow every number, twice in a row at least. An accountant's never do.
bool brackets_alternate(const std::vector<record>& lines) {
  std::size_t alternating = 0;
  std::size_t others = 0;
  for (const record& line : lines) {
    std::string pattern;
    for (const field& cell : line.fields) {
      if (!has_digit(cell.text) || is_letter(cell.text.front())) continue;
      pattern += contains("([", cell.text.front()) ? '(' : '1';
    }
    const bool alternates = pattern.starts_with(line.missing > 0 ? "1(" : "1(1(") &&
                            pattern.ends_with('(') && !contains(pattern, "11") &&
                            !contains(pattern, "((");
    alternating += alternates ? 1U : 0U;
    others += !alternates && (contains(pattern, '(') || alternating > 0) ? 1U : 0U;
  }
  return alternating > others + 1;
}

}  // namespace

struct dialect::fitness {
  std::size_t clean_rows = 0;  ///< the most rows of one width that are all numbers, but for a label
  std::size_t numbers = 0;
  bool spaced_number = false;
  bool fits_header = false;  ///< The first line has no numbers, and as many cells as the last.
};

void dialect::follow_flags(const read_options& options) {
  if (options.decimal) {
    const std::string_view mark = character_named(*options.decimal);
    if (mark != "." && mark != ",") throw input_error("--decimal takes point or comma");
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
    if (group_marks_ == "," || group_marks_ == ".") decimal_mark_ = group_marks_ == "," ? '.' : ',';
  }
}

dialect::dialect(document& input) : input_(&input), text_(input.text()) {
  const read_options& options = input.options();
  follow_flags(options);
  if (!is_grid()) text_ = without_first_lines(text_, options.skip_lines);
  if (std::string_view hint = first_line(text_.substr(0, 8));
      !is_grid() && take_prefix(hint, "sep=") && can_delimit(hint)) {
    given_delimiter_ = hint;
    text_ = after_first_line(text_);
  }
  if (options.delimiter) {
    given_delimiter_ = character_named(*options.delimiter);
    if (!can_delimit(given_delimiter_)) {
      throw input_error(
          "--delimiter takes comma, semicolon, tab, pipe, space, or one character that is no part "
          "of a number");
    }
  }
  if (given_delimiter_.empty() && !options.decimal && !options.cells) refuse_rows_on_one_line();
  if (options.range && !is_grid()) return;  // Only the lines of the range count.
  fit_to(text_);
  if (!is_grid()) note_idle_flags();
}

void dialect::fit_to(std::string_view lines) {
  text_ = lines;
  if (is_grid()) return learn_cells(lines, given_delimiter_.front());
  const std::string sample = sample_of(lines);
  learn_cells(sample, given_delimiter_.empty() ? best_delimiter(sample, start_of(lines))
                                               : given_delimiter_.front());
}

void dialect::note_idle_flags() const {
  const read_options& options = input_->options();
  if (options.delimiter && !by_blanks() && !contains(text_, delimiter())) {
    input_->note("--delimiter had no effect: it stands nowhere, so each line is one cell");
  }
  const auto is_in_cells = [this](char mark) {
    return contains(text_, mark == delimiter() ? '"' : mark);
  };
  if (options.decimal && !is_in_cells('.') && !is_in_cells(',')) {
    input_->note("--decimal had no effect: no number has a point or a comma");
  }
  if (options.thousands && std::ranges::all_of(text_, is_ascii) &&
      std::ranges::none_of(group_marks_.empty() ? ",.' " : group_marks_, is_in_cells)) {
    input_->note("--thousands had no effect: no number has such a mark");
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

bool dialect::is_number(std::string_view cell, char decimal_mark) const {
  decimal ignored;
  return decimal_mark_.value_or(decimal_mark) == decimal_mark &&
         (scan_decimal(start_of(cell), end_of(cell), decimal_mark, ignored) == end_of(cell) ||
          parse_written(cell, {decimal_mark, group_marks_}));
}

cell_kind dialect::kind_of(const field& cell) const {
  if (cell.text.empty()) return cell_kind::empty;
  if (is_number(cell.text)) return cell_kind::number;
  if (cell.type == stored_as::number && parse_written(cell.text, {})) return cell_kind::number;
  if (is_gap(cell.text)) return cell_kind::missing;
  if (has_compounds_) return is_compound(cell.text) ? cell_kind::number : cell_kind::word;
  const auto found = as_decorated(cell.text);
  return found && !found->may_be_label ? cell_kind::number : cell_kind::word;
}

void dialect::classify(record& line) const {
  line.numbers = line.missing = line.words = 0;
  for (std::size_t i = line.first_filled; i < line.end_filled; ++i) {
    const cell_kind kind = line.fields[i].kind = kind_of(line.fields[i]);
    line.numbers += kind == cell_kind::number ? 1 : 0;
    line.missing += kind == cell_kind::missing ? 1 : 0;
    line.words += kind == cell_kind::word && i > line.first_filled ? 1 : 0;
  }
}

record dialect::fields_of(std::string_view comment) const {
  record line;
  record_reader(comment, {delimiter()}).read_fields(line);
  classify(line);
  return line;
}

void dialect::refuse_rows_among(std::span<const std::string_view> tight_comments,
                                std::size_t width) const {
  for (const std::string_view comment : tight_comments) {
    const record line = fields_of(comment);
    if (line.end_filled != width || line[0].text == "#" || line.numbers == 0 || line.words > 0)
      continue;
    input_->fail(start_of(comment),
                 "this may be a comment or a row labelled {}; put a space after the # of a "
                 "comment, or quotes round a label",
                 excerpt(line[0].text));
  }
}

/// The first cells of the first records, so that lines cut short for the sample stay equally wide.
std::vector<record> dialect::top_of(std::string_view sample) const {
  constexpr std::size_t most_fields = 24;
  std::vector<record> lines;
  record_reader reader(sample, split_);
  for (record line; lines.size() < lines_in_sample && reader.read(line);) {
    line.fields.resize(std::min(line.fields.size(), line.first_filled + most_fields));
    line.end_filled = std::min(line.end_filled, line.fields.size());
    classify(line);
    lines.push_back(line);
  }
  return lines;
}

/// Labels may be compound too, so the first line and the first cell of each line do not count.
void dialect::learn_cells(std::string_view sample, char delimiter) {
  const read_options& options = input_->options();
  split_ = {delimiter, is_grid()};
  has_compounds_ = true;
  std::vector<record> lines = top_of(sample);
  split_.joins_brackets = by_blanks() && !options.brackets && brackets_alternate(lines);
  if (split_.joins_brackets) lines = top_of(sample);
  if (!options.long_form) split_.diagonal_word = diagonal_word_of(lines);
  split_.joins_words = !options.long_form;  // A line of a long table has two labels.
  if (by_blanks()) lines = top_of(sample);
  std::ptrdiff_t lead = 0;
  for (const record& line : std::span(lines).subspan(lines.size() > 1 ? 1 : 0)) {
    for (const field& cell : std::span(line.fields).subspan(1)) {
      if (cell.kind != cell_kind::number) continue;
      lead += !is_number(cell.text) ? 1 : contains(cell.text, ',') ? 0 : -1;  // 0,0 may be either.
    }
  }
  has_compounds_ = lead > 0;
}

dialect::fitness dialect::fitness_of(std::string_view sample, char delimiter) const {
  dialect trial = *this;
  trial.learn_cells(sample, delimiter);
  const std::vector<record> lines = trial.top_of(sample);
  fitness result{.fits_header = lines.size() > 1 && lines[0].numbers == 0 &&
                                lines[0].fields.size() > 2 &&
                                lines[0].fields.size() == lines.back().fields.size()};
  std::map<std::size_t, std::size_t> clean_rows_by_width;
  for (const record& line : lines) {
    if (line.fields.size() < 2) continue;
    const auto decorated = static_cast<std::size_t>(std::ranges::count_if(
        std::span(line.fields).subspan(line.first_filled + 1),
        [](const field& cell) { return cell.is_word() && as_decorated(cell.text); }));
    result.numbers += line.numbers + decorated;
    if (line.numbers + decorated == 0 || line.filled() < 2 ||
        line.words > decorated + (trial.split_.joins_words ? 0 : 1) ||
        (line.front().is_word() && is_unsplit(line.front(), delimiter))) {
      continue;
    }
    result.clean_rows = std::max(result.clean_rows, ++clean_rows_by_width[line.fields.size()]);
    result.spaced_number |= std::ranges::any_of(line.fields, [this](const field& cell) {
      return !cell.is_quoted() && contains(cell.text, ' ') && is_number(cell.text);
    });
  }
  return result;
}

char dialect::best_delimiter(std::string_view sample, const char* place) const {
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
      input_->ask(place, "the cells can be split at the commas or at the spaces",
                  {{{"--delimiter", "comma"}, "splits them at the commas"},
                   {{"--delimiter", "space"}, "splits them at the spaces"}});
    }
    // Blanks hide the empty cells between tabs, and find numbers among the words of any cell.
    const bool is_worse = best == '\t' && best_fit.clean_rows > 0
                              ? fit.numbers <= best_fit.numbers
                              : fit.clean_rows == 0 && best_fit.fits_header;
    if (delimiter == any_blanks && is_worse) continue;
    if (best == '\0' || fit.clean_rows > best_fit.clean_rows ||
        (best_fit.clean_rows == 0 && fit.numbers > best_fit.numbers)) {
      best = delimiter;
      best_fit = fit;
    }
  }
  // A single column must not be split at the spaces of its heading.
  return best == '\0' || (best == any_blanks && best_fit.numbers == 0) ? '\t' : best;
}

/// The first cell that is a number under only one mark decides. 1,234 and 1.234 are numbers under
/// both.
notation dialect::settle_notation(const char* body, std::size_t first, std::size_t last) const {
  const std::string_view rest = between(body, end_of(text_));
  const bool between_commas = delimiter() == ',';
  const bool may_hold_commas = contains(rest, between_commas && !is_grid() ? '"' : ',');
  if (decimal_mark_ || (!may_hold_commas && (between_commas || !contains(rest, '.')))) {
    return {decimal_mark_.value_or('.'), group_marks_};
  }
  constexpr std::size_t rows_worth_a_note = 1000;
  const bool point_is_usual = delimiter() != ';';
  std::string_view doubtful;
  record_reader reader = records_from(body);
  record line;
  for (std::size_t rows = 0;
       (may_hold_commas || !point_is_usual || rows < rows_worth_a_note) && reader.read(line);
       ++rows) {
    for (std::size_t i = first; i < std::min(last, line.end_filled); ++i) {
      std::string_view cell = line.fields[i].text;
      if (line[i].type == stored_as::number || !(contains(cell, ',') || contains(cell, '.')))
        continue;
      if (const auto found = as_decorated(cell)) cell = found->core;
      const bool point = is_number(cell, '.');
      if (point != is_number(cell, ',')) {
        if (!point) input_->note("numbers have a decimal comma, as in {}", excerpt(cell));
        return {point ? '.' : ',', group_marks_};
      }
      const bool is_worse = contains(cell, ',') ? !contains(doubtful, ',') : doubtful.empty();
      if (point && is_worse && cell.find_first_of(",.") != std::string_view::npos) doubtful = cell;
    }
  }
  if (is_grouped_money(doubtful, delimiter())) return {'.', group_marks_};
  if (contains(doubtful, ',') || (!doubtful.empty() && !point_is_usual)) {
    input_->ask(start_of(doubtful),
                fmt::format("the {} in {} may be a decimal mark or may separate thousands, and no "
                            "other cell tells",
                            contains(doubtful, ',') ? "comma" : "point", excerpt(doubtful)),
                {{{"--decimal", "point"}, "makes the point the decimal mark"},
                 {{"--decimal", "comma"}, "makes it the comma"}});
  }
  if (!doubtful.empty() && !between_commas) {
    input_->offer(fmt::format("the point in {} was read as a decimal mark", excerpt(doubtful)),
                  {{"--decimal", "comma"}, "makes it separate thousands"});
  }
  return {'.', group_marks_};
}

}  // namespace saddlepoint::readers
