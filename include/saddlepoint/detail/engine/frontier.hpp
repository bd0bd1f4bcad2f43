// What the default engine knows about the matrix. docs/engine.md tells the whole story.
//
// Each line has a bound: the worst entry it has shown, so `low` for a row, whose maximum is at
// least that, and `high` for a column, whose minimum is at most that. The frontier is *settled*
// when no row's bound is below any column's. The least row bound is then a pseudo-saddlepoint.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>

#include "saddlepoint/detail/axis.hpp"
#include "saddlepoint/detail/buffer.hpp"
#include "saddlepoint/detail/meter.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

using line_index = std::uint32_t;
inline constexpr std::size_t max_engine_lines = std::numeric_limits<line_index>::max();

// An ascending list of lines. It starts as all of them, which touches no memory.
class line_list {
 public:
  explicit line_list(std::size_t lines) : items_(lines), size_(lines) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  line_index operator[](std::size_t k) const {
    return everything_ ? static_cast<line_index>(k) : items_[k];
  }

  // Becomes the lines of `source` that pass. The loop has no branch to mispredict.
  template <class Test>
  void select(const line_list& source, Test test) {
    size_ = source.copy_if(0, items_.data(), test);
    everything_ = false;
  }

  // Drops the lines from place `first` on that fail. Only for a list made by `select`.
  template <class Test>
  void keep_from(std::size_t first, Test test) {
    size_ = first + copy_if(first, items_.data() + first, test);
  }

  const line_index* data() const { return &items_[0]; }

 private:
  template <class Test>
  std::size_t copy_if(std::size_t first, line_index* out, Test test) const {
    const std::size_t size = size_;
    std::size_t kept = 0;
    const auto offer = [&](line_index line) {
      out[kept] = line;
      kept += test(line) ? 1 : 0;
    };
    if (everything_) {
      for (std::size_t k = first; k < size; ++k) offer(static_cast<line_index>(k));
    } else {
      const line_index* const items = data();
      for (std::size_t k = first; k < size; ++k) offer(items[k]);
    }
    return kept;
  }

  buffer<line_index> items_;
  std::size_t size_;
  bool everything_ = true;
};

// A line that was read from end to end: its bound is its true extreme.
struct complete_line {
  std::size_t line;
  std::size_t position;  // Of the extreme.
  bool tied;
};

template <class T>
struct frontier_side {
  explicit frontier_side(std::size_t lines) : bound(lines), live(lines) {}

  buffer<T> bound;
  // A line leaves this list only when its bound is strictly worse than every bound across. Bounds
  // only get worse, so it then holds no saddlepoint and never needs another read.
  line_list live;
  std::optional<complete_line> complete;
};

template <class M, class Compare>
class frontier {
 public:
  using value_type = value_t<M>;

  frontier(const metered_view<M>& matrix, Compare order)
      : a(matrix), less(order), rows_(a.rows()), columns_(a.cols()), witness_(a.rows()) {}

  const metered_view<M>& a;
  Compare less;

  template <class Axis>
  frontier_side<value_type>& side() {
    return Axis::is_row ? rows_ : columns_;
  }
  template <class Axis>
  const value_type& bound(std::size_t line) {
    return side<Axis>().bound[line];
  }
  template <class Axis>
  bool worse(const value_type& x, const value_type& y) {
    return Axis::worse(less, x, y);
  }

  // The entry that gave row i its bound.
  entry<value_type> witness(std::size_t i) const { return {i, witness_[i], rows_.bound[i]}; }

  // For a settled frontier. Dead rows count too: the bounds of live ones may have passed theirs.
  entry<value_type> pseudo() {
    const line_list every_row(a.rows());
    return witness(best_of<row_axis>(every_row, 0, a.rows()));
  }

  // Gives the line through `at` its first bound.
  template <class Axis>
  void start(cell at, const value_type& x) {
    side<Axis>().bound.set(Axis::line_of(at), x);
    if constexpr (Axis::is_row) witness_.set(at.row, static_cast<line_index>(at.column));
  }

  template <class Axis>
  void tighten(cell at, const value_type& x) {
    const std::size_t line = Axis::line_of(at);
    if constexpr (std::is_arithmetic_v<value_type>) {
      // Whether an entry tightens a bound is a coin toss, so do not branch on it.
      const value_type old = bound<Axis>(line);
      side<Axis>().bound.set(line, worse<Axis>(x, old) ? x : old);
      if constexpr (Axis::is_row) {
        const line_index keep = line_index{0} - line_index{worse<Axis>(old, x)};
        witness_.set(line, (witness_[line] & keep) | (static_cast<line_index>(at.column) & ~keep));
      }
    } else if (worse<Axis>(x, bound<Axis>(line))) {
      start<Axis>(at, x);
    }
  }

  // One round of reads, each of which tightens both its lines.
  template <class Place>
  void read(std::size_t count, Place place) {
    a.gather(count, place, [this](std::size_t, cell at, const value_type& x) {
      tighten<row_axis>(at, x);
      tighten<column_axis>(at, x);
    });
  }

  // Reads a whole line and hands each entry to `note(cell, value)`, for the lines across.
  template <class Axis, class Note>
  void read_line(std::size_t line, Note note) {
    value_type extreme = bound<Axis>(line);
    complete_line result{line, 0, false};
    bool seen = false;
    a.gather(
        Axis::across::lines(a), [line](std::size_t k) { return Axis::at(line, k); },
        [&](std::size_t k, cell at, const value_type& x) {
          note(at, x);
          if (worse<Axis>(extreme, x)) [[likely]] {
            return;
          }
          result.tied = seen && !worse<Axis>(x, extreme);
          result.position = k;
          extreme = x;
          seen = true;
        });
    start<Axis>(Axis::at(line, result.position), extreme);
    side<Axis>().complete = result;
  }

  template <class Axis>
  void read_line(std::size_t line) {
    read_line<Axis>(
        line, [this](cell at, const value_type& x) { tighten<typename Axis::across>(at, x); });
  }

  // Among places [begin, end) of a list, the first line with the best bound.
  template <class Axis>
  line_index best_of(const line_list& lines, std::size_t begin, std::size_t end) {
    line_index best = lines[begin];
    value_type record = bound<Axis>(best);
    for (std::size_t k = begin + 1; k < end; ++k) {
      const line_index line = lines[k];
      if (worse<Axis>(record, bound<Axis>(line))) [[unlikely]] {
        best = line;
        record = bound<Axis>(line);
      }
    }
    return best;
  }

  template <class Axis>
  line_index best_live() {
    const line_list& live = side<Axis>().live;
    return best_of<Axis>(live, 0, live.size());
  }

 private:
  frontier_side<value_type> rows_;
  frontier_side<value_type> columns_;
  buffer<line_index> witness_;
};

}  // namespace saddlepoint::detail
