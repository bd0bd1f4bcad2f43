// What the library asks of a matrix.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace saddlepoint {

/// A position, counted from 0.
struct cell {
  std::size_t row;
  std::size_t column;

  friend bool operator==(const cell&, const cell&) = default;
};

/// A shape and `a(i, j)`, which gives the same value for the same cell throughout a search.
template <class M>
concept matrix = requires(const M& a, std::size_t i) {
  { a.rows() } -> std::convertible_to<std::size_t>;
  { a.cols() } -> std::convertible_to<std::size_t>;
  a(i, i);
};

/// The type of the entries. It must be copyable; it needs no default constructor or arithmetic.
template <matrix M>
using value_t = std::remove_cvref_t<std::invoke_result_t<const M&, std::size_t, std::size_t>>;

/// A matrix that serves many cells in one round trip: `read` appends one value per cell, in order.
template <class M>
concept batched_matrix =
    matrix<M> && requires(const M& a, std::span<const cell> cells, std::vector<value_t<M>>& out) {
      a.read(cells, out);
    };

namespace detail {
struct any_tile_visitor {
  template <class Tile>
  void operator()(std::size_t, std::size_t, const Tile&) const {}
};
}  // namespace detail

/// A matrix stored in pieces: `for_each_tile(visit)` calls `visit(first_row, first_column, tile)`
/// with matrices that cover it. A full scan then takes it piece by piece.
template <class M>
concept tiled_matrix =
    matrix<M> && requires(const M& a, detail::any_tile_visitor visit) { a.for_each_tile(visit); };

}  // namespace saddlepoint
