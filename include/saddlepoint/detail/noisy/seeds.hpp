// The seed of each sample. It depends on the cell and on how many samples that has had, and on
// nothing else that happens in a run, so a run can be replayed from stored samples.
#pragma once

#include <cstdint>

namespace saddlepoint::detail::noisy {

// One step of SplitMix64 (Steele, Lea and Flood).
constexpr std::uint64_t stirred(std::uint64_t state, std::uint64_t more) {
  std::uint64_t x = state + (more + 1) * 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

// For each key a permutation of the numbers below 2³¹, which any simulator takes as a seed. Every
// step can be undone, so no cell has a seed twice before it has had them all.
constexpr std::uint32_t seed_of(std::uint64_t cell_key, std::uint64_t number) {
  constexpr std::uint32_t mask = 0x7fffffff;
  auto x = static_cast<std::uint32_t>(number + cell_key) & mask;
  x = ((x ^ (x >> 16)) * 0x1ce4e5b9U + static_cast<std::uint32_t>(cell_key >> 32)) & mask;
  x = ((x ^ (x >> 15)) * 0x133111ebU) & mask;
  return x ^ (x >> 16);
}

}  // namespace saddlepoint::detail::noisy
