// Adaptors that make a matrix of what the caller has. Views own no entries.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "saddlepoint/matrix.hpp"

namespace saddlepoint {

/// The matrix whose entry (i, j) is `f(i, j)`, computed when it is read.
template <class F>
class lazy_matrix {
 public:
  lazy_matrix(std::size_t rows, std::size_t cols, F f)
      : rows_(rows), cols_(cols), f_(std::move(f)) {}

  std::size_t rows() const { return rows_; }
  std::size_t cols() const { return cols_; }
  auto operator()(std::size_t i, std::size_t j) const { return f_(i, j); }

 private:
  std::size_t rows_;
  std::size_t cols_;
  mutable F f_;  // It may count or cache.
};

/// Entries in memory, row-major unless strides are given. Strides count elements, not bytes, and
/// may be zero or negative.
template <class T>
class dense_view {
 public:
  dense_view(const T* data, std::size_t rows, std::size_t cols)
      : dense_view(data, rows, cols, static_cast<std::ptrdiff_t>(cols), 1) {}
  dense_view(const T* data, std::size_t rows, std::size_t cols, std::ptrdiff_t row_stride,
             std::ptrdiff_t column_stride)
      : data_(data),
        rows_(rows),
        cols_(cols),
        row_stride_(row_stride),
        column_stride_(column_stride) {}

  std::size_t rows() const { return rows_; }
  std::size_t cols() const { return cols_; }
  const T* data() const { return data_; }
  std::ptrdiff_t row_stride() const { return row_stride_; }
  std::ptrdiff_t column_stride() const { return column_stride_; }
  const T& operator()(std::size_t i, std::size_t j) const {
    return data_[static_cast<std::ptrdiff_t>(i) * row_stride_ +
                 static_cast<std::ptrdiff_t>(j) * column_stride_];
  }

 private:
  const T* data_;
  std::size_t rows_;
  std::size_t cols_;
  std::ptrdiff_t row_stride_;
  std::ptrdiff_t column_stride_;
};

/// A sequence of rows, such as `std::vector<std::vector<T>>`. Throws `std::invalid_argument` if
/// their lengths differ.
template <class Rows>
class nested_view {
 public:
  explicit nested_view(const Rows& rows)
      : rows_(&rows), cols_(std::empty(rows) ? 0 : std::size(rows[0])) {
    for (std::size_t i = 1; i < std::size(rows); ++i) {
      if (std::size(rows[i]) != cols_) {
        throw std::invalid_argument("ragged matrix: row " + std::to_string(i) + " has " +
                                    std::to_string(std::size(rows[i])) +
                                    " entries, but row 0 has " + std::to_string(cols_));
      }
    }
  }
  explicit nested_view(const Rows&&) = delete;  // It would dangle.

  std::size_t rows() const { return std::size(*rows_); }
  std::size_t cols() const { return cols_; }
  decltype(auto) operator()(std::size_t i, std::size_t j) const { return (*rows_)[i][j]; }

 private:
  const Rows* rows_;
  std::size_t cols_;
};

/// Compressed sparse rows: row i holds `values[k]` in column `columns[k]` for k from
/// `row_starts[i]` up to `row_starts[i + 1]`, and `T{}` elsewhere. Within a row the columns must
/// ascend and not repeat. `automatic` and `scan` cost O(m + n + stored entries).
template <class T, class Offset, class Index = Offset>
class sparse_view {
 public:
  sparse_view(std::size_t rows, std::size_t cols, const Offset* row_starts, const Index* columns,
              const T* values)
      : rows_(rows), cols_(cols), row_starts_(row_starts), columns_(columns), values_(values) {}

  std::size_t rows() const { return transposed_ ? cols_ : rows_; }
  std::size_t cols() const { return transposed_ ? rows_ : cols_; }

  T operator()(std::size_t i, std::size_t j) const {
    if (transposed_) std::swap(i, j);
    const Index* end = columns_ + row_starts_[i + 1];
    const Index* found = std::lower_bound(columns_ + row_starts_[i], end, static_cast<Index>(j));
    return found != end && static_cast<std::size_t>(*found) == j ? values_[found - columns_] : T{};
  }

  /// Calls `visit(i, j, value)` for each stored entry. Those of any one line come in order.
  template <class F>
  void for_each_stored(F visit) const {
    for (std::size_t i = 0; i < rows_; ++i) {
      for (Offset k = row_starts_[i]; k < row_starts_[i + 1]; ++k) {
        const auto j = static_cast<std::size_t>(columns_[k]);
        visit(transposed_ ? j : i, transposed_ ? i : j, values_[k]);
      }
    }
  }

  /// The same arrays, read as compressed sparse columns.
  sparse_view transpose() const {
    sparse_view result = *this;
    result.transposed_ = !transposed_;
    return result;
  }

 private:
  std::size_t rows_;
  std::size_t cols_;
  const Offset* row_starts_;
  const Index* columns_;
  const T* values_;
  bool transposed_ = false;
};

namespace detail {

template <class M>
inline constexpr bool is_dense = false;
template <class T>
inline constexpr bool is_dense<dense_view<T>> = true;

template <class M>
inline constexpr bool is_sparse = false;
template <class T, class Offset, class Index>
inline constexpr bool is_sparse<sparse_view<T, Offset, Index>> = true;

// Eigen's matrices, maps and blocks.
template <class M>
concept strided_memory = requires(const M& a) {
  { a.data() } -> std::convertible_to<const value_t<M>*>;
  { a.rowStride() } -> std::convertible_to<std::ptrdiff_t>;
  { a.colStride() } -> std::convertible_to<std::ptrdiff_t>;
};

template <class M>
std::size_t row_count(const M& a) {
  return static_cast<std::size_t>(a.rows());
}
template <class M>
std::size_t column_count(const M& a) {
  return static_cast<std::size_t>(a.cols());
}

// A dense_view of `a` where its memory can be reached, since that is the tuned path; else `a`.
template <class M>
decltype(auto) tuned_view(const M& a) {
  if constexpr (strided_memory<M>) {
    return dense_view<value_t<M>>(a.data(), row_count(a), column_count(a), a.rowStride(),
                                  a.colStride());
  } else {
    return (a);
  }
}

// `Held` is a reference to a matrix that lives elsewhere, or the type of one moved in.
template <class Held>
class transpose_of {
  using inner = std::remove_cvref_t<Held>;

 public:
  explicit transpose_of(Held a) : a_(std::forward<Held>(a)) {}

  std::size_t rows() const { return column_count(a_); }
  std::size_t cols() const { return row_count(a_); }
  value_t<inner> operator()(std::size_t i, std::size_t j) const { return a_(j, i); }

  void read(std::span<const cell> cells, std::vector<value_t<inner>>& out) const
    requires batched_matrix<inner>
  {
    std::vector<cell> mirrored(cells.begin(), cells.end());
    for (cell& at : mirrored) std::swap(at.row, at.column);
    a_.read(std::span<const cell>(mirrored), out);
  }

  template <class F>
  void for_each_tile(F visit) const
    requires tiled_matrix<inner>;

 private:
  Held a_;
};

}  // namespace detail

/// The transpose. It refers to an lvalue and takes over a temporary.
template <class M>
  requires matrix<std::remove_cvref_t<M>>
auto transposed(M&& a) {
  using plain = std::remove_cvref_t<M>;
  if constexpr (detail::is_dense<plain>) {
    return plain(a.data(), a.cols(), a.rows(), a.column_stride(), a.row_stride());
  } else if constexpr (detail::is_sparse<plain>) {
    return a.transpose();
  } else {
    using held = std::conditional_t<std::is_lvalue_reference_v<M>, const plain&, plain>;
    return detail::transpose_of<held>(std::forward<M>(a));
  }
}

template <class Held>
template <class F>
void detail::transpose_of<Held>::for_each_tile(F visit) const
  requires tiled_matrix<inner>
{
  a_.for_each_tile(
      [&](std::size_t i, std::size_t j, const auto& tile) { visit(j, i, transposed(tile)); });
}

}  // namespace saddlepoint
