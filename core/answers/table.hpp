// A matrix with its answer marked, apart from how it is drawn.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "core/answers/description.hpp"
#include "core/answers/line_names.hpp"
#include "core/source.hpp"

namespace saddlepoint::core {

enum class emphasis { plain, heading, line, answer };

struct table_cell {
  std::string text;  ///< It is safe for a terminal.
  emphasis weight = emphasis::plain;
};

/// Headings stand in the first row and column. Margins, if there are any, stand in the last.
struct table {
  std::vector<std::vector<table_cell>> cells;
  bool has_margins = false;
};

/// The lines that a table shows, with `gap` for those that it leaves out.
struct excerpt_of_matrix {
  static constexpr std::size_t gap = SIZE_MAX;

  /// At most `each` lines from either end of the rows, and of the columns.
  excerpt_of_matrix(cell shape, cell each, std::size_t longest);

  indices rows;
  indices columns;
  std::size_t longest_label;
};

using entry_lookup = std::function<datum(cell)>;

/// The probabilities, if there are any, stand in the margins.
table marked_table(const excerpt_of_matrix& shown, const entry_lookup& entry, const naming& names,
                   const marks& marked);

/// A whole matrix as a textbook prints it: with its saddlepoints marked, and the worst entry of
/// each line in the margins. Part of a matrix, or one with a NaN, is left plain. The source has
/// one scale.
table textbook_table(const excerpt_of_matrix& shown, source& entries, const naming& names,
                     bool maximise);

}  // namespace saddlepoint::core
