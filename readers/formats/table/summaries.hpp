// Lines that are the minimum, maximum, sum or mean of the others, and the chance that payoffs would
// be.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "readers/formats/table/draft.hpp"

namespace saddlepoint::readers::margins {

inline constexpr std::size_t most_margins = 6;  // On one side.

// What becomes of a line depends on the chance that payoffs would agree so by themselves: below
// `sure` it is left out, below `doubtful` the user is asked, and otherwise it stays with a note.
inline constexpr double sure = 1e-4;
inline constexpr double doubtful = 0.2;

/// The rows or the columns of a draft.
struct side {
  const draft* table;
  bool of_rows;

  [[nodiscard]] side other() const { return {table, !of_rows}; }
  [[nodiscard]] std::size_t lines() const { return of_rows ? table->rows : table->columns; }
  [[nodiscard]] std::span<const std::string> labels() const {
    return of_rows ? table->row_labels : table->column_labels;
  }
  [[nodiscard]] double at(std::size_t line, std::size_t place) const {
    return of_rows ? table->at(line, place) : table->at(place, line);
  }
  [[nodiscard]] bool is_open(const read_options& options) const {
    return !labels().empty() && (of_rows ? options.rows : options.columns).keep.empty();
  }
};

/// Lines [first, end) of one side.
struct stretch {
  std::size_t first;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - first; }
  [[nodiscard]] stretch sample() const { return {first, std::min(end, first + 32)}; }
  [[nodiscard]] std::span<const std::string> of(std::span<const std::string> labels) const {
    return labels.empty() ? labels : labels.subspan(first, size());
  }
  [[nodiscard]] line_numbers outside(std::size_t lines) const {
    line_numbers rest = all_lines(first);
    for (std::size_t line = end; line < lines; ++line) rest.push_back(line);
    return rest;
  }
};

struct finding {
  bool of_rows;
  line_numbers lines;
  std::string reason;
  double chance;
};

/// Which statistic of the `core` lines `line` is, at every place `across`. `weights` are the
/// probabilities of the core lines, if there are any.
[[nodiscard]] std::optional<std::size_t> statistic_of(side lines, std::size_t line, stretch core,
                                                      stretch across,
                                                      std::span<const double> weights = {});

/// The margins of one side do not sum up those of the other, so the two are sought together. Of
/// the cores that fit, the least likely to be chance wins, and then the smallest.
[[nodiscard]] std::vector<finding> find_margins(const draft& table, std::array<bool, 2> is_open,
                                                const std::array<std::vector<double>, 2>& weights);

}  // namespace saddlepoint::readers::margins
