#pragma once

#include "readers/text/document.hpp"
#include "readers/text/input_matrix.hpp"

namespace saddlepoint::readers {

/// A table in which each line is a row, a column and a value. Throws input_error.
[[nodiscard]] input_matrix read_long_table(document& input);

}  // namespace saddlepoint::readers
