// Lines that are the minimum, maximum, sum or mean of the others, and whether payoffs would be.
#pragma once

#include "readers/formats/table/draft.hpp"

#include <array>
#include <set>

namespace saddlepoint::readers::margins {

inline constexpr std::size_t most_margins = 6;  // On one side.

/// Lines [first, end) of one side.
struct stretch {
  std::size_t first;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - first; }
  [[nodiscard]] stretch sample() const { return {first, std::min(end, first + 64)}; }
  [[nodiscard]] std::span<const std::string> of(std::span<const std::string> labels) const {
    return labels.empty() ? labels : labels.subspan(first, size());
  }
  [[nodiscard]] line_numbers outside(std::size_t lines) const {
    line_numbers rest = all_lines(first);
    for (std::size_t line = end; line < lines; ++line) rest.push_back(line);
    return rest;
  }
};

/// The rows or the columns of a draft.
struct side {
  const draft* table;
  bool of_rows;

  [[nodiscard]] side other() const { return {table, !of_rows}; }
  [[nodiscard]] std::size_t lines() const { return of_rows ? table->rows : table->columns; }
  [[nodiscard]] const char* noun() const { return of_rows ? "row" : "column"; }
  [[nodiscard]] std::span<const std::string> labels() const {
    return of_rows ? table->row_labels : table->column_labels;
  }
  [[nodiscard]] std::string_view label(std::size_t line) const {
    return labels().empty() ? std::string_view() : labels()[line];
  }
  [[nodiscard]] double at(std::size_t line, std::size_t place) const {
    return of_rows ? table->at(line, place) : table->at(place, line);
  }
  /// The different values in a corner of that block.
  [[nodiscard]] std::set<double> values_in(stretch some, stretch across) const;
  /// How many different values the line has that the block has not.
  [[nodiscard]] std::size_t new_values(std::size_t line, stretch some, stretch across) const;
  /// Whether, in the first lines, each cell and its mirror image add up to one sum.
  [[nodiscard]] bool is_mirrored(std::size_t size) const;
  /// Whether its label stands on the other axis too, or it has its mirror image there.
  [[nodiscard]] bool is_player(std::size_t line) const;
};

enum class verdict : std::uint8_t { keep, ask, leave_out };

struct finding {
  bool of_rows;
  line_numbers lines;
  std::string reason;
  verdict outcome;
};

/// Which statistic of the `core` lines `line` is, at every place `across`. `weights` are the
/// probabilities of the core lines, if there are any.
[[nodiscard]] std::optional<std::size_t> statistic_of(side lines, std::size_t line, stretch core,
                                                      stretch across,
                                                      std::span<const double> weights = {});

/// The margins of one side do not sum up those of the other, so the two are sought together. The
/// arrays have the columns first.
[[nodiscard]] std::vector<finding> find_summaries(
    const draft& table, std::array<bool, 2> is_open,
    const std::array<std::vector<double>, 2>& weights = {});

}  // namespace saddlepoint::readers::margins
