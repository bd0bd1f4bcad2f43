// What the cells that are not plainly numbers mean, in the light of the whole table.

#include "readers/formats/table/draft.hpp"
#include "readers/formats/table/labels.hpp"
#include "readers/text/missing_cells.hpp"

#include <cmath>

namespace saddlepoint::readers {
namespace {

/// Gives each odd cell the value that `read` finds for it, if any. Returns the first such cell.
template <class Read>
std::optional<odd_cell> resolve(draft& table, Read read) {
  std::optional<odd_cell> first;
  std::erase_if(table.odd_cells, [&](const odd_cell& cell) {
    const std::optional<number> value = read(cell);
    if (value) table.values.replace(cell.index, *value);
    if (value && !first) first = cell;
    return value.has_value();
  });
  return first;
}

[[noreturn]] void refuse_cell(const draft& table, const document& input, const odd_cell& cell,
                              std::string_view cause, remedies candidates) {
  input.ask(start_of(cell.text),
            fmt::format("{}, {}: {}", table.line_name(true, cell.index / table.columns),
                        table.line_name(false, cell.index % table.columns), cause),
            std::move(candidates));
}

/// Whether more cells have this form than are numbers. A stray one is a typing error.
template <class Parse>
bool prevails(const draft& table, Parse parse) {
  const auto count = std::ranges::count_if(
      table.odd_cells, [&](const odd_cell& cell) { return parse(cell.text).has_value(); });
  return static_cast<std::size_t>(count) > table.values.size() - table.odd_cells.size();
}

bool read_pairs(draft& table, document& input) {
  const bool was_asked = input.options().cells == "pairs";
  if (!was_asked && (input.options().cells || !prevails(table, as_pair))) return false;
  std::optional<number> sum;
  bool is_constant = true;
  const auto first = resolve(table, [&](const odd_cell& cell) -> std::optional<number> {
    const auto pair = as_pair(cell.text);
    if (!pair) return std::nullopt;
    const number here = (*pair)[0] + (*pair)[1];
    if (!sum) sum = here;
    is_constant = is_constant && here == *sum;
    if (!is_constant && !was_asked) {
      refuse_cell(table, input, cell,
                  fmt::format("{} is a pair of payoffs with the sum {}, and the first pair has {}, "
                              "so the game is not zero-sum",
                              whole_cell(cell.text), to_text(here), to_text(*sum)),
                  {{{"--cells", "pairs"}, "reads the first of each pair all the same"}});
    }
    return (*pair)[0];
  });
  if (!first || !sum) return false;
  input.note("cells are pairs {}, and the row player's payoff is the first of each",
             is_constant ? "with the sum " + to_text(*sum) : "whose sums differ");
  return true;
}

/// In a cross-table, each record is the other player's with wins and losses exchanged.
bool records_mirror(const draft& table, std::size_t place_of_losses) {
  if (table.rows != table.columns) return false;
  std::size_t mirrored = 0;
  for (const odd_cell& cell : table.odd_cells) {
    const std::size_t row = cell.index / table.columns;
    const std::size_t column = cell.index % table.columns;
    const odd_cell* const opposite = table.odd_at(column, row);
    auto ours = as_record(cell.text);
    const auto theirs = opposite != nullptr ? as_record(opposite->text) : std::nullopt;
    if (!ours || !theirs || row == column) continue;
    std::swap((*ours)[0], (*ours)[place_of_losses]);
    if (ours != theirs) return false;
    ++mirrored;
  }
  return mirrored > 0;
}

bool read_records(draft& table, document& input) {
  const bool was_asked = input.options().cells == "records";
  if (!was_asked && (input.options().cells || !prevails(table, as_record))) return false;
  const bool has_draws_last = records_mirror(table, 1);
  const bool has_draws_between = !has_draws_last && records_mirror(table, 2);
  const auto first = resolve(table, [&](const odd_cell& cell) -> std::optional<number> {
    const auto record = as_record(cell.text);
    if (!record) return std::nullopt;
    if (!was_asked && !has_draws_last && !has_draws_between) {
      refuse_cell(table, input, cell, whole_cell(cell.text) + " is not a number",
                  {{{"--cells", "records"}, "reads wins, losses and draws as a score"}});
    }
    const auto& counts = *record;
    const std::size_t games = counts[0] + counts[1] + counts[2];
    if (games == 0) return std::nullopt;
    const std::size_t half_points = 2 * counts[0] + counts[has_draws_between ? 1 : 2];
    return make_decimal(false, std::to_string(half_points), 0) /
           make_decimal(false, std::to_string(2 * games), 0);
  });
  for (odd_cell& cell : table.odd_cells) cell.is_gap |= as_record(cell.text).has_value();  // 0-0
  if (!first) return false;
  input.note("cells such as {} are {}, read as the share of points, with half for a draw",
             excerpt(first->text),
             has_draws_between ? "wins, draws and losses" : "wins and losses");
  return true;
}

/// Accountants write (1) for -1, and then have no minus signs. Textbooks circle a saddlepoint so.
void read_brackets(draft& table, document& input, cell_reader& cells) {
  const std::optional<std::string>& meaning = input.options().brackets;
  std::size_t k = 0;  // ends at the first negative value
  const auto first = resolve(table, [&](const odd_cell& cell) -> std::optional<number> {
    const auto value = cell.text.starts_with('(') ? cells.value_of({cell.text}) : std::nullopt;
    if (!value) return std::nullopt;
    while (k < table.values.size() && !(table.values.approximate(k) < 0)) ++k;
    if (!meaning && k < table.values.size()) {
      refuse_cell(table, input, cell,
                  whole_cell(cell.text) + " has brackets, and other cells have minus signs",
                  {{{"--brackets", "mark"}, "ignores the brackets"},
                   {{"--brackets", "negative"}, "reads them as a minus sign"}});
    }
    return meaning == "mark" ? -*value : *value;
  });
  if (first && !meaning) {
    input.offer(fmt::format("brackets, as in {}, were read as a minus sign", excerpt(first->text)),
                {{"--brackets", "mark"}, "ignores them"});
  }
  if (!first && meaning) input.note("--brackets had no effect: no number is in brackets");
}

/// Among cells such as 60%, --missing 50 is 5000%.
void refuse_filler_without_percent(const draft& table, const document& input,
                                   const cell_reader& cells, const number& filler) {
  const std::string& given = input.options().missing.value_or("");
  const double value = std::abs(filler.machine.nearest);
  const std::size_t numbers = table.values.size() - table.odd_cells.size();
  if (contains(given, '%') || value <= 1 || value > 100) return;
  if (numbers == 0 || cells.percentages() < numbers) return;
  const std::string whole = to_text(filler / make_decimal(false, "1", -2)) + "%";
  throw input_error(
      fmt::format("the cells are percentages, and --missing {} means {}", given, whole),
      {missing_cells::filling(given + "%"), missing_cells::filling(whole)});
}

/// Other readings in which a word would be no payoff. A line is to go only if it is mostly such.
remedies other_layouts(const draft& table, const document& input, const odd_cell& cell) {
  const std::size_t row = cell.index / table.columns;
  const std::size_t column = cell.index % table.columns;
  std::size_t words = 0;
  std::size_t in_row = 0;
  std::size_t in_column = 0;
  for (const odd_cell& each : table.odd_cells) {
    words += each.is_gap ? 0U : 1U;
    in_row += !each.is_gap && each.index / table.columns == row ? 1U : 0U;
    in_column += !each.is_gap && each.index % table.columns == column ? 1U : 0U;
  }
  const bool is_last_row = in_row == words && words == table.columns && row + 1 == table.rows;
  remedies candidates;
  if (column == 0 && table.row_labels.empty() && !is_last_row)
    candidates.push_back(with_row_labels());
  const bool is_top = row == 0 && table.column_labels.empty();
  const bool is_title = is_top && 2 * in_row >= table.columns;
  if (is_title) candidates.push_back(skipping_to(start_of(cell.text), input));
  if (is_title || (is_top && !table.row_labels.empty())) candidates.push_back(with_header());
  if (words > 1 && (is_last_row ? !is_top : in_column == words && 2 * words > table.rows)) {
    table.propose_dropping(is_last_row, {is_last_row ? row : column}, candidates);
  }
  return candidates;
}

}  // namespace

void leave_out_remarks(draft& table, document& input) {
  if (table.odd_cells.empty() || table.rows < 2 || form_series(table.column_labels)) return;
  if (!input.options().columns.keep.empty()) return;
  std::vector<std::size_t> not_numbers(table.columns);
  std::vector<std::string_view> example(table.columns);
  for (const auto& [index, text, is_gap] : table.odd_cells) {
    const std::size_t j = index % table.columns;
    not_numbers[j] += !is_compound(text) && !text.starts_with('(') ? 1U : 0U;
    // A letter or two may be an unknown of the game.
    if (example[j].empty() && !is_gap && text.size() > 2 && is_name(text)) example[j] = text;
  }
  line_numbers remarks = all_lines(table.columns);
  std::erase_if(remarks, [&](auto j) { return not_numbers[j] < table.rows || example[j].empty(); });
  if (remarks.empty() || remarks.size() == table.columns) return;
  for (const std::size_t j : remarks) {
    input.note("left out {}, which holds words such as {}", table.line_name(false, j),
               excerpt(example[j]));
  }
  table.leave_out(false, remarks);
}

void read_compound_cells(draft& table, document& input, cell_reader& cells) {
  const bool found = read_pairs(table, input) || read_records(table, input);
  if (const auto& kind = input.options().cells; kind && kind != "numbers" && !found) {
    input.note("--cells had no effect: the table has no {}", *kind);
  }
  read_brackets(table, input, cells);
}

void settle_odd_cells(draft& table, document& input, const cell_reader& cells) {
  missing_cells missing(input.options());
  // A word goes first: it is a fault whatever fills the gaps.
  auto fault = std::ranges::find_if_not(table.odd_cells, &odd_cell::is_gap);
  if (fault == table.odd_cells.end() && !missing.value()) fault = table.odd_cells.begin();
  if (fault != table.odd_cells.end()) {
    remedies candidates = other_layouts(table, input, *fault);
    const std::string cause = cells.complaint(fault->text, fault->is_gap, candidates);
    // The payoff of a player against themselves is half the constant sum.
    if (fault->is_gap && table.rows == table.columns && table.is_mirrored(table.rows)) {
      const number sum = table.values[1] + table.values[table.rows];
      candidates = {missing_cells::filling(to_text(sum / make_decimal(false, "2", 0)))};
    }
    refuse_cell(table, input, *fault, cause, std::move(candidates));
  }
  if (const number* const filler = missing.fill(table.odd_cells.size());
      filler != nullptr && !table.odd_cells.empty()) {
    refuse_filler_without_percent(table, input, cells, *filler);
    resolve(table, [filler](const odd_cell&) { return std::optional(*filler); });
  }
  missing.leave_note(input);
}

}  // namespace saddlepoint::readers
