#include "collisions.hpp"

#include "large_vector.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

namespace saddlepoint::cli {
namespace {

/// An entry is the top 40 bits of the hash of a double, then its detail. It is never 0.
constexpr std::uint64_t detail_mask = (std::uint64_t{1} << 24U) - 1;
/// How far ahead memory is fetched, so that the cache misses overlap.
constexpr std::size_t lookahead = 32;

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

/// The entries of all repeated doubles, and of a few others. Two Bloom filters find them with no
/// unpredictable branch, in a third of the memory that a table of all doubles would take.
large_vector<std::uint64_t> repeated_entries(std::span<const double> doubles,
                                             std::span<const std::uint32_t> details) {
  struct filter_word {
    std::uint64_t once, twice;
  };
  constexpr std::size_t doubles_per_word = 4;
  large_vector<filter_word> filter(doubles.size() / doubles_per_word + 1);
  const auto for_each_double = [&](auto visit) {
    for (std::size_t i = 0; i < doubles.size(); ++i) {
      if (i + lookahead < doubles.size()) {
        __builtin_prefetch(&filter[home_of(hash_of(doubles[i + lookahead]), filter.size())]);
      }
      const std::uint64_t hash = hash_of(doubles[i]);
      const auto bit = [hash](unsigned shift) {
        return std::uint64_t{1} << ((hash >> shift) % 64);
      };
      visit(i, hash, filter[home_of(hash, filter.size())], bit(0) | bit(6) | bit(12));
    }
  };

  for_each_double(
      [](std::size_t /*i*/, std::uint64_t /*hash*/, filter_word& word, std::uint64_t bits) {
        word.twice |= bits * static_cast<std::uint64_t>((word.once & bits) == bits);
        word.once |= bits;
      });
  large_vector<std::uint64_t> entries;
  entries.reserve(doubles.size());
  for_each_double(
      [&](std::size_t i, std::uint64_t hash, const filter_word& word, std::uint64_t bits) {
        if ((word.twice & bits) == bits) {
          entries.push_back((hash & ~detail_mask) | (detail_mask + 1) | details[i]);
        }
      });
  return entries;
}

}  // namespace

bool may_collide(std::span<const double> doubles, std::span<const std::uint32_t> details) {
  if (std::ranges::any_of(details, [](std::uint32_t detail) { return detail > detail_mask; })) {
    return true;
  }
  const large_vector<std::uint64_t> entries = repeated_entries(doubles, details);
  large_vector<std::uint64_t> slots(entries.size() + entries.size() / 4 + 1);
  const auto home = [&](std::size_t i) { return home_of(entries[i] & ~detail_mask, slots.size()); };
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (i + lookahead < entries.size()) {
      __builtin_prefetch(&slots[home(i + lookahead)]);
    }
    std::size_t slot = home(i);
    while (slots[slot] != 0 && (slots[slot] ^ entries[i]) > detail_mask) {
      slot = slot + 1 == slots.size() ? 0 : slot + 1;
    }
    if (slots[slot] != 0 && slots[slot] != entries[i]) {
      return true;
    }
    slots[slot] = entries[i];
  }
  return false;
}

}  // namespace saddlepoint::cli
