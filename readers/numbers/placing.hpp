// Where a number that the user typed stands among the keys of machine numbers.
#pragma once

#include <string_view>

#include "core/key.hpp"

namespace saddlepoint::readers {

/// Among integers the place is exact. Among floats it is that of the nearest double, so that a
/// printed value finds its entry. Throws input_error.
[[nodiscard]] core::key_position place_in_scale(std::string_view text, core::scale machine_scale);

}  // namespace saddlepoint::readers
