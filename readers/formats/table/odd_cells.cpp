// What the cells that are not plainly numbers mean, in the light of the whole table.

#include "readers/formats/table/compound.hpp"
#include "readers/formats/table/draft.hpp"
#include "readers/formats/table/frame.hpp"
#include "readers/formats/table/labels.hpp"
#include "readers/text/missing_cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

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
  input.ask(start_of(cell.text), fmt::format("{}: {}", table.place(cell), cause),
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
    std::swap(ours->counts[0], ours->counts[place_of_losses]);
    if (ours->counts != theirs->counts) return false;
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
    const auto& counts = record->counts;
    const std::size_t games = counts[0] + counts[1] + counts[2];
    if (games == 0) return std::nullopt;
    const std::size_t half_points = 2 * counts[0] + counts[has_draws_between ? 1 : 2];
    return make_decimal(false, std::to_string(half_points), 0) /
           make_decimal(false, std::to_string(2 * games), 0);
  });
  for (odd_cell& cell : table.odd_cells) {
    if (as_record(cell.text)) cell.text = cell.text.substr(0, 0);  // No games: it is missing.
  }
  if (!first) return false;
  input.note("cells such as {} are {}, read as the share of points, with half for a draw",
             excerpt(first->text),
             has_draws_between ? "wins, draws and losses" : "wins and losses");
  return true;
}

void read_annotated(draft& table, document& input, cell_reader& cells) {
  for (const bool estimates : {true, false}) {
    const auto first = resolve(table, [&](const odd_cell& cell) -> std::optional<number> {
      const auto found = as_annotated(cell.text);
      return found && found->is_estimate == estimates ? cells.value_of(found->value) : std::nullopt;
    });
    if (!first) continue;
    input.note("ignored the {} in cells such as {}", estimates ? "deviation" : "mark",
               excerpt(first->text));
  }
}

/// Accountants write (1) for -1, and then have no minus signs. Textbooks circle a saddlepoint so.
void read_brackets(draft& table, document& input, cell_reader& cells) {
  const std::optional<std::string>& meaning = input.options().brackets;
  std::optional<bool> has_minus;
  const auto first = resolve(table, [&](const odd_cell& cell) -> std::optional<number> {
    const auto value = cell.text.starts_with('(') ? cells.value_of(cell.text) : std::nullopt;
    if (!value) return std::nullopt;
    for (std::size_t k = 0; !has_minus; ++k) {
      if (k == table.values.size() || table.values.approximate(k) < 0)
        has_minus = k < table.values.size();
    }
    if (!meaning && *has_minus) {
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

/// The payoff of a player against themselves, if the table shows it: half the constant sum.
std::optional<number> value_of_a_draw(const draft& table) {
  if (table.rows != table.columns || table.rows < 2) return std::nullopt;
  const auto is_on_diagonal = [&](const odd_cell& cell) {
    return cell.index % (table.rows + 1) == 0;
  };
  if (!std::ranges::all_of(table.odd_cells, is_on_diagonal)) return std::nullopt;
  const double sum = table.at(0, 1) + table.at(1, 0);
  for (std::size_t i = 0; i < table.rows; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!(std::abs(table.at(i, j) + table.at(j, i) - sum) < 1e-9)) return std::nullopt;
    }
  }
  return (table.values[1] + table.values[table.rows]) / make_decimal(false, "2", 0);
}

/// Among cells such as 60%, --missing 50 is 5000%.
void refuse_filler_without_percent(const draft& table, const document& input,
                                   const cell_reader& cells, const number& filler) {
  const std::string& given = input.options().missing.value_or("");
  const double value = std::abs(filler.machine.nearest);
  if (contains(given, '%') || value <= 1 || value > 100 ||
      cells.percentages() <
          std::max<std::size_t>(table.values.size() - table.odd_cells.size(), 1)) {
    return;
  }
  const std::string whole = to_text(filler / make_decimal(false, "1", -2)) + "%";
  throw input_error(
      fmt::format("the cells are percentages, and --missing {} means {}", given, whole),
      {missing_cells::filling(given + "%"), missing_cells::filling(whole)});
}

/// Other layouts in which a word would be no payoff.
void propose_layouts(const draft& table, const document& input, const odd_cell& cell,
                     remedies& candidates) {
  const std::size_t column = cell.index % table.columns;
  const auto in_column = std::ranges::count_if(
      table.odd_cells, [&](const odd_cell& each) { return each.index % table.columns == column; });
  if (column == 0 && table.row_labels.empty()) candidates.push_back(with_row_labels());
  if (cell.index < table.columns && table.column_labels.empty())
    candidates.push_back(with_header());
  if (2 * static_cast<std::size_t>(in_column) > table.rows && table.rows > 1) {
    candidates.push_back({{"--drop-columns", table.column_names[column]}, "leaves the column out"});
  }
  if (column == 0 && !table.row_labels.empty() && table.columns == 2 && !input.options().header) {
    candidates.push_back({{"--long"}, "reads a row, a column and a value from each line"});
  }
}

}  // namespace

void leave_out_remarks(draft& table, document& input) {
  if (table.odd_cells.empty() || table.rows < 2) return;
  // A letter or two may be an unknown of the game.
  const auto is_remark = [](std::string_view text) {
    return text.size() > 2 && !is_missing(text) && !contains("+-(.$#=\\", text.front()) &&
           !is_digit(text.front()) && !parse_written(text, {}) && !is_compound(text);
  };
  std::vector<std::size_t> not_numbers(table.columns);
  std::vector<std::string_view> example(table.columns);
  for (const odd_cell& cell : table.odd_cells) {
    const std::size_t column = cell.index % table.columns;
    not_numbers[column] += !is_compound(cell.text) && !cell.text.starts_with('(') ? 1U : 0U;
    if (example[column].empty() && is_remark(cell.text)) example[column] = cell.text;
  }
  line_numbers remarks;
  const bool is_series = form_series(table.column_labels);
  for (std::size_t j = 0; j < table.columns && !is_series; ++j) {
    if (not_numbers[j] == table.rows && !example[j].empty()) remarks.push_back(j);
  }
  if (remarks.empty() || remarks.size() == table.columns || !input.options().columns.keep.empty()) {
    return;
  }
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
  read_annotated(table, input, cells);
  read_brackets(table, input, cells);
}

void settle_odd_cells(draft& table, document& input, const cell_reader& cells) {
  missing_cells missing(input.options());
  const auto is_gap = [](const odd_cell& cell) { return is_missing(cell.text); };
  // A word goes first: it is a fault whatever fills the gaps.
  auto fault = std::ranges::find_if_not(table.odd_cells, is_gap);
  if (fault == table.odd_cells.end() && !missing.value()) fault = table.odd_cells.begin();
  if (fault != table.odd_cells.end()) {
    remedies candidates;
    const std::string cause = cells.complaint(fault->text, candidates);
    if (!is_gap(*fault)) {
      propose_layouts(table, input, *fault, candidates);
    } else if (const auto draw = value_of_a_draw(table)) {
      candidates = {missing_cells::filling(to_text(*draw))};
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
