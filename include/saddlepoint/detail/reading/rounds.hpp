// What the views share of a *round*: reads that do not depend on each other, asked for by `gather`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

// The places of a round that goes along one line, from position `first` on.
template <class Axis>
struct along_line {
  std::size_t line;
  std::size_t first = 0;

  cell operator()(std::size_t k) const { return Axis::at(line, first + k); }
};

template <class Place>
inline constexpr bool is_along_line = false;
template <class Axis>
inline constexpr bool is_along_line<along_line<Axis>> = true;

// A round pauses after each *stretch* of this many cells, and after its last cell. Work that is put
// off until then finds its data in the cache, and leaves the loop that reads short.
inline constexpr std::size_t stretch = 256;

struct no_pause {
  void operator()(std::size_t /*begin*/, std::size_t /*end*/) const {}
};

template <class Pause>
[[gnu::always_inline]] inline void pause_if_due(std::size_t visited, std::size_t count,
                                                Pause& pause) {
  if (visited % stretch == 0 || visited == count) pause((visited - 1) / stretch * stretch, visited);
}

// `gather` for a view that reads up to `block.size()` cells at a time. `read(size, starts_round)`
// returns the values of the first `size` cells of `block`.
template <class Read, class Place, class Visit, class Pause>
[[gnu::always_inline]] inline void gather_in_blocks(std::size_t count, std::span<cell> block,
                                                    Read read, Place& place, Visit& visit,
                                                    Pause& pause) {
  for (std::size_t first = 0; first < count; first += block.size()) {
    const std::size_t size = std::min(block.size(), count - first);
    for (std::size_t k = 0; k < size; ++k) block[k] = place(first + k);
    const auto& values = read(size, first == 0);
    for (std::size_t k = 0; k < size; ++k) {
      visit(first + k, block[k], values[k]);
      pause_if_due(first + k + 1, count, pause);
    }
  }
}

}  // namespace saddlepoint::detail
