// Many small games of one shape.
#pragma once

#include <cstddef>
#include <span>

#include "core/memory/block.hpp"
#include "core/settings.hpp"

namespace saddlepoint::core {

/// `find_each` on `count` blocks like `first`, each `stride` bytes after the one before. They are
/// all native. `answers` receives a `game_answer` of their type for each, booleans as bytes.
void find_each(const block& first, std::size_t count, std::ptrdiff_t stride,
               std::span<std::byte> answers, const settings& asked);

}  // namespace saddlepoint::core
