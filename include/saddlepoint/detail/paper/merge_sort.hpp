// The sort behind the baseline. std::sort makes a fifth more comparisons on random input, and far
// more on the valley that is the diagonal of a smooth saddle; std::stable_sort allocates each time.
#pragma once

#include <cstddef>
#include <vector>

namespace saddlepoint::detail {

/// Merges the sorted halves of `from`, the first of ⌊n/2⌋ items, in n − 1 comparisons.
///
/// It works from both ends at once, so that two comparisons are in flight, and no branch depends on
/// them. Neither end takes more than ⌊n/2⌋ steps, so neither reads past a half.
template <class T, class Compare>
void merge_halves(const T* from, T* to, std::size_t n, Compare& less) {
  const T* left = from;
  const T* right = from + n / 2;
  const T* left_end = right;
  const T* right_end = from + n;
  T* to_end = to + n;
  const auto take_least = [&] {
    const auto from_right = less(*right, *left) ? std::ptrdiff_t{1} : 0;
    *to++ = left[(right - left) * from_right];
    right += from_right;
    left += 1 - from_right;
  };
  for (std::size_t steps = (n - 1) / 2; steps > 0; --steps) {
    take_least();
    const auto from_left = less(right_end[-1], left_end[-1]) ? std::ptrdiff_t{1} : 0;
    *--to_end = right_end[(left_end - right_end) * from_left - 1];
    left_end -= from_left;
    right_end -= 1 - from_left;
  }
  if (n % 2 == 0) take_least();
  *to = *(left < left_end ? left : right);
}

/// Both ranges start with the same n items. `to` ends sorted, and `from` is spent.
template <class T, class Compare>
void merge_sort_into(T* from, T* to, std::size_t n, Compare& less) {
  const std::size_t half = n / 2;
  if (half > 1) merge_sort_into(to, from, half, less);
  if (n - half > 1) merge_sort_into(to + half, from + half, n - half, less);
  if (n > 1) merge_halves(from, to, n, less);
}

/// Sorts in at most n⌈lg n⌉ − n + 1 comparisons. `scratch` is left empty, with its memory.
template <class T, class Compare>
void merge_sort(std::vector<T>& items, std::vector<T>& scratch, Compare less) {
  scratch = items;
  merge_sort_into(scratch.data(), items.data(), items.size(), less);
  scratch.clear();
}

}  // namespace saddlepoint::detail
