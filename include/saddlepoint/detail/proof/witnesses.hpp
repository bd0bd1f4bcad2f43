// Collects, from the entries that a search reads, the cells that prove its answer.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "saddlepoint/certificate.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail {

// What an answer claims.
struct claimed {
  claim kind;
  cell at{0, 0};  // For a safest line, it names only the line.

  bool needs_witnesses() const {
    return kind != claim::saddlepoint && kind != claim::strict_saddlepoint;
  }
};

template <class T>
claimed claim_of(const saddlepoints<T>& all, claim if_none = claim::no_saddlepoint) {
  if (!all) return {if_none};
  return {all.strict ? claim::strict_saddlepoint : claim::saddlepoint,
          {all.rows.front(), all.columns.front()}};
}

template <class T>
claimed claim_of(const std::optional<entry<T>>& strict) {
  if (!strict) return {claim::no_strict_saddlepoint};
  return {claim::strict_saddlepoint, {strict->row, strict->column}};
}

// An empty matrix has no safest line, and no saddlepoint.
template <class T>
claimed claim_of(const std::optional<guarantee<T>>& safest, bool of_rows) {
  if (!safest) return {claim::no_saddlepoint};
  return {of_rows ? claim::safest_row : claim::safest_column, {safest->line, safest->line}};
}

/// The greatest entry seen in each row and the least in each column.
///
/// That is enough, whichever algorithm did the reading. If a row's greatest were below a column's
/// least, the cell where they cross would be unread, and could still be a strict saddlepoint. In
/// the same way a cell that leads both its row and its column is ruled out only by a tie.
template <class T, class Compare>
class witnesses {
 public:
  /// An empty matrix has no witnesses, however many lines it has.
  witnesses(std::size_t rows, std::size_t cols, Compare less)
      : less_(std::move(less)),
        shape_{rows, cols},
        rows_(cols == 0 ? 0 : rows),
        columns_(rows == 0 ? 0 : cols) {}

  void note(std::size_t i, std::size_t j, const T& value) {
    rows_[i].note(j, value, [this](const T& x, const T& y) -> bool { return less_(y, x); });
    columns_[j].note(i, value, [this](const T& x, const T& y) -> bool { return less_(x, y); });
  }

  /// The certificate of an answer that was found from the entries noted here.
  certificate prove(claimed answer) const {
    certificate proof{shape_.row, shape_.column, answer.kind, answer.at};
    if (!answer.needs_witnesses()) return proof;
    if (proof.claims != claim::safest_column) list(rows_, proof.row_witnesses);
    if (proof.claims != claim::safest_row) list(columns_, proof.column_witnesses);
    if (proof.claims == claim::safest_row) proof.at.column = rows_[proof.at.row].at;
    if (proof.claims == claim::safest_column) proof.at.row = columns_[proof.at.column].at;
    for (std::size_t i = 0; proof.claims == claim::no_strict_saddlepoint && i < rows_.size(); ++i) {
      const std::size_t j = rows_[i].at;
      if (columns_[j].at != i) continue;
      proof.rivals.push_back(rows_[i].tie != j ? cell{i, rows_[i].tie} : cell{columns_[j].tie, j});
    }
    return proof;
  }

 private:
  struct leader {
    std::optional<T> value;
    std::size_t at = 0;
    std::size_t tie = 0;  // Another place with the same value; `at` if none is known.

    template <class Beats>
    void note(std::size_t place, const T& seen, Beats beats) {
      if (!value || beats(seen, *value)) {
        value = seen;
        at = tie = place;
      } else if (tie == at && !beats(*value, seen)) {
        tie = place;
      }
    }
  };

  static void list(const std::vector<leader>& lines, std::vector<std::size_t>& places) {
    places.reserve(lines.size());
    for (const leader& line : lines) places.push_back(line.at);
  }

  Compare less_;
  cell shape_;
  std::vector<leader> rows_;
  std::vector<leader> columns_;
};

/// `a`, with every entry that is read noted in `seen`. It is batched or tiled if `a` is.
template <class M, class Witnesses>
class recording_view {
 public:
  recording_view(const M& a, Witnesses& seen) : a_(a), seen_(seen) {}

  std::size_t rows() const { return row_count(a_); }
  std::size_t cols() const { return column_count(a_); }

  value_t<M> operator()(std::size_t i, std::size_t j) const {
    value_t<M> value = a_(i, j);
    seen_.note(i, j, value);
    return value;
  }

  void read(std::span<const cell> cells, std::vector<value_t<M>>& out) const
    requires batched_matrix<M>
  {
    const std::size_t first = out.size();
    a_.read(cells, out);
    if (out.size() != first + cells.size()) return;  // The caller reports that.
    for (std::size_t k = 0; k < cells.size(); ++k) {
      seen_.note(cells[k].row, cells[k].column, std::as_const(out)[first + k]);
    }
  }

  template <class F>
  void for_each_tile(F visit) const
    requires tiled_matrix<M>
  {
    a_.for_each_tile([&](std::size_t top, std::size_t left, const auto& tile) {
      visit(top, left, tile);
      for (std::size_t i = 0; i < row_count(tile); ++i) {
        for (std::size_t j = 0; j < column_count(tile); ++j) {
          seen_.note(top + i, left + j, tile(i, j));
        }
      }
    });
  }

 private:
  const M& a_;
  Witnesses& seen_;
};

/// Notes every stored entry of a sparse matrix, and the first two absent ones of each line: one to
/// lead it, and one to tie.
template <class Sparse, class T, class Witnesses>
void note_sparse(const Sparse& a, const T& absent, Witnesses& seen) {
  if (a.rows() == 0 || a.cols() == 0) return;
  struct gaps {
    std::size_t next = 0;  // The places before it are stored, or have been passed.
    int wanted = 2;
  };
  std::vector<gaps> in_row(a.rows());
  std::vector<gaps> in_column(a.cols());
  const auto pass_row = [&](std::size_t i, std::size_t end) {
    for (gaps& g = in_row[i]; g.next < end && g.wanted > 0; --g.wanted) {
      seen.note(i, g.next++, absent);
    }
    in_row[i].next = end + 1;
  };
  const auto pass_column = [&](std::size_t j, std::size_t end) {
    for (gaps& g = in_column[j]; g.next < end && g.wanted > 0; --g.wanted) {
      seen.note(g.next++, j, absent);
    }
    in_column[j].next = end + 1;
  };
  a.for_each_stored([&](std::size_t i, std::size_t j, const T& value) {
    pass_row(i, j);
    pass_column(j, i);
    seen.note(i, j, value);
  });
  for (std::size_t i = 0; i < a.rows(); ++i) pass_row(i, a.cols());
  for (std::size_t j = 0; j < a.cols(); ++j) pass_column(j, a.rows());
}

}  // namespace saddlepoint::detail
