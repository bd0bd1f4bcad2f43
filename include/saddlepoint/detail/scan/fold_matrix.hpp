// Applies `fold` to a matrix in memory, in the way that suits its size and layout.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/common/nan.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/scan/fold.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail {

// Whether rows are the lines to walk along.
template <class T>
bool runs_along_rows(const dense_view<T>& a) {
  if (a.rows() == 1 || a.cols() == 1) return a.rows() == 1;
  return std::abs(a.column_stride()) <= std::abs(a.row_stride());
}

template <class T>
strip<T> rows_of(const dense_view<T>& a, bool fresh = false) {
  return {a.data(), a.rows(), a.cols(), a.row_stride(), a.column_stride(), fresh};
}

inline constexpr std::size_t tiny_length = 4;

// For a matrix within `tiny_length`, where setting up a loop would cost more than running it. The
// last row and column are repeated to fill a square, so there is no branch, and all `tiny_length`
// places of both outputs are written. False if it met a NaN.
template <bool RowMax, class T>
[[gnu::always_inline]] inline bool fold_tiny(const dense_view<T> a, T* rows, T* columns) {
  std::array<T, tiny_length> crossing;
  crossing.fill(identity_of<T>(!RowMax));
  bool nan = false;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < tiny_length; ++i) {
    std::array<T, tiny_length> x;
#pragma GCC unroll 4
    for (std::size_t j = 0; j < tiny_length; ++j) {
      x[j] = a(std::min(i, a.rows() - 1), std::min(j, a.cols() - 1));
      keep<!RowMax>(crossing[j], x[j]);
    }
    nan |= either_is_nan(x[0], x[1]);
    nan |= either_is_nan(x[2], x[3]);
    keep<RowMax>(x[0], x[1]);
    keep<RowMax>(x[2], x[3]);
    keep<RowMax>(x[0], x[2]);
    rows[i] = x[0];
  }
  std::memcpy(columns, crossing.data(), sizeof crossing);
  return !nan;
}

// Writes the extremes of a matrix that is too small for threads. Both outputs need at least
// `tiny_length` places. False if it met a NaN.
template <bool RowMax, class T>
[[gnu::always_inline]] inline bool fold_small(const dense_view<T>& a, T* rows, T* columns) {
  if (a.rows() <= tiny_length && a.cols() <= tiny_length)
    return fold_tiny<RowMax>(a, rows, columns);
  return runs_along_rows(a) ? fold<RowMax>(rows_of(a, true), rows, columns)
                            : fold<!RowMax>(rows_of(transposed(a), true), columns, rows);
}

// For a saddlepoint: whether its value stands nowhere else in its row or column.
template <class T>
bool is_untied(const dense_view<T> a, cell at) {
  const T value = a(at.row, at.column);
  const auto holds_it_once = [value](const T* first, std::size_t length, std::ptrdiff_t step) {
    bool seen = false;
    for (std::ptrdiff_t offset = 0; length-- > 0; offset += step) {
      if (first[offset] != value) continue;
      if (std::exchange(seen, true)) return false;
    }
    return true;
  };
  return holds_it_once(&a(at.row, 0), a.cols(), a.column_stride()) &&
         holds_it_once(&a(0, at.column), a.rows(), a.row_stride());
}

// Names the NaN that a fold met. `corner` is where `tile` stands in the whole matrix.
template <class M>
[[gnu::cold]] void reject_any_nan(const M& tile, cell corner) {
  for (std::size_t i = 0; i < row_count(tile); ++i) {
    for (std::size_t j = 0; j < column_count(tile); ++j) {
      reject_nan(tile(i, j), {corner.row + i, corner.column + j});
    }
  }
}

// `fold` in pieces of about 1 MiB, shared among threads. Each keeps its own `across`. The outputs
// are overwritten.
template <class T>
[[gnu::noinline]] bool fold_in_pieces(const strip<T>& in, bool max, T* along, T* across,
                                      meter& counter) {
  constexpr std::size_t piece_entries = (std::size_t{1} << 20) / sizeof(T);
  const std::size_t piece_lines = 4 * (piece_entries / 4 / in.length + 1);
  const std::size_t pieces = (in.lines + piece_lines - 1) / piece_lines;
  const auto workers = static_cast<unsigned>(std::min<std::size_t>(
      pieces, threads_for_memory(in.lines * in.length * sizeof(T), counter.settings().threads)));
  // The padding keeps two threads off one cache line.
  const std::size_t pitch = in.length + 128 / sizeof(T);
  const buffer<T> spare((workers - 1) * pitch);
  std::fill_n(spare.data(), (workers - 1) * pitch, identity_of<T>(!max));
  std::fill_n(along, in.lines, identity_of<T>(max));
  std::fill_n(across, in.length, identity_of<T>(!max));
  const auto fold_strip = max ? fold<true, T> : fold<false, T>;
  shared_count pieces_with_nan;

  share_pieces(pieces, workers, counter, [&](unsigned worker, std::size_t piece) {
    const std::size_t first = piece * piece_lines;
    strip<T> part = in;
    part.data = in.line(first);
    part.lines = std::min(piece_lines, in.lines - first);
    T* const own = worker == 0 ? across : spare.data() + worker * pitch - in.length;
    if (!fold_strip(part, along + first, own)) pieces_with_nan.fetch_add(1);
    return part.lines * part.length;
  });
  for (unsigned worker = 1; worker < workers; ++worker) {
    const T* const own = spare.data() + worker * pitch - in.length;
    for (std::size_t p = 0; p < in.length; ++p) {
      across[p] = max ? std::min(across[p], own[p]) : std::max(across[p], own[p]);
    }
  }
  return pieces_with_nan.exchange(0) == 0;
}

// `fold_small` for a matrix of any size but 0. It counts the entries.
template <bool RowMax, class T>
[[gnu::always_inline]] inline bool fold_dense(const dense_view<T>& a, T* rows, T* columns,
                                              meter& counter) {
  constexpr std::size_t small_length = 256;
  if (a.rows() <= small_length && a.cols() <= small_length) {
    counter.count(a.rows() * a.cols());
    return fold_small<RowMax>(a, rows, columns);
  }
  return runs_along_rows(a)
             ? fold_in_pieces(rows_of(a), RowMax, rows, columns, counter)
             : fold_in_pieces(rows_of(transposed(a)), !RowMax, columns, rows, counter);
}

}  // namespace saddlepoint::detail
