#include "core/memory/block.hpp"

#include <array>
#include <cstdlib>
#include <limits>

#include "core/memory/elements.hpp"
#include "saddlepoint/detail/common/nan.hpp"

namespace saddlepoint::core {
namespace {

// A long double is a sign and a magnitude in two words. The high word gives the scale, and the low
// one the key.
constexpr int extended_digits = std::numeric_limits<long double>::digits;
constexpr bool has_extended = extended_digits == 64 || extended_digits == 113;
constexpr std::uint64_t extended_sign = std::uint64_t{1} << (extended_digits == 64 ? 15 : 63);
constexpr std::size_t high_word = std::endian::native == std::endian::little ? 1 : 0;
constexpr auto first_free = static_cast<std::int64_t>(scale::first_free);

scaled_key from_extended(long double value) {
  std::array<std::uint64_t, 2> words{};
  std::memcpy(words.data(), &value, sizeof value);
  const auto high = static_cast<std::int64_t>(words[high_word] & (extended_sign - 1));
  const key low = to_key(words[1 - high_word]);
  return value < 0 ? scaled_key{~low, scale{~high}} : scaled_key{low, scale{high + first_free}};
}

// Nothing in the loop waits for an entry, so many cache misses are in flight at once.
template <class Stored, bool Swapped, class Address>
loaded load_keys(std::size_t count, Address address, key_space out) {
  constexpr bool is_extended = std::is_same_v<Stored, long double>;
  bool has_nan = false;
  for (std::size_t k = 0; k < count; ++k) {
    const auto value = load<Stored, Swapped>(address(k));
    has_nan |= detail::is_nan(value);
    if constexpr (is_extended) {
      const scaled_key both = from_extended(value);
      out.keys[k] = both.key;
      out.scales[k] = both.scale;
    } else {
      out.keys[k] = to_key(value);
    }
  }
  std::size_t first_nan = has_nan ? 0 : count;
  while (first_nan < count && !detail::is_nan(load<Stored, Swapped>(address(first_nan))))
    ++first_nan;
  return {is_extended ? scale::mixed : scale_of<decoded<Stored>>, first_nan};
}

template <class Address>
loaded load_any(const block& entries, std::size_t count, Address address, key_space out) {
  const auto load_as = [&]<class Stored>(Stored) {
    return entries.swapped ? load_keys<Stored, true>(count, address, out)
                           : load_keys<Stored, false>(count, address, out);
  };
  return entries.type == element::extended ? load_as(0.0L)
                                           : with_stored_type(entries.type, load_as);
}

}  // namespace

std::optional<element> element_of(char kind, std::size_t size) {
  if (kind == 'f' && size > 8 && size == sizeof(long double) && has_extended)
    return element::extended;
  if (size > 8 || !std::has_single_bit(size)) return std::nullopt;
  const auto sized = [size](element first, int first_lg) {
    return static_cast<element>(static_cast<int>(first) + std::countr_zero(size) - first_lg);
  };
  if (kind == 'b' && size == 1) return element::boolean;
  if (kind == 'i') return sized(element::int8, 0);
  if (kind == 'u') return sized(element::uint8, 0);
  if (kind == 'f' && size > 1) return sized(element::float16, 1);
  return std::nullopt;
}

std::size_t size_of(element type) {
  if (type == element::extended) return sizeof(long double);
  return with_stored_type(type, [](auto stored) { return sizeof stored; });
}

bool block::runs_along_rows() const {
  if (rows == 1 || cols == 1) return rows == 1;
  return std::abs(column_stride) <= std::abs(row_stride);
}

bool block::is_native() const {
  if (swapped || type == element::float16 || type == element::extended) return false;
  const auto offsets = reinterpret_cast<std::uintptr_t>(data) |
                       static_cast<std::uintptr_t>(row_stride | column_stride);
  return (offsets & (size_of(type) - 1)) == 0;
}

loaded load_cells(const block& entries, std::span<const cell> cells, key_space out) {
  const auto address = [entries, cells](std::size_t k) { return entries.address(cells[k]); };
  return load_any(entries, cells.size(), address, out);
}

loaded load_run(const block& entries, cell first, std::size_t count, key_space out) {
  const auto address = [start = entries.address(first), step = entries.column_stride](
                           std::size_t k) { return start + static_cast<std::ptrdiff_t>(k) * step; };
  return load_any(entries, count, address, out);
}

scaled_key zero_of(element type) {
  if (type == element::extended) return from_extended(0);
  return with_stored_type(type, []<class Stored>(Stored zero) {
    return scaled_key{to_key(decode(zero)), scale_of<decoded<Stored>>};
  });
}

long double to_extended(scaled_key value) {
  const auto high = static_cast<std::int64_t>(value.scale);
  std::array<std::uint64_t, 2> words{};
  words[high_word] = static_cast<std::uint64_t>(high < 0 ? ~high : high - first_free);
  words[1 - high_word] = static_cast<std::uint64_t>((high < 0 ? ~value.key : value.key) ^ sign_bit);
  long double magnitude = 0;
  std::memcpy(&magnitude, words.data(), sizeof magnitude);
  return high < 0 ? -magnitude : magnitude;
}

}  // namespace saddlepoint::core
