// The C++ type behind each `element`, for the few loops that are compiled for every one.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "core/memory/block.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::core {

// The two stored types that are not C++ numbers.
enum class stored_bool : std::uint8_t {};
enum class stored_half : std::uint16_t {};

template <class Number>
Number decode(Number stored) {
  return stored;
}

inline std::uint8_t decode(stored_bool stored) { return stored == stored_bool{} ? 0 : 1; }

// IEEE binary16: a sign, 5 bits of exponent with bias 15, and 10 bits of fraction. It selects with
// masks, so that a loop of it takes vectors.
inline float decode(stored_half stored) {
  const auto bits = static_cast<std::uint32_t>(stored);
  const auto magnitude = static_cast<std::int32_t>(bits & 0x7fff);
  const std::uint32_t subnormal = 0U - std::uint32_t{magnitude < 0x400};
  const std::uint32_t not_finite = 0U - std::uint32_t{magnitude >= 0x7c00};
  const auto small = std::bit_cast<std::uint32_t>(static_cast<float>(magnitude) * 0x1p-24F);
  const std::uint32_t normal = ((bits & 0x7fff) << 13) + ((127U - 15) << 23);
  return std::bit_cast<float>((bits & 0x8000) << 16 | (small & subnormal) | (normal & ~subnormal) |
                              (not_finite & 0x7f800000));
}

template <class Stored>
using decoded = decltype(decode(Stored{}));

template <class Word>
Word reverse_bytes(Word word) {
  if constexpr (sizeof(Word) == 2) {
    return static_cast<Word>(word << 8 | word >> 8);
  } else {
    using half = std::conditional_t<sizeof(Word) == 4, std::uint16_t, std::uint32_t>;
    constexpr int bits = 4 * sizeof(Word);
    return Word{reverse_bytes(static_cast<half>(word))} << bits |
           reverse_bytes(static_cast<half>(word >> bits));
  }
}

template <class Stored, bool Swapped>
decoded<Stored> load(const std::byte* address) {
  if constexpr (Swapped && sizeof(Stored) > 8) {
    std::array<std::byte, sizeof(Stored)> bytes;
    std::reverse_copy(address, address + sizeof(Stored), bytes.begin());
    return load<Stored, false>(bytes.data());
  } else if constexpr (Swapped && sizeof(Stored) > 1) {
    using word =
        std::conditional_t<sizeof(Stored) == 2, std::uint16_t,
                           std::conditional_t<sizeof(Stored) == 4, std::uint32_t, std::uint64_t>>;
    return decode(std::bit_cast<Stored>(reverse_bytes(load<word, false>(address))));
  } else {
    Stored stored;
    std::memcpy(&stored, address, sizeof stored);
    return decode(stored);
  }
}

// Calls `visit(Stored{})`. The type is not `extended`.
template <class Visit>
auto with_stored_type(element type, Visit visit) {
  switch (type) {
    case element::boolean:
      return visit(stored_bool{});
    case element::int8:
      return visit(std::int8_t{});  // NOLINT(bugprone-branch-clone)
    case element::int16:
      return visit(std::int16_t{});
    case element::int32:
      return visit(std::int32_t{});
    case element::int64:
      return visit(std::int64_t{});
    case element::uint8:
      return visit(std::uint8_t{});
    case element::uint16:
      return visit(std::uint16_t{});
    case element::uint32:
      return visit(std::uint32_t{});
    case element::uint64:
      return visit(std::uint64_t{});
    case element::float16:
      return visit(stored_half{});
    case element::float32:
      return visit(float{});
    default:
      return visit(double{});
  }
}

// A block that `is_native`, as the library takes it.
template <class T>
dense_view<T> as_dense(const block& entries) {
  constexpr auto size = static_cast<std::ptrdiff_t>(sizeof(T));
  return {static_cast<const T*>(entries.data), entries.rows, entries.cols,
          entries.row_stride / size, entries.column_stride / size};
}

}  // namespace saddlepoint::core
