// Row maxima and column minima of any matrix in any order. It takes each entry once, in whichever
// of several kinds of pass suits the matrix.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/common/line_extreme.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/detail/reading/rounds.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"
#include "saddlepoint/detail/scan/scan_answers.hpp"

namespace saddlepoint::detail {

template <class View, class Compare>
class line_extremes {
  using value_type = value_t<View>;
  template <class Axis>
  using extremes = std::vector<line_extreme<Axis, value_type>>;

 public:
  line_extremes(const View& a, Compare less)
      : a_(a), less_(less), rows_(a.rows()), columns_(a.cols()) {}

  std::size_t rows() const { return rows_.size(); }
  std::size_t cols() const { return columns_.size(); }
  const value_type& row_max(std::size_t i) const { return *rows_[i].value; }
  const value_type& column_min(std::size_t j) const { return *columns_[j].value; }
  bool is_strict(cell at) const { return !rows_[at.row].tied && !columns_[at.column].tied; }

  // A folded tile tells only where the maximum may start, so the row is read again from there.
  std::size_t position_of_max(std::size_t i) const {
    std::size_t position = rows_[i].position;
    const std::size_t first = position;
    Compare less = less_;
    a_.gather(std::min(widest_folded_, cols() - first), along_line<row_axis>{i, first},
              [&](std::size_t, cell at, const value_type& x) {
                if (!less(x, row_max(i))) position = at.column;
              });
    return position;
  }

  void absorb(cell at, const value_type& x) {
    rows_[at.row].absorb(less_, x, at.column);
    columns_[at.column].absorb(less_, x, at.row);
  }

  // Takes a tile by its extremes alone. A strict saddlepoint of the matrix is the strict one of its
  // tile, so every other extreme of a tile can count as tied.
  template <class Extremes>
  void absorb_folded(cell corner, const Extremes& tile) {
    const auto strict = scan_answers(tile, less_).strict();
    for (std::size_t i = 0; i < tile.rows(); ++i) {
      const bool tied = !strict || strict->row != i;
      rows_[corner.row + i].absorb(less_, tile.row_max(i), corner.column, tied);
    }
    for (std::size_t j = 0; j < tile.cols(); ++j) {
      const bool tied = !strict || strict->column != j;
      columns_[corner.column + j].absorb(less_, tile.column_min(j), corner.row, tied);
    }
    widest_folded_ = std::max(widest_folded_, tile.cols());
  }

  template <class Tile>
  void absorb_tile(cell corner, const Tile& tile) {
    for (std::size_t i = 0; i < row_count(tile); ++i) {
      for (std::size_t j = 0; j < column_count(tile); ++j) {
        const value_type& x = tile(i, j);
        reject_nan(x, {corner.row + i, corner.column + j});
        absorb({corner.row + i, corner.column + j}, x);
      }
      a_.counter().count(column_count(tile), i == 0 ? 1 : 0);
    }
  }

  void absorb_every_cell() {
    constexpr std::size_t round = 65536;
    const std::size_t rows_per_round = round / cols() + 1;
    for (std::size_t first = 0; first < rows(); first += rows_per_round) {
      a_.gather(std::min(rows_per_round, rows() - first) * cols(),
                row_major_cells{{first, 0}, cols()},
                [this](std::size_t, cell at, const value_type& x) { absorb(at, x); });
    }
  }

  // A row belongs to one thread. Each thread has its own columns, merged at the end. `remembered`
  // may be null.
  template <class M>
  void absorb_in_threads(const M& a, const remembered_cells<value_type>* remembered,
                         unsigned threads) {
    const auto workers = static_cast<unsigned>(std::min<std::size_t>(threads, rows()));
    std::vector<extremes<column_axis>> seen(workers, columns_);
    share_pieces(rows(), workers, a_.counter(), [&](unsigned worker, std::size_t i) {
      line_extreme<row_axis, value_type> row;
      const auto take = [&](std::size_t j, const value_type& x) {
        reject_nan(x, {i, j});
        row.absorb(less_, x, j);
        seen[worker][j].absorb(less_, x, i);
      };
      std::size_t fresh = cols();
      for (std::size_t j = 0; j < cols(); ++j) {
        const value_type* const known = remembered == nullptr ? nullptr : remembered->find({i, j});
        if (known != nullptr) --fresh;
        known != nullptr ? take(j, *known) : take(j, a(i, j));
      }
      rows_[i] = row;
      return fresh;
    });
    for (const auto& part : seen) {
      for (std::size_t j = 0; j < cols(); ++j) {
        if (part[j].value) {
          columns_[j].absorb(less_, *part[j].value, part[j].position, part[j].tied);
        }
      }
    }
  }

  // `a` has `for_each_stored`, as `sparse_view` does, and holds `zero` elsewhere.
  template <class Sparse>
  void absorb_stored(const Sparse& a, const value_type& zero) {
    std::vector<stored_cells> in_row(rows());
    std::vector<stored_cells> in_column(cols());
    a.for_each_stored([&](std::size_t i, std::size_t j, const value_type& x) {
      reject_nan(x, {i, j});
      absorb({i, j}, x);
      in_row[i].add(j);
      in_column[j].add(i);
      a_.counter().count(1, 0);
    });
    a_.counter().count(0);
    absorb_gaps(rows_, in_row, cols(), zero);
    absorb_gaps(columns_, in_column, rows(), zero);
  }

 private:
  // The stored entries of one line, as they arrive in order.
  struct stored_cells {
    std::size_t count = 0;
    std::size_t first_gap = 0;

    void add(std::size_t position) {
      ++count;
      first_gap += position == first_gap ? 1 : 0;
    }
  };

  // All the zeros of a line act as one entry, tied if there are several.
  template <class Extremes>
  void absorb_gaps(Extremes& lines, const std::vector<stored_cells>& stored, std::size_t length,
                   const value_type& zero) {
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const std::size_t gaps = length - stored[k].count;
      if (gaps != 0) lines[k].absorb(less_, zero, stored[k].first_gap, gaps > 1);
    }
  }

  struct row_major_cells {
    cell next;
    std::size_t width;

    cell operator()(std::size_t /*k*/) {
      const cell at = next;
      if (++next.column == width) next = {next.row + 1, 0};
      return at;
    }
  };

  const View& a_;
  Compare less_;
  extremes<row_axis> rows_;
  extremes<column_axis> columns_;
  std::size_t widest_folded_ = 0;
};

}  // namespace saddlepoint::detail
