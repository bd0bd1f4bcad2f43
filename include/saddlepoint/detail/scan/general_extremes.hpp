// Row maxima and column minima of any matrix in any order, reading each entry once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"

namespace saddlepoint::detail {

// The worst entry that one line has shown.
template <class Axis, class T>
struct line_extreme {
  std::optional<T> value;
  std::size_t position = 0;
  bool tied = false;

  template <class Compare>
  void absorb(Compare& less, const T& x, std::size_t at, bool x_tied = false) {
    if (value && Axis::worse(less, *value, x)) [[likely]] {
      return;
    }
    if (value && !Axis::worse(less, x, *value)) {
      tied = true;
    } else {
      *this = {x, at, x_tied};
    }
  }
};

template <class M, class Compare>
class general_extremes {
  using value_type = value_t<M>;
  template <class Axis>
  using extremes = std::vector<line_extreme<Axis, value_type>>;

 public:
  general_extremes(const metered_view<M>& a, Compare less)
      : less_(less), rows_(a.rows()), columns_(a.cols()) {
    if constexpr (is_sparse<M>) {
      scan_stored(a);
    } else if constexpr (tiled_matrix<M>) {
      scan_tiles(a);
    } else if (!batched_matrix<M> && a.counter().settings().threads > 1) {
      scan_in_threads(a);
    } else {
      scan_cells(a);
    }
  }

  const value_type& row_max(std::size_t i) const { return *rows_[i].value; }
  const value_type& column_min(std::size_t j) const { return *columns_[j].value; }
  std::size_t position_of_max(std::size_t i) const { return rows_[i].position; }
  bool is_strict(cell at) const { return !rows_[at.row].tied && !columns_[at.column].tied; }

 private:
  void absorb(cell at, const value_type& x) {
    rows_[at.row].absorb(less_, x, at.column);
    columns_[at.column].absorb(less_, x, at.row);
  }

  void scan_cells(const metered_view<M>& a) {
    const std::size_t n = a.cols();
    const std::size_t rows_per_round = 65536 / n + 1;
    for (std::size_t first = 0; first < a.rows(); first += rows_per_round) {
      a.gather(std::min(rows_per_round, a.rows() - first) * n, row_major_cells{{first, 0}, n},
               [this](std::size_t, cell at, const value_type& x) { absorb(at, x); });
    }
  }

  void scan_tiles(const metered_view<M>& a) {
    a.source().for_each_tile([&](std::size_t top, std::size_t left, const auto& tile) {
      for (std::size_t i = 0; i < row_count(tile); ++i) {
        for (std::size_t j = 0; j < column_count(tile); ++j) {
          const value_type& x = tile(i, j);
          reject_nan(x, {top + i, left + j});
          absorb({top + i, left + j}, x);
        }
        a.counter().count(column_count(tile), i == 0 ? 1 : 0);
      }
    });
  }

  // A row belongs to one thread. Each thread has its own columns, merged at the end.
  void scan_in_threads(const metered_view<M>& a) {
    const auto workers =
        static_cast<unsigned>(std::min<std::size_t>(a.counter().settings().threads, a.rows()));
    std::vector<extremes<column_axis>> seen(workers, columns_);
    share_pieces(a.rows(), workers, a.counter(), [&](unsigned worker, std::size_t i) {
      line_extreme<row_axis, value_type> row;
      for (std::size_t j = 0; j < a.cols(); ++j) {
        const value_type& x = a.source()(i, j);
        reject_nan(x, {i, j});
        row.absorb(less_, x, j);
        seen[worker][j].absorb(less_, x, i);
      }
      rows_[i] = row;
      return a.cols();
    });
    for (const auto& part : seen) {
      for (std::size_t j = 0; j < a.cols(); ++j) {
        if (part[j].value)
          columns_[j].absorb(less_, *part[j].value, part[j].position, part[j].tied);
      }
    }
  }

  // The stored entries of one line, as they arrive in order.
  struct stored_cells {
    std::size_t count = 0;
    std::size_t first_gap = 0;

    void add(std::size_t position) {
      ++count;
      first_gap += position == first_gap ? 1 : 0;
    }
  };

  void scan_stored(const metered_view<M>& a) {
    std::vector<stored_cells> in_row(a.rows());
    std::vector<stored_cells> in_column(a.cols());
    a.source().for_each_stored([&](std::size_t i, std::size_t j, const value_type& x) {
      reject_nan(x, {i, j});
      absorb({i, j}, x);
      in_row[i].add(j);
      in_column[j].add(i);
      a.counter().count(1, 0);
    });
    a.counter().count(0);
    absorb_gaps(rows_, in_row, a.cols());
    absorb_gaps(columns_, in_column, a.rows());
  }

  // All the zeros of a line act as one entry, tied if there are several.
  template <class Extremes>
  void absorb_gaps(Extremes& lines, const std::vector<stored_cells>& stored, std::size_t length) {
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const std::size_t gaps = length - stored[k].count;
      if (gaps != 0) lines[k].absorb(less_, value_type{}, stored[k].first_gap, gaps > 1);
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

  Compare less_;
  extremes<row_axis> rows_;
  extremes<column_axis> columns_;
};

}  // namespace saddlepoint::detail
