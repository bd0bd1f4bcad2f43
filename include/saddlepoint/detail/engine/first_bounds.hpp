// Gives every line a bound, before the first sweep.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/engine/cut.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/scattered.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// A diagonal gives two lines a bound per read. This is the longest that does not wrap round. Its
// champions are nominated while their bounds are in the cache, on a side that it finishes.
template <class View, class Compare>
[[gnu::noinline]] void read_diagonal(frontier<View, Compare>& known,
                                     cut_chooser<View, Compare>& chooser) {
  const std::size_t rows = known.a.rows();
  const std::size_t cols = known.a.cols();
  known.a.gather(
      std::min(rows, cols), [](std::size_t k) { return cell{k, k}; },
      [low = known.bounds(row_axis{}), high = known.bounds(column_axis{})](std::size_t, cell at,
                                                                           const value_t<View>& x) {
        low.start(at, x);
        high.start(at, x);
      },
      [&, rows, cols](std::size_t, std::size_t end) {
        if (rows >= cols) chooser.nominate(row_axis{}, end);
        if (cols >= rows) chooser.nominate(column_axis{}, end);
      });
}

// The diagonal goes on from line `first` of the side with more lines, and wraps round. In a thin
// matrix the long lines are few enough to rank by a sample instead, and the best one is read whole:
// it is most likely due for the final check.
template <class Many, class View, class Compare>
[[gnu::noinline]] void read_wrapping(frontier<View, Compare>& known, Many many_axis,
                                     std::size_t first, bool thin) {
  const typename Many::across few_axis;
  const auto many_bounds = known.bounds(many_axis);
  const auto few_bounds = known.bounds(few_axis);
  const std::size_t many = Many::lines(known.a);
  const std::size_t few = Many::across::lines(known.a);
  const std::size_t sample =
      std::min(many / tuning::short_lines_per_sample, tuning::samples_per_long_line * few);
  known.a.gather(
      thin ? sample : many - first,
      [=, position = std::size_t{0}](std::size_t k) mutable {
        if (position == few) [[unlikely]] {
          position = 0;
        }
        return Many::at(thin ? scattered_position(k, many) : first + k, position++);
      },
      [=](std::size_t k, cell at, const value_t<View>& x) {
        many_bounds.start(at, x);
        first + k < few ? few_bounds.start(at, x) : few_bounds.tighten(at, x);
      });
  if (thin) known.read_line(few_axis, few_bounds.best_of(known.live(few_axis)), crossing::starts);
}

// The row and the column through a cell, each of which gives the lines across their bounds.
template <class View, class Compare>
void read_cross(frontier<View, Compare>& known, cell at) {
  known.bounds(row_axis{}).start(at, known.a(at.row, at.column));
  known.read_line(row_axis{}, at.row, crossing::starts);
  const entry<value_t<View>> extreme = known.witness(at.row);
  known.read_line(column_axis{}, at.column, crossing::starts);
  known.bounds(row_axis{}).start({extreme.row, extreme.column}, extreme.value);
}

template <class View, class Compare>
void give_first_bounds(frontier<View, Compare>& known, cut_chooser<View, Compare>& chooser) {
  const std::size_t rows = known.a.rows();
  const std::size_t cols = known.a.cols();
  const std::size_t few = std::min(rows, cols);
  const bool thin = std::max(rows, cols) / few >= tuning::thin_ratio;
  // A second round trip would cost more than the quicker loop saves.
  const std::size_t straight = thin || (rows != cols && known.plan.batches()) ? 0 : few;
  if (straight != 0) read_diagonal(known, chooser);
  if (rows > cols) read_wrapping(known, row_axis{}, straight, thin);
  if (cols > rows) read_wrapping(known, column_axis{}, straight, thin);
}

}  // namespace saddlepoint::detail
