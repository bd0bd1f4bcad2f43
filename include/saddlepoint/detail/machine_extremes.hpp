// Row maxima and column minima of machine numbers in memory, with vectors and threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <vector>

#include "saddlepoint/detail/buffer.hpp"
#include "saddlepoint/detail/fold.hpp"
#include "saddlepoint/detail/meter.hpp"
#include "saddlepoint/detail/parallel.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail {

// Whether rows are the lines to walk along.
template <class T>
bool runs_along_rows(const dense_view<T>& a) {
  if (a.rows() == 1 || a.cols() == 1) return a.rows() == 1;
  return std::abs(a.column_stride()) <= std::abs(a.row_stride());
}

template <class T>
strip<T> rows_of(const dense_view<T>& a) {
  return {a.data(), a.rows(), a.cols(), a.row_stride(), a.column_stride()};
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

// `fold` in pieces of about 1 MiB, shared among threads. Each keeps its own `across`.
template <bool Max, class T>
bool fold_in_pieces(const strip<T>& in, T* along, T* across, meter& counter) {
  constexpr std::size_t piece_entries = (std::size_t{1} << 20) / sizeof(T);
  const std::size_t piece_lines = 4 * (piece_entries / 4 / in.length + 1);
  const std::size_t pieces = (in.lines + piece_lines - 1) / piece_lines;
  const auto workers = static_cast<unsigned>(std::min<std::size_t>(
      pieces, threads_for_memory(in.lines * in.length * sizeof(T), counter.settings().threads)));
  // The padding keeps two threads off one cache line.
  const std::size_t pitch = in.length + 128 / sizeof(T);
  std::vector<T> spare(workers == 1 ? 0 : workers * pitch, identity_of<T>(!Max));
  std::atomic<bool> clean{true};

  share_pieces(pieces, workers, counter, [&](unsigned worker, std::size_t piece) {
    const std::size_t first = piece * piece_lines;
    strip<T> part = in;
    part.data = in.line(first);
    part.lines = std::min(piece_lines, in.lines - first);
    if (!fold<Max>(part, along + first, spare.empty() ? across : &spare[worker * pitch])) {
      clean = false;
    }
    return part.lines * part.length;
  });
  for (std::size_t start = 0; start < spare.size(); start += pitch) {
    for (std::size_t p = 0; p < in.length; ++p) keep<!Max>(across[p], spare[start + p]);
  }
  return clean;
}

// For a dense or tiled matrix whose order is `machine_ordered`.
template <class M, class Compare>
class machine_extremes {
  using value_type = value_t<M>;
  static constexpr bool ascending = is_ascending<Compare, value_type>;

 public:
  machine_extremes(const metered_view<M>& a, Compare /*less*/)
      : a_(a), row_max_(a.rows()), column_min_(a.cols()) {
    std::fill_n(row_max_.data(), a.rows(), identity_of<value_type>(ascending));
    std::fill_n(column_min_.data(), a.cols(), identity_of<value_type>(!ascending));
    if constexpr (is_dense<M>) {
      absorb({0, 0}, a.source());
    } else {
      a.source().for_each_tile([this](std::size_t i, std::size_t j, const auto& tile) {
        if (row_count(tile) != 0 && column_count(tile) != 0) absorb({i, j}, tuned_view(tile));
      });
    }
  }

  const value_type& row_max(std::size_t i) const { return row_max_[i]; }
  const value_type& column_min(std::size_t j) const { return column_min_[j]; }

  std::size_t position_of_max(std::size_t i) const {
    std::size_t position = 0;
    revisit(
        a_.cols(), [i](std::size_t j) { return cell{i, j}; },
        [&](std::size_t j, cell, value_type x) { position = x == row_max_[i] ? j : position; });
    return position;
  }

  // For a saddlepoint: whether its value stands nowhere else in its row or column.
  bool is_strict(cell at) const {
    const std::size_t n = a_.cols();
    const value_type value = row_max_[at.row];
    std::size_t equal = 0;
    revisit(
        a_.rows() + n,
        [=](std::size_t k) { return k < n ? cell{at.row, k} : cell{k - n, at.column}; },
        [&](std::size_t, cell, value_type x) { equal += x == value ? 1 : 0; });
    return equal == 2;
  }

 private:
  void absorb(cell corner, const dense_view<value_type>& tile) {
    value_type* const maxima = row_max_.data() + corner.row;
    value_type* const minima = column_min_.data() + corner.column;
    const bool clean = runs_along_rows(tile)
                           ? fold_all<ascending>(rows_of(tile), maxima, minima)
                           : fold_all<!ascending>(rows_of(transposed(tile)), minima, maxima);
    if (!clean) reject_any_nan(tile, corner);
  }

  template <class Tile>
  void absorb(cell corner, const Tile& tile) {
    for (std::size_t i = 0; i < row_count(tile); ++i) {
      for (std::size_t j = 0; j < column_count(tile); ++j) {
        const value_type x = tile(i, j);
        reject_nan(x, {corner.row + i, corner.column + j});
        keep<ascending>(row_max_.data()[corner.row + i], x);
        keep<!ascending>(column_min_.data()[corner.column + j], x);
      }
      a_.counter().count(column_count(tile), i == 0 ? 1 : 0);
    }
  }

  template <bool Max>
  bool fold_all(const strip<value_type>& in, value_type* along, value_type* across) {
    const std::size_t entries = in.lines * in.length;
    if (entries > (std::size_t{1} << 17)) {
      return fold_in_pieces<Max>(in, along, across, a_.counter());
    }
    a_.counter().count(entries);
    return fold<Max>(in, along, across);
  }

  // A second look at memory that was just scanned is not counted as a read.
  template <class Place, class Visit>
  void revisit(std::size_t count, Place place, Visit visit) const {
    if constexpr (is_dense<M>) {
      for (std::size_t k = 0; k < count; ++k) {
        const cell at = place(k);
        visit(k, at, a_.source()(at.row, at.column));
      }
    } else {
      a_.gather(count, place, visit);
    }
  }

  const metered_view<M>& a_;
  buffer<value_type> row_max_;
  buffer<value_type> column_min_;
};

}  // namespace saddlepoint::detail
