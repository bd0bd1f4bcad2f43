#pragma once

#include "core/memory/machine_memory.hpp"

#include <cstddef>
#include <string_view>

namespace saddlepoint::readers {

/// Throws an input_error about `what` if it needs more than `limit` bytes. The need is a double, so
/// that a product of sizes from a hostile header cannot wrap round.
void require_memory(double bytes, std::string_view what,
                    std::size_t limit = core::machine_memory());

}  // namespace saddlepoint::readers
