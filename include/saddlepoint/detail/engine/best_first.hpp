// Settles the frontier one read at a time, for entries so dear that only their number counts.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/engine/frontier.hpp"

namespace saddlepoint::detail {

// The lines of one side, best bound first. A line that has shown nothing is ahead of all others.
template <class T, class Compare>
class line_queue {
 public:
  template <class Axis>
  line_queue(side_bounds<Axis, T, Compare> bounds, std::size_t lines)
      : behind_{bounds.values, bounds.less, Axis::is_row}, heap_(lines), lines_(lines) {}

  bool has_unread() const { return size_ < lines_; }
  std::size_t top() const { return has_unread() ? size_ : heap_[0]; }
  const T& top_bound() const { return behind_.bounds[heap_[0]]; }

  // Takes an entry of the top line, and returns whether it became that line's bound.
  [[gnu::noinline]] bool record(const T& x) {
    const std::size_t line = top();
    line_index* const heap = heap_.data();
    if (has_unread()) {
      heap[size_++] = static_cast<line_index>(line);
    } else if (behind_.worse(x, top_bound())) {
      std::pop_heap(heap, heap + size_, behind_);
    } else {
      return false;
    }
    behind_.bounds.set(line, x);
    std::push_heap(heap, heap + size_, behind_);
    return true;
  }

 private:
  struct order {
    slots<T> bounds;
    Compare* less;
    bool of_rows;

    bool worse(const T& x, const T& y) const { return of_rows ? (*less)(y, x) : (*less)(x, y); }
    bool operator()(line_index p, line_index q) const { return worse(bounds[p], bounds[q]); }
  };

  order behind_;
  buffer<line_index> heap_;
  std::size_t lines_;
  std::size_t size_ = 0;
};

// Reads where the row of least `low` meets the column of greatest `high`. Take a cut between those
// two just before the last read: every earlier read moved a row above it or a column below it, for
// good. So there are at most m + n − 1 reads.
template <class View, class Compare>
void settle_best_first(frontier<View, Compare>& known) {
  line_queue rows(known.bounds(row_axis{}), known.a.rows());
  line_queue columns(known.bounds(column_axis{}), known.a.cols());
  while (rows.has_unread() || columns.has_unread() ||
         known.less(rows.top_bound(), columns.top_bound())) {
    const cell at{rows.top(), columns.top()};
    const value_t<View> x = known.a(at.row, at.column);
    if (rows.record(x)) known.bounds(row_axis{}).start(at, x);  // For its witness.
    columns.record(x);
  }
}

}  // namespace saddlepoint::detail
