#include "commands/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "certificate_file.hpp"
#include "output/line_names.hpp"

namespace saddlepoint::cli {
namespace {

// A bound is the extreme of its line, which has been read. This finds where it stands.
cell holder_of(const core::guarantee& bound, bool of_row, core::source& entries) {
  constexpr std::size_t run = 256;
  std::array<cell, run> cells{};
  std::array<core::key, run> keys{};
  std::array<core::scale, run> scales{};
  const std::size_t length = of_row ? entries.cols() : entries.rows();
  for (std::size_t first = 0; first < length; first += run) {
    const std::size_t count = std::min(run, length - first);
    for (std::size_t k = 0; k < count; ++k) {
      cells[k] = of_row ? cell{bound.line, first + k} : cell{first + k, bound.line};
    }
    entries.read({cells.data(), count}, {keys.data(), scales.data()});
    for (std::size_t k = 0; k < count; ++k) {
      if (keys[k] == bound.value.key) return cells[k];
    }
  }
  throw readers::input_error("the matrix changed while it was read");
}

// To the text and the JSON. Returns the cell that holds the bound.
cell add_bound(report& answer, const core::guarantee& bound, bool of_row) {
  const bool is_minimax = of_row == answer.rows_minimise();
  const std::string_view name = is_minimax ? "minimax" : "maximin";
  const cell holder = holder_of(bound, of_row, answer.input.entries());
  const std::string value = answer.text(holder);
  const line_names names = of_row ? row_names(answer.about()) : column_names(answer.about());
  answer.details.emplace_back(
      name, fmt::format("{}, the {} entry of {}", value, is_minimax ? "greatest" : "least",
                        names.one(bound.line)));
  answer.members.add(name, json_value(value));
  return holder;
}

}  // namespace

std::string place_and_value(const report& answer, cell at) {
  return fmt::format("{}, {}: value {}", row_names(answer.about()).one(at.row),
                     column_names(answer.about()).one(at.column), answer.text(at));
}

void mark_cells(report& answer, const found_cells& found, std::string_view meaning) {
  answer.status = found ? exit_status::found : exit_status::none;
  if (found && answer.asked.plot)
    answer.plotted = {first_cell(found), found.rows, found.columns, meaning};
}

void add_cells(report& answer, const found_cells& found, std::string_view meaning) {
  mark_cells(answer, found, meaning);
  if (!answer.asked.json) return;  // The lists may be long.
  json_object& members = answer.members;
  members.add("value", found ? json_value(answer.text(first_cell(found))) : "null");
  members.add("rows", json_array(found.rows));
  members.add("columns", json_array(found.columns));
  add_coordinates(answer, found.rows, found.columns);
}

void add_coordinates(report& answer, const std::vector<std::size_t>& rows,
                     const std::vector<std::size_t>& columns) {
  const auto add = [&](std::string_view name, const readers::axis& lines, const auto& chosen) {
    if (!lines.coordinates) return;
    answer.members.add(
        name, json_array(chosen, [&](std::size_t line) { return (*lines.coordinates)[line]; }));
  };
  add("x", answer.about().rows, rows);
  add("y", answer.about().columns, columns);
}

void add_saddlepoints(report& answer, const found_cells& found) {
  answer.members.add("found", static_cast<bool>(found));
  answer.members.add("strict", found.strict);
  add_cells(answer, found, saddle_lines);
}

bool meet(const core::guarantees& both) { return both.rows.value.key == both.columns.value.key; }

void add_bounds(report& answer, const core::guarantees& both) {
  for (const bool of_row : {!answer.rows_minimise(), answer.rows_minimise()}) {
    add_bound(answer, of_row ? both.rows : both.columns, of_row);
  }
  answer.members.add("safest_row", both.rows.line);
  answer.members.add("safest_column", both.columns.line);
  answer.plotted = {std::nullopt, {both.rows.line}, {both.columns.line}, "safest row and column"};
}

void add_safest_line(report& answer, bool of_rows, const core::guarantee& safest) {
  const cell worst = add_bound(answer, safest, of_rows);
  const line_names rows = row_names(answer.about());
  const line_names columns = column_names(answer.about());
  answer.headline =
      fmt::format("The safest is {}: its worst entry is {}, in {}",
                  of_rows ? rows.one(worst.row) : columns.one(worst.column), answer.text(worst),
                  of_rows ? columns.one(worst.column) : rows.one(worst.row));
  answer.members.add(of_rows ? "safest_row" : "safest_column", safest.line);
  mark_safest_line(answer, of_rows, safest.line);
}

void mark_safest_line(report& answer, bool of_rows, std::size_t line) {
  (of_rows ? answer.plotted.rows : answer.plotted.columns) = {line};
  answer.plotted.meaning = of_rows ? "safest row" : "safest column";
}

std::string certificate_text(const report& answer, const certificate& proof) {
  if (detail::claims_absence(proof.claims)) return to_json({proof, answer.row_player});
  return to_json({proof, answer.row_player, answer.text(proof.at)});
}

void add_undecided(report& answer, const search_limit_error<core::scaled_key>& stop) {
  answer.status = exit_status::not_known_yet;
  answer.headline =
      fmt::format("Not known yet: --max-queries {} did not settle it", stop.queries());
  answer.members.add("undecided", true);
  const auto add = [&](std::string_view name, const auto& bound, std::string_view relation,
                       bool of_rows) {
    const std::string value = bound ? answer.text({bound->row, bound->column}) : "";
    answer.members.add(name, bound ? json_value(value) : "null");
    answer.details.emplace_back(
        fmt::format("{} bound", name),
        bound ? fmt::format("a saddlepoint, if there is one, has a value of at {} {}", relation,
                            value)
              : fmt::format("none until every {} has shown an entry", of_rows ? "row" : "column"));
  };
  add("lower", stop.lower(), "least", answer.rows_minimise());
  add("upper", stop.upper(), "most", !answer.rows_minimise());
}

}  // namespace saddlepoint::cli
