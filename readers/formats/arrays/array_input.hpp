// An array of machine numbers, as an input.
#pragma once

#include <memory>
#include <string_view>

#include "readers/input.hpp"
#include "readers/selection.hpp"

namespace saddlepoint::readers {

[[nodiscard]] std::unique_ptr<input> input_of(stored_array array, std::string_view format_name);

/// Evenly spaced lines stay where they lie, and others are copied.
void select_lines(stored_array& array, const read_options& options, const cell_range& range);

}  // namespace saddlepoint::readers
