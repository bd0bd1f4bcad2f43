// Parts of an answer that several commands share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/drivers/search.hpp"
#include "output/report.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::cli {

using found_cells = saddlepoints<core::scaled_key>;

inline constexpr std::string_view empty_headline = "No saddlepoint: the matrix is empty";

inline cell first_cell(const found_cells& found) {
  return {found.rows.front(), found.columns.front()};
}

/// "row 2, column 3: value 5".
std::string place_and_value(const report& answer, cell at);

/// Marks the cells in the plot, and sets the status by whether there are any.
void mark_cells(report& answer, const found_cells& found, std::string_view meaning);
/// The same, with the JSON members from "value" on.
void add_cells(report& answer, const found_cells& found, std::string_view meaning);
/// The same, with "found" and "strict" before them.
void add_saddlepoints(report& answer, const found_cells& found);
/// The JSON members "x" and "y", if there is a grid.
void add_coordinates(report& answer, const std::vector<std::size_t>& rows,
                     const std::vector<std::size_t>& columns);

inline constexpr std::string_view saddle_lines = "saddle row and column";

bool meet(const core::guarantees& both);
/// To the text, the JSON and the plot.
void add_bounds(report& answer, const core::guarantees& both);
/// The same for one side, with the headline.
void add_safest_line(report& answer, bool of_rows, const core::guarantee& safest);
/// To the plot alone.
void mark_safest_line(report& answer, bool of_rows, std::size_t line);

/// The file for --certificate.
std::string certificate_text(const report& answer, const certificate& proof);

/// The whole answer, when --max-queries has run out.
void add_undecided(report& answer, const search_limit_error<core::scaled_key>& stop);

}  // namespace saddlepoint::cli
