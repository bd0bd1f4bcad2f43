// Many small games of one shape in one call, as tree search produces them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/detail/scan/fold.hpp"
#include "saddlepoint/detail/scan/fold_matrix.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"
#include "saddlepoint/errors.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint {

/// `count` matrices laid out like `first`, each `stride` elements after the one before.
template <class T>
class stack_view {
 public:
  /// A contiguous array of shape count × rows × cols.
  stack_view(const T* data, std::size_t count, std::size_t rows, std::size_t cols)
      : stack_view({data, rows, cols}, count, static_cast<std::ptrdiff_t>(rows * cols)) {}
  stack_view(const dense_view<T>& first, std::size_t count, std::ptrdiff_t stride)
      : first_(first), count_(count), stride_(stride) {}

  std::size_t size() const { return count_; }
  dense_view<T> operator[](std::size_t k) const {
    return {first_.data() + static_cast<std::ptrdiff_t>(k) * stride_, first_.rows(), first_.cols(),
            first_.row_stride(), first_.column_stride()};
  }

 private:
  dense_view<T> first_;
  std::size_t count_;
  std::ptrdiff_t stride_;
};

/// The answer for one game of a stack. If `found`, the two bounds are the saddlepoints' value and
/// (row, column) is the first saddlepoint.
template <class T>
struct game_answer {
  T maximin;
  T minimax;
  std::uint32_t row;     ///< The first row that attains minimax.
  std::uint32_t column;  ///< The first column that attains maximin.
  bool found;
  bool strict;
};

/// A NaN in a stack.
class stack_nan_error : public nan_error {
 public:
  stack_nan_error(std::size_t game, std::size_t row, std::size_t column)
      : nan_error(row, column, "game " + std::to_string(game) + ", "), game_(game) {}

  std::size_t game() const { return game_; }

 private:
  std::size_t game_;
};

namespace detail {

// Every comparison below is a coin toss, so they select and count and never branch.
template <class T, class Before>
std::uint32_t first_best(const T* values, std::size_t count, Before before) {
  T best = values[0];
  std::uint32_t place = 0;
  for (std::uint32_t k = 1; k < count; ++k) {
    const std::uint32_t better = 0U - std::uint32_t{before(values[k], best)};
    place = (place & ~better) | (k & better);
    best = before(values[k], best) ? values[k] : best;
  }
  return place;
}

// `maxima` and `minima` are scratch space. False if the game holds a NaN.
template <class T, class Compare>
bool solve_game(const dense_view<T>& a, Compare less, T* maxima, T* minima, game_answer<T>& out) {
  const bool clean = fold_small<is_ascending<Compare, T>>(a, maxima, minima);
  const std::uint32_t row = first_best(maxima, a.rows(), less);
  const std::uint32_t column = first_best(minima, a.cols(), [&](T x, T y) { return less(y, x); });
  const bool found = minima[column] == maxima[row];
  out = {minima[column], maxima[row], row, column, found, found && is_untied(a, {row, column})};
  return clean;
}

template <class T>
[[gnu::cold]] void reject_nan_in_game(const dense_view<T>& a, std::size_t game) {
  try {
    reject_any_nan(a, {0, 0});
  } catch (const nan_error& error) {
    throw stack_nan_error(game, error.row(), error.column());
  }
}

}  // namespace detail

/// Solves each game by a full scan, on all cores unless `options::threads` says otherwise. Entries
/// are machine numbers and the order is `std::less` or `std::greater`. `answers` needs one place
/// per game, and a game at least one row and one column. A stack with more entries than
/// `options::max_queries` throws `query_limit_error` before any is read.
template <class T, class Compare = std::less<>>
  requires detail::machine_ordered<T, Compare>
void find_each(const stack_view<T>& games, std::type_identity_t<std::span<game_answer<T>>> answers,
               Compare less = {}, const options& settings = {}) {
  detail::meter counter(settings);
  if (answers.size() != games.size()) {
    throw std::invalid_argument("find_each: " + std::to_string(games.size()) +
                                " games, but room for " + std::to_string(answers.size()) +
                                " answers");
  }
  if (games.size() == 0) return;
  const std::size_t m = games[0].rows();
  const std::size_t n = games[0].cols();
  if (std::min(m, n) == 0 || std::max(m, n) > std::numeric_limits<std::uint32_t>::max()) {
    throw std::invalid_argument("find_each: a game needs 1 to 4294967295 rows and columns");
  }
  counter.spend(games.size() * m * n);

  const std::size_t per_piece = 32768 / (m * n) + 1;
  const auto solve_piece = [&](unsigned /*worker*/, std::size_t piece) {
    detail::buffer<T> maxima(std::max(m, detail::tiny_length));
    detail::buffer<T> minima(std::max(n, detail::tiny_length));
    const std::size_t first = piece * per_piece;
    const std::size_t end = std::min(games.size(), first + per_piece);
    for (std::size_t k = first; k < end; ++k) {
      if (!detail::solve_game(games[k], less, maxima.data(), minima.data(), answers[k])) {
        detail::reject_nan_in_game(games[k], k);
      }
    }
    return (end - first) * m * n;
  };
  // An entry of a small game costs about as much as eight bytes of a large matrix.
  detail::share_pieces((games.size() + per_piece - 1) / per_piece,
                       detail::threads_for_memory(games.size() * m * n * 8, settings.threads),
                       counter, solve_piece);
}

}  // namespace saddlepoint
