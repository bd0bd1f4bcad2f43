// What the engine knows about the matrix. docs/engine.md has the vocabulary and the proofs.
//
// Each line has a *bound*: the worst entry it has shown, so `low` for a row, whose maximum is at
// least that, and `high` for a column, whose minimum is at most that. The frontier is *settled*
// when no row's bound is below any column's. The least row bound is then a pseudo-saddlepoint.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <type_traits>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/engine/line_list.hpp"
#include "saddlepoint/detail/reading/planner.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

// The bounds of one side, as a few pointers that a loop can keep in registers.
template <class Axis, class T, class Compare>
struct side_bounds {
  slots<T> values;
  line_index* witnesses;  // For rows only: the column of the entry that gave each bound.
  Compare* less;

  const T& operator[](std::size_t line) const { return values[line]; }
  bool worse(const T& x, const T& y) const { return Axis::worse(*less, x, y); }

  // Gives the line through `at` its first bound.
  void start(cell at, const T& x) const {
    values.set(Axis::line_of(at), x);
    if constexpr (Axis::is_row) witnesses[at.row] = static_cast<line_index>(at.column);
  }

  void tighten(cell at, const T& x) const {
    const std::size_t line = Axis::line_of(at);
    if constexpr (std::is_arithmetic_v<T>) {
      // Whether an entry tightens a bound is a coin toss, so do not branch on it.
      const T old = values[line];
      const bool tighter = worse(x, old);
      values.set(line, tighter ? x : old);
      if constexpr (Axis::is_row) {
        const line_index mask = line_index{0} - line_index{tighter};
        witnesses[line] ^= (witnesses[line] ^ static_cast<line_index>(at.column)) & mask;
      }
    } else if (worse(x, values[line])) {
      start(at, x);
    }
  }

  // The test that a line's bound is better than `limit`, and that it is no worse.
  auto better_than(const T& limit) const {
    return [*this, limit](std::size_t line) { return worse(limit, values[line]); };
  }
  auto no_worse_than(const T& limit) const {
    return [*this, limit](std::size_t line) { return !worse(values[line], limit); };
  }

  // Among places [begin, end) of a list, the first line with the best bound.
  [[gnu::noinline]] line_index best_of(const line_list& lines, std::size_t begin,
                                       std::size_t end) const {
    if constexpr (std::is_arithmetic_v<T>) {
      if (lines.is_everything()) return best_in_range(begin, end);
    }
    return best_by_search(begin, end, [&](std::size_t k) { return lines[k]; });
  }
  line_index best_of(const line_list& lines) const { return best_of(lines, 0, lines.size()); }

 private:
  template <class LineAt>
  line_index best_by_search(std::size_t begin, std::size_t end, LineAt line_at) const {
    std::size_t best = line_at(begin);
    for (std::size_t k = begin + 1; k < end; ++k) {
      if (worse(values[best], values[line_at(k)])) [[unlikely]] {
        best = line_at(k);
      }
    }
    return static_cast<line_index>(best);
  }

  // The best value of a block takes one instruction per line. Only the winning block is searched.
  line_index best_in_range(std::size_t begin, std::size_t end) const {
    constexpr std::size_t block = 16;
    const auto itself = [](std::size_t k) { return k; };
    const std::size_t rest = (end - begin - 1) % block + 1;
    line_index best = best_by_search(begin, begin + rest, itself);
    T record = values[best];
    std::size_t winner = end;
    for (std::size_t first = begin + rest; first < end; first += block) {
      T local = values[first];
      for (std::size_t k = 1; k < block; ++k) {
        local = worse(values[first + k], local) ? local : values[first + k];
      }
      winner = worse(record, local) ? first : winner;
      record = worse(local, record) ? record : local;
    }
    return winner == end ? best : best_by_search(winner, winner + block, itself);
  }
};

// A line that was read whole: its bound is its true extreme.
struct whole_line {
  std::size_t line;
  std::size_t position;  // Of the extreme.
  bool tied;
};

template <class View, class Compare>
class frontier {
 public:
  using value_type = value_t<View>;

  frontier(const View& matrix, Compare order, const planner& route)
      : a(matrix),
        less(order),
        plan(route),
        rows_(checked_rows(a)),
        columns_(a.cols()),
        witnesses_(a.rows()) {}

  const View& a;
  Compare less;
  planner plan;

  std::size_t lines() const { return a.rows() + a.cols(); }
  std::uint64_t reads() const { return a.counter().queries(); }

  template <class Axis>
  side_bounds<Axis, value_type, Compare> bounds(Axis axis) {
    return {side_of(axis).bounds.view(), witnesses_.data(), &less};
  }

  // A line leaves this list only when its bound is strictly worse than every bound across. Bounds
  // only get worse, so it then holds no saddlepoint and never needs another read.
  line_list& live(auto axis) { return side_of(axis).live; }

  const value_type& best_live_bound(auto axis) {
    return bounds(axis)[bounds(axis).best_of(live(axis))];
  }

  // The line of this side that was last read whole, if any.
  const std::optional<whole_line>& whole(auto axis) { return side_of(axis).whole; }

  // The entry that gave row i its bound.
  entry<value_type> witness(std::size_t i) const { return {i, witnesses_[i], rows_.bounds[i]}; }

  // For a settled frontier. Dead rows count too: the bounds of live ones may have passed theirs.
  entry<value_type> pseudo() { return witness(bounds(row_axis{}).best_of(line_list(a.rows()))); }

  // One round of reads, each of which tightens both its lines.
  template <class Place>
  [[gnu::noinline]] void read(std::size_t count, Place place) {
    a.gather(count, place,
             [low = bounds(row_axis{}), high = bounds(column_axis{})](std::size_t, cell at,
                                                                      const value_type& x) {
               low.tighten(at, x);
               high.tighten(at, x);
             });
  }

  // Reads a whole line, which tightens the bounds across it, or gives them their first.
  template <class Axis>
  [[gnu::noinline]] void read_line(Axis axis, std::size_t line, bool first_bounds = false) {
    const auto own = bounds(axis);
    const auto others = bounds(typename Axis::across{});
    value_type extreme = own[line];
    std::optional<whole_line> found;
    a.gather(
        Axis::across::lines(a), [line](std::size_t k) { return Axis::at(line, k); },
        [&, own, others, first_bounds](std::size_t k, cell at, const value_type& x) {
          first_bounds ? others.start(at, x) : others.tighten(at, x);
          if (own.worse(extreme, x)) [[likely]] {
            return;
          }
          found = {line, k, found && !own.worse(x, extreme)};
          extreme = x;
        });
    // The old bound was an entry of the line, so only a matrix that changed can fail to show it.
    side_of(axis).whole = found.value_or(whole_line{line, 0, true});
    own.start(Axis::at(line, whole(axis)->position), extreme);
  }

 private:
  struct side {
    explicit side(std::size_t lines) : bounds(lines), live(lines) {}

    buffer<value_type> bounds;
    line_list live;
    std::optional<whole_line> whole;
  };

  // Before anything is allocated.
  static std::size_t checked_rows(const View& a) {
    if (a.rows() <= max_engine_lines && a.cols() <= max_engine_lines) return a.rows();
    throw std::length_error("automatic takes at most 4294967295 rows or columns");
  }

  side& side_of(row_axis /*tag*/) { return rows_; }
  side& side_of(column_axis /*tag*/) { return columns_; }

  side rows_;
  side columns_;
  buffer<line_index> witnesses_;
};

}  // namespace saddlepoint::detail
