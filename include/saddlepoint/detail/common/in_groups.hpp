// A loop whose stores go where its loads tell them.
#pragma once

#include <cstddef>

namespace saddlepoint::detail {

// Calls `store(load(k))` for each k of [begin, end), but makes several loads before their stores.
// Where speculative store bypass is off, as on many virtual machines, every load waits for the
// addresses of all earlier stores, and the plain loop is several times slower.
template <class Load, class Store>
[[gnu::always_inline]] inline void in_groups(std::size_t begin, std::size_t end, Load load,
                                             Store store) {
  for (; begin + 4 <= end; begin += 4) {
    auto first = load(begin);
    auto second = load(begin + 1);
    auto third = load(begin + 2);
    auto fourth = load(begin + 3);
    store(first);
    store(second);
    store(third);
    store(fourth);
  }
  for (; begin < end; ++begin) store(load(begin));
}

}  // namespace saddlepoint::detail
