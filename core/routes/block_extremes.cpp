#include "core/routes/block_extremes.hpp"

#include <algorithm>
#include <type_traits>

#include "core/memory/elements.hpp"
#include "saddlepoint/detail/scan/fold_matrix.hpp"

namespace saddlepoint::core {
namespace {

template <class Stored, bool Swapped>
void convert_run(const std::byte* from, std::ptrdiff_t step, std::size_t count,
                 decoded<Stored>* __restrict to) {
  constexpr std::size_t group = 16;  // A fixed count and step let the compiler use vectors.
  std::size_t k = 0;
  for (; step == sizeof(Stored) && k + group <= count; k += group) {
    for (std::size_t p = 0; p < group; ++p)
      to[k + p] = load<Stored, Swapped>(from + (k + p) * sizeof(Stored));
  }
  for (; k < count; ++k)
    to[k] = load<Stored, Swapped>(from + static_cast<std::ptrdiff_t>(k) * step);
}

// For entries that vectors cannot take where they lie. It converts and folds a patch at a time,
// which stays in the cache. False if it met a NaN.
template <class Stored, class T>
bool fold_converted(const block& entries, T* maxima, T* minima, detail::meter& counter) {
  constexpr std::size_t patch_entries = std::size_t{1} << 14;
  constexpr std::size_t widest_patch = patch_entries / 4;
  std::fill_n(maxima, entries.rows, detail::identity_of<T>(true));
  std::fill_n(minima, entries.cols, detail::identity_of<T>(false));
  const bool by_rows = entries.runs_along_rows();
  const block a = by_rows ? entries : entries.transposed();
  const auto convert = a.swapped ? convert_run<Stored, true> : convert_run<Stored, false>;
  const std::size_t width = std::min(a.cols, widest_patch);
  const std::size_t height = std::min(a.rows, patch_entries / width);
  const detail::buffer<T> patch(height * width);
  for (std::size_t top = 0; top < a.rows; top += height) {
    for (std::size_t left = 0; left < a.cols; left += width) {
      const detail::strip<T> part{patch.data(), std::min(height, a.rows - top),
                                  std::min(width, a.cols - left),
                                  static_cast<std::ptrdiff_t>(width), 1};
      for (std::size_t k = 0; k < part.lines; ++k) {
        convert(a.address({top + k, left}), a.column_stride, part.length, patch.data() + k * width);
      }
      const bool clean = by_rows ? detail::fold<true>(part, maxima + top, minima + left)
                                 : detail::fold<false>(part, minima + top, maxima + left);
      if (!clean) return false;
      counter.count(part.lines * part.length, top + left == 0 ? 1 : 0);
    }
  }
  return true;
}

template <class Stored>
bool fold_to_keys(const block& a, key mask, key* row_keys, key* column_keys,
                  detail::meter& counter) {
  using T = decoded<Stored>;
  const detail::buffer<T> maxima(std::max(a.rows, detail::tiny_length));
  const detail::buffer<T> minima(std::max(a.cols, detail::tiny_length));
  const bool clean =
      a.is_native()
          ? detail::fold_dense<true>(as_dense<T>(a), maxima.data(), minima.data(), counter)
          : fold_converted<Stored>(a, maxima.data(), minima.data(), counter);
  // Booleans were folded as bytes, which `decode` maps in order.
  using folded = std::conditional_t<std::is_same_v<Stored, stored_bool>, stored_bool, T>;
  const auto key_of = [mask](T x) { return to_key(decode(static_cast<folded>(x))) ^ mask; };
  std::transform(maxima.data(), maxima.data() + a.rows, row_keys, key_of);
  std::transform(minima.data(), minima.data() + a.cols, column_keys, key_of);
  return clean;
}

// The first place of row i, from `first` on, where `test` holds; else the length of the row.
template <class Test>
std::size_t find_in_row(const block& a, std::size_t i, std::size_t first, Test test) {
  return with_stored_type(a.type, [&]<class Stored>(Stored) {
    const std::byte* const row = a.address({i, 0});
    std::size_t j = first;
    for (; j < a.cols; ++j) {
      const std::byte* const at = row + static_cast<std::ptrdiff_t>(j) * a.column_stride;
      if (test(a.swapped ? load<Stored, true>(at) : load<Stored, false>(at))) break;
    }
    return j;
  });
}

std::size_t find_key(const block& a, std::size_t i, std::size_t first, key wanted) {
  return find_in_row(a, i, first, [wanted](auto x) { return to_key(x) == wanted; });
}

[[gnu::cold]] void name_nan(const block& a, cell corner) {
  for (std::size_t i = 0; i < a.rows; ++i) {
    const std::size_t j = find_in_row(a, i, 0, [](auto x) { return detail::is_nan(x); });
    if (j < a.cols) detail::throw_nan({corner.row + i, corner.column + j});
  }
}

}  // namespace

// In the reverse order, rows want the minima, which are those of the columns of the transpose.
block_extremes::block_extremes(const block& entries, cell corner, key mask, detail::meter& counter)
    : entries_(entries), mask_(mask), row_max_(entries.rows), column_min_(entries.cols) {
  const block a = mask == 0 ? entries : entries.transposed();
  key* const maxima = mask == 0 ? row_max_.data() : column_min_.data();
  key* const minima = mask == 0 ? column_min_.data() : row_max_.data();
  const auto fold =
      with_stored_type(a.type, []<class Stored>(Stored) { return &fold_to_keys<Stored>; });
  if (!fold(a, mask, maxima, minima, counter)) name_nan(entries, corner);
}

// A second look at memory that was just scanned is not counted as a read.
std::size_t block_extremes::position_of_max(std::size_t i) const {
  return std::min(find_key(entries_, i, 0, row_max_[i] ^ mask_), cols() - 1);
}

bool block_extremes::is_strict(cell at) const {
  const auto holds_it_once = [value = row_max_[at.row] ^ mask_](const block& a, std::size_t line) {
    return find_key(a, line, find_key(a, line, 0, value) + 1, value) == a.cols;
  };
  return holds_it_once(entries_, at.row) && holds_it_once(entries_.transposed(), at.column);
}

}  // namespace saddlepoint::core
