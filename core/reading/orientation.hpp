// Makes the row player minimise, as the algorithms always have it.
#pragma once

#include <span>

#include "core/key.hpp"
#include "core/source.hpp"

namespace saddlepoint::core {

/// For a row player who maximises, every key is complemented on its way in, which reverses the
/// order, and again on its way out.
struct orientation {
  key mask;

  explicit orientation(bool maximise) : mask(maximise ? ~key{0} : 0) {}

  scaled_key turned(scaled_key value) const { return {value.key ^ mask, value.scale}; }
  void turn(std::span<key> keys) const {
    if (mask == 0) return;
    for (key& each : keys) each = ~each;
  }

  /// The order of two turned entries whose scales differ.
  [[gnu::noinline]] bool less(const source& entries, scaled_key x, scaled_key y) const {
    return mask == 0 ? entries.less(x, y) : entries.less(turned(y), turned(x));
  }
};

}  // namespace saddlepoint::core
