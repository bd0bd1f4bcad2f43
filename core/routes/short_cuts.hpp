// The ways to scan a source that are quicker than cell by cell.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "core/reading/reader.hpp"
#include "core/routes/block_extremes.hpp"
#include "saddlepoint/detail/common/nan.hpp"

namespace saddlepoint::core {

/// Calls `visit(cell, value)` for the entries of one row of a block. `cell_of(k)` is where the k-th
/// stands in the matrix. `start_run(length)` is called before each short run of them.
template <class Value, class CellOf, class Visit, class StartRun>
void for_each_in_row(const reader<Value>& a, const block& entries, std::size_t row,
                     std::size_t length, CellOf cell_of, Visit visit, StartRun start_run) {
  constexpr std::size_t run_length = 256;
  for (std::size_t k = 0; k < length;) {
    const std::size_t end = std::min(length, k + run_length);
    start_run(end - k);
    for (const Value& x : a.values_in(entries, {row, k}, end - k)) visit(cell_of(k++), x);
    if (k < end) detail::throw_nan(cell_of(k));
  }
}

/// The stored entries of a sparse source, as `sparse_view` offers them.
template <class Value>
struct stored_entries {
  const reader<Value>& a;
  const sparse_rows& stored;

  std::size_t rows() const { return a.rows(); }
  std::size_t cols() const { return a.cols(); }

  template <class Visit>
  void for_each_stored(Visit visit) const {
    auto cell_of = [this, i = std::size_t{0}](std::size_t k) mutable {
      while (stored.row_starts[i + 1] <= k) ++i;
      return cell{i, stored.columns[k]};
    };
    for_each_in_row(
        a, stored.values, 0, stored.row_starts[rows()], cell_of,
        [&](cell at, const Value& x) { visit(at.row, at.column, x); }, [](std::size_t) {});
  }
};

/// Entry by entry, in the order of storage.
template <class Value, class Extremes>
void walk_tile(const reader<Value>& a, cell corner, const block& tile, Extremes& extremes) {
  const bool by_rows = tile.runs_along_rows();
  const block lines = by_rows ? tile : tile.transposed();
  const auto absorb = [&](cell at, const Value& x) {
    extremes.absorb(at, x);
    if (a.witnesses()) a.witnesses()->note(at.row, at.column, x);
  };
  a.counter().count(0);
  for (std::size_t line = 0; line < lines.rows; ++line) {
    const auto cell_of = [=](std::size_t k) {
      return cell{corner.row + (by_rows ? line : k), corner.column + (by_rows ? k : line)};
    };
    for_each_in_row(a, lines, line, lines.cols, cell_of, absorb,
                    [&](std::size_t length) { a.counter().count(length, 0); });
  }
}

/// For `detail::full_pass`.
template <class Value, class Pass>
bool take_short_cut(const reader<Value>& a, Pass& pass) {
  const inquiry& work = a.work();
  if (work.remembers()) return false;
  if (const sparse_rows* const stored = work.entries.stored()) {
    const stored_entries<Value> entries{a, *stored};
    const Value zero = a.value_of(zero_of(stored->values.type));
    pass.extremes().absorb_stored(entries, zero);
    if (a.witnesses()) detail::note_sparse(entries, zero, *a.witnesses());
    return true;
  }
  return work.entries.for_each_tile([&](cell corner, const block& tile) {
    if (tile.rows == 0 || tile.cols == 0) return;
    if constexpr (std::is_same_v<Value, key>) {
      if (!work.is_watched) {
        a.accept_scale(zero_of(tile.type).scale);
        return pass.absorb_folded(corner,
                                  block_extremes(tile, corner, work.facing.mask, a.counter()));
      }
    }
    walk_tile(a, corner, tile, pass.extremes());
  });
}

}  // namespace saddlepoint::core
