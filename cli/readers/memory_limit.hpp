#pragma once

#include <cstddef>
#include <string_view>

namespace saddlepoint::cli {

/// The least of the physical memory, the container's limit and the address-space limit, in bytes.
[[nodiscard]] std::size_t machine_memory();

/// Throws an input_error about `what` if it needs more than `limit` bytes. The need is a double, so
/// that a product of sizes from a hostile header cannot wrap round.
void require_memory(double bytes, std::string_view what, std::size_t limit = machine_memory());

}  // namespace saddlepoint::cli
