// Selection in worst-case linear time, which std::nth_element does not promise.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

namespace saddlepoint::detail {

template <class T, class Compare>
void select_nth(std::span<T> items, std::size_t nth, Compare less);

template <class T, class Compare>
void insertion_sort(std::span<T> items, Compare& less) {
  for (std::size_t i = 1; i < items.size(); ++i) {
    for (std::size_t j = i; j > 0 && less(items[j], items[j - 1]); --j) {
      std::swap(items[j], items[j - 1]);
    }
  }
}

template <class T, class Compare>
std::size_t median_of_three(std::span<T> items, std::size_t x, std::size_t y, std::size_t z,
                            Compare& less) {
  if (less(items[y], items[x])) std::swap(x, y);
  if (!less(items[z], items[y])) return y;
  return less(items[z], items[x]) ? x : z;
}

/// The position of a pivot that is cheap and usually good.
template <class T, class Compare>
std::size_t sampled_pivot(std::span<T> items, Compare& less) {
  constexpr std::size_t ninther_from = 64;
  const std::size_t n = items.size();
  if (n < ninther_from) {
    return median_of_three(items, n / 4, n / 2, n - 1 - (n / 4), less);
  }
  const std::size_t step = n / 9;
  const auto third = [&](std::size_t k) {
    const std::size_t first = (step / 2) + (k * step);
    return median_of_three(items, first, first + (3 * step), first + (6 * step), less);
  };
  const std::size_t x = third(0);
  const std::size_t y = third(1);
  return median_of_three(items, x, y, third(2), less);
}

/// The position of a pivot with 3/10 of the items, less O(1), on each side of it or tied with it.
template <class T, class Compare>
std::size_t median_of_medians(std::span<T> items, Compare& less) {
  const std::size_t groups = items.size() / 5;
  for (std::size_t k = 0; k < groups; ++k) {
    insertion_sort(items.subspan(5 * k, 5), less);
    std::swap(items[k], items[(5 * k) + 2]);
  }
  select_nth(items.first(groups), groups / 2, less);
  return groups / 2;
}

/// Leaves the item of rank `nth` at that position, with none greater before it and none less after.
///
/// Quickselect, but a step that discards less than an eighth is followed by one that must discard
/// 3/10: it pivots on the median of medians, and sets the items tied with the pivot aside.
template <class T, class Compare>
void select_nth(std::span<T> items, std::size_t nth, Compare less) {
  constexpr std::size_t sorted_up_to = 5;
  bool careful = false;
  while (items.size() > sorted_up_to) {
    const std::size_t before = items.size();
    const std::size_t chosen =
        careful ? median_of_medians(items, less) : sampled_pivot(items, less);
    std::swap(items.front(), items[chosen]);
    const auto pivot = std::partition(items.begin() + 1, items.end(),
                                      [&](const T& x) { return less(x, items.front()); }) -
                       1;
    std::iter_swap(items.begin(), pivot);

    const auto below = static_cast<std::size_t>(pivot - items.begin());
    if (nth < below) {
      items = items.first(below);
    } else {
      const auto ties_end = careful ? std::partition(pivot + 1, items.end(),
                                                     [&](const T& x) { return !less(*pivot, x); })
                                    : pivot + 1;
      const auto placed = static_cast<std::size_t>(ties_end - items.begin());
      if (nth < placed) return;
      items = items.subspan(placed);
      nth -= placed;
    }
    careful = !careful && 8 * (before - items.size()) < before;
  }
  insertion_sort(items, less);
}

}  // namespace saddlepoint::detail
