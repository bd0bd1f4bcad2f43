// A matrix that was parsed from text, as an input.
#pragma once

#include <memory>
#include <string_view>

#include "readers/input.hpp"

namespace saddlepoint::readers {

[[nodiscard]] std::unique_ptr<input> input_of(input_matrix matrix, std::string_view format_name);

}  // namespace saddlepoint::readers
