// A hash table from doubles to details. One table for all would miss the cache at every step, so
// the elements are first dealt into buckets, each small enough for a table in the cache.

#include "readers/numbers/collisions.hpp"

#include "readers/bytes/large_vector.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <numeric>
#include <vector>

namespace saddlepoint::readers {
namespace {

/// An entry is 39 bits of the hash of a double, a bit that keeps it from being 0, and the detail.
constexpr unsigned detail_bits = 24;
constexpr std::uint64_t detail_mask = (std::uint64_t{1} << detail_bits) - 1;
constexpr std::size_t bucket_size = 16'384;
constexpr std::size_t most_buckets = 1024;

std::uint64_t hash_of(double value) {
  constexpr std::uint64_t odd = 0x9E37'79B9'7F4A'7C15;
  auto bits = std::bit_cast<std::uint64_t>(value);
  bits = (bits ^ (bits >> 32U)) * odd;
  bits = (bits ^ (bits >> 29U)) * odd;
  return bits ^ (bits >> 32U);
}

/// The top bits of a hash, scaled to [0, size).
std::size_t home_of(std::uint64_t hash, std::size_t size) {
  __extension__ using wide = unsigned __int128;
  return static_cast<std::size_t>((wide{hash} * size) >> 64U);
}

bool differ_only_in_detail(std::span<const std::uint64_t> entries,
                           std::vector<std::uint64_t>& slots) {
  // A sparse table makes the probing loop predictable.
  slots.assign(entries.size() + std::min(4 * entries.size(), 4 * bucket_size) + entries.size() / 4,
               0);
  for (const std::uint64_t entry : entries) {
    std::size_t slot = home_of(entry & ~detail_mask, slots.size());
    while (slots[slot] != 0 && slots[slot] != entry) {
      if ((slots[slot] ^ entry) <= detail_mask) {
        return true;
      }
      slot = slot + 1 == slots.size() ? 0 : slot + 1;
    }
    slots[slot] = entry;
  }
  return false;
}

}  // namespace

bool may_collide(std::span<const double> doubles, std::span<const std::uint32_t> details) {
  const std::size_t buckets = std::min(doubles.size() / bucket_size + 1, most_buckets);
  std::vector<std::size_t> starts(buckets + 1);
  for (const double value : doubles) {
    ++starts[home_of(hash_of(value), buckets)];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  // Filling each bucket from its back turns the ends of the buckets into their starts.
  large_vector<std::uint64_t> entries(doubles.size());
  for (std::size_t i = 0; i < doubles.size(); ++i) {
    if (details[i] > detail_mask) {
      return true;
    }
    const std::uint64_t hash = hash_of(doubles[i]);
    entries[--starts[home_of(hash, buckets)]] = ((hash | 1U) << detail_bits) | details[i];
  }

  std::vector<std::uint64_t> slots;
  for (std::size_t k = 0; k < buckets; ++k) {
    if (differ_only_in_detail(std::span(entries).subspan(starts[k], starts[k + 1] - starts[k]),
                              slots)) {
      return true;
    }
  }
  return false;
}

}  // namespace saddlepoint::readers
