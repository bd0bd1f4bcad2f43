// Every kind of entry maps to one key type, so that each algorithm is compiled once.
#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace saddlepoint::core {

/// Keys of one scale compare exactly as their entries do.
using key = std::int64_t;

/// What a key stands for. A source may make up further scales, and then orders them itself.
enum class scale : std::int64_t {
  mixed,    ///< Not a scale: said of several keys that do not share one.
  real,     ///< A double.
  integer,  ///< An int64.
  natural,  ///< A uint64.
  first_free,
};

/// An entry of any kind: its key, and the scale that gives the key its meaning.
struct scaled_key {
  core::key key;
  core::scale scale;
};

/// Room for the keys of some cells. Whoever fills it returns the scale that they share, or else
/// returns `scale::mixed` and fills `scales` too.
struct key_space {
  key* keys;
  scale* scales;

  scaled_key at(std::size_t k, scale shared) const {
    return {keys[k], shared == scale::mixed ? scales[k] : shared};
  }
};

inline constexpr key sign_bit = std::numeric_limits<key>::min();

template <class T>
inline constexpr scale scale_of = std::floating_point<T>           ? scale::real
                                  : std::same_as<T, std::uint64_t> ? scale::natural
                                                                   : scale::integer;

/// Both zeros get the key 0. A NaN gets a key that has no meaning in the order.
template <class T>
key to_key(T value) {
  if constexpr (scale_of<T> == scale::real) {
    const auto bits = std::bit_cast<key>(static_cast<double>(value));
    const key negative = bits >> 63;  // Negates the magnitude without a branch.
    return ((bits & ~sign_bit) ^ negative) - negative;
  } else if constexpr (scale_of<T> == scale::natural) {
    return static_cast<key>(value) ^ sign_bit;
  } else {
    return value;
  }
}

/// Calls `visit` with the double, uint64 or int64 that a key of one of those scales stands for.
template <class Visit>
auto with_machine_number(scaled_key value, Visit visit) {
  if (value.scale == scale::real) {
    return visit(std::bit_cast<double>(value.key < 0 ? sign_bit - value.key : value.key));
  }
  if (value.scale == scale::natural) return visit(static_cast<std::uint64_t>(value.key ^ sign_bit));
  return visit(value.key);
}

inline bool is_machine_scale(scale kind) { return kind > scale::mixed && kind < scale::first_free; }

/// The place of any number among the keys of one scale: at `nearby`, or just below or above it.
struct key_position {
  key nearby;
  int offset = 0;  ///< -1, 0 or 1.

  friend auto operator<=>(const key_position&, const key_position&) = default;
};

}  // namespace saddlepoint::core
