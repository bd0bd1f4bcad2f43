// Whether the strict saddlepoint has a given value.
#pragma once

#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/algorithms/staircase.hpp"

namespace saddlepoint::core {

/// For a source of one scale. The verdict is meant in the order of the numbers, whoever minimises.
/// If `traced`, the two paths are walked again, which is no part of the cost.
value_trace<scaled_key> test_value(source& entries, key_position value, bool traced,
                                   const settings& asked);

}  // namespace saddlepoint::core
