// The scan of a source, by the quickest kind of pass that it offers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>

#include "core/routes/answers.hpp"
#include "core/routes/block_extremes.hpp"
#include "saddlepoint/detail/scan/line_extremes.hpp"
#include "saddlepoint/detail/scan/scan_answers.hpp"

namespace saddlepoint::core {

template <class Value>
class full_pass {
  using view = reader<Value>;

 public:
  full_pass(const view& a, sought asked) : a_(a), work_(a.work()), asked_(asked) {}

  search_answer run() {
    if (work_.remembers() || !take_short_cut()) extremes().absorb_every_cell();
    if (work_.asked.log != nullptr) work_.asked.log->note_full_pass();
    return answer_ ? *std::move(answer_)
                   : *put_question(asked_, a_, detail::scan_answers(extremes(), a_.less()));
  }

 private:
  static constexpr std::size_t run_length = 256;

  // The stored entries of a sparse source, as `sparse_view` offers them.
  struct stored_entries {
    const view& a;
    const sparse_rows& stored;

    std::size_t rows() const { return a.rows(); }
    std::size_t cols() const { return a.cols(); }

    template <class Visit>
    void for_each_stored(Visit visit) const {
      const std::size_t total = stored.row_starts[rows()];
      std::size_t i = 0;
      const auto cell_of = [&](std::size_t k) {
        while (stored.row_starts[i + 1] <= k) ++i;
        return cell{i, stored.columns[k]};
      };
      for (std::size_t k = 0; k < total;) {
        const std::size_t end = std::min(total, k + run_length);
        for (const Value& x : a.values_in(stored.values, {0, k}, end - k)) {
          const cell at = cell_of(k++);
          visit(at.row, at.column, x);
        }
        if (k < end) detail::throw_nan(cell_of(k));
      }
    }
  };

  auto& extremes() { return extremes_ ? *extremes_ : extremes_.emplace(a_, a_.less()); }

  bool take_short_cut() {
    if (const sparse_rows* const stored = work_.entries.stored()) {
      const Value zero = a_.value_of(zero_of(stored->values.type));
      extremes().absorb_stored(stored_entries{a_, *stored}, zero);
      if (a_.witnesses()) detail::note_sparse(stored_entries{a_, *stored}, zero, *a_.witnesses());
      return true;
    }
    return work_.entries.for_each_tile([this](cell corner, const block& tile) {
      if (tile.rows == 0 || tile.cols == 0) return;
      if constexpr (std::is_same_v<Value, key>) {
        if (!work_.is_watched()) return fold(corner, tile);
      }
      walk(corner, tile);
    });
  }

  void fold(cell corner, const block& tile) {
    a_.accept_scale(zero_of(tile.type).scale);
    const block_extremes folded(tile, corner, work_.mask, a_.counter());
    if (tile.rows == a_.rows() && tile.cols == a_.cols()) {
      answer_ = put_question(asked_, a_, detail::scan_answers(folded, a_.less()));
    } else {
      extremes().absorb_folded(corner, folded);
    }
  }

  // Entry by entry, in the order of storage.
  void walk(cell corner, const block& tile) {
    const bool by_rows = tile.runs_along_rows();
    const block lines = by_rows ? tile : tile.transposed();
    const auto cell_of = [&](std::size_t line, std::size_t k) {
      return cell{corner.row + (by_rows ? line : k), corner.column + (by_rows ? k : line)};
    };
    auto& seen = extremes();
    for (std::size_t line = 0; line < lines.rows; ++line) {
      for (std::size_t k = 0; k < lines.cols;) {
        const std::size_t end = std::min(lines.cols, k + run_length);
        a_.counter().count(end - k, line + k == 0 ? 1 : 0);
        for (const Value& x : a_.values_in(lines, {line, k}, end - k)) {
          const cell at = cell_of(line, k++);
          seen.absorb(at, x);
          if (a_.witnesses()) a_.witnesses()->note(at.row, at.column, x);
        }
        if (k < end) detail::throw_nan(cell_of(line, k));
      }
    }
  }

  const view& a_;
  inquiry& work_;
  sought asked_;
  std::optional<detail::line_extremes<view, typename view::order>> extremes_;
  std::optional<search_answer> answer_;  // If one tile was the whole matrix.
};

}  // namespace saddlepoint::core
