#include "readers/formats/table/draft.hpp"

#include <cmath>
#include <iterator>

namespace saddlepoint::readers {
namespace {

std::optional<std::size_t> place_among(const line_numbers& lines, std::size_t line) {
  const auto found = std::ranges::lower_bound(lines, line);
  if (found == lines.end() || *found != line) return std::nullopt;
  return static_cast<std::size_t>(found - lines.begin());
}

}  // namespace

bool draft::is_mirrored(std::size_t size) const {
  constexpr std::size_t sample = 64;
  if (size < 2 || size > rows || size > columns) return false;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < std::min(i + 1, sample); ++j) {
      const double excess = at(i, j) + at(j, i) - at(0, 1) - at(1, 0);
      if (i == j && std::isnan(at(0, 0)) ? !std::isnan(at(i, i)) : !(std::abs(excess) < 1e-9))
        return false;
    }
  }
  return true;
}

std::string draft::line_name(bool of_rows, std::size_t line) const {
  const std::vector<std::string>& labels = of_rows ? row_labels : column_labels;
  return fmt::format("{} {}{}", of_rows ? "row" : "column", line + 1,
                     labels.empty() ? "" : " (" + excerpt(labels[line]) + ")");
}

bool draft::propose_dropping(bool of_rows, const line_numbers& lines, remedies& candidates) const {
  const named_lines all{of_rows ? "row" : "column", of_rows ? rows : columns,
                        of_rows ? row_labels : column_labels};
  std::string list;
  for (const std::size_t line : lines) {
    const std::string name = all.name(line);
    if (!is_whole && (all.labels.empty() || name != all.labels[line])) return false;
    list += (list.empty() ? "" : ",") + name;
  }
  candidates.push_back({{fmt::format("--drop-{}s", all.noun), list}, "leaves out only that"});
  return true;
}

void draft::keep(const line_numbers& kept_rows, const line_numbers& kept_columns) {
  large_vector<std::size_t> sources;
  sources.reserve(kept_rows.size() * kept_columns.size());
  for (const std::size_t row : kept_rows) {
    for (const std::size_t column : kept_columns) sources.push_back(row * columns + column);
  }
  values.rearrange(sources);
  for (odd_cell cell : std::exchange(odd_cells, {})) {
    const auto row = place_among(kept_rows, cell.index / columns);
    const auto column = place_among(kept_columns, cell.index % columns);
    cell.index = row.value_or(0) * kept_columns.size() + column.value_or(0);
    if (row && column) odd_cells.push_back(cell);
  }
  for (const auto& [row, start, cells] : std::exchange(short_rows, {})) {
    if (const auto place = place_among(kept_rows, row))
      short_rows.push_back({*place, start, cells});
  }
  rows = kept_rows.size();
  columns = kept_columns.size();
  row_labels = picked(std::move(row_labels), kept_rows);
  column_labels = picked(std::move(column_labels), kept_columns);
  is_whole = false;
}

void draft::leave_out(bool of_rows, const line_numbers& lines) {
  line_numbers kept;
  std::ranges::set_difference(all_lines(of_rows ? rows : columns), lines, std::back_inserter(kept));
  of_rows ? keep(kept, all_lines(columns)) : keep(all_lines(rows), kept);
}

}  // namespace saddlepoint::readers
