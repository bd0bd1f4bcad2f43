// What the engine knows about the matrix. docs/engine.md has the vocabulary and the proofs.
//
// Each line has a *bound*: the worst entry it has shown, so `low` for a row, whose maximum is at
// least that, and `high` for a column, whose minimum is at most that. The frontier is *settled*
// when no row's bound is below any column's. The least row bound is then a pseudo-saddlepoint.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/engine/line_list.hpp"
#include "saddlepoint/detail/engine/side_bounds.hpp"
#include "saddlepoint/detail/reading/planner.hpp"
#include "saddlepoint/detail/reading/rounds.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

// A line that was read whole: its bound is its true extreme.
struct whole_line {
  std::size_t line;
  std::size_t position;  // Of the extreme.
  bool tied;
};

// What a line that is read whole does to the bounds across it: give them their first, tighten them
// all, or tighten only those that are better than its extreme, which settles the frontier.
enum class crossing { starts, tightens, settles };

template <class View, class Compare>
class frontier {
 public:
  using value_type = value_t<View>;

  frontier(const View& matrix, Compare order, const planner& route)
      : a(matrix),
        less(order),
        plan(route),
        memory_(room_for(a)),
        rows_(a.rows(), memory_),
        columns_(a.cols(), memory_),
        witnesses_(a.rows(), /*often_unused=*/false, &memory_) {}

  const View& a;
  Compare less;
  planner plan;

  std::size_t lines() const { return a.rows() + a.cols(); }
  std::uint64_t reads() const { return a.counter().queries(); }
  std::uint64_t walks = 0;  // Among those reads. The planner prices them apart.

  template <class Axis>
  side_bounds<Axis, value_type, Compare> bounds(Axis axis) {
    return {side_of(axis).bounds.view(), witnesses_.data(), &less};
  }

  // A line leaves this list only when its bound is strictly worse than every bound across. Bounds
  // only get worse, so it then holds no saddlepoint and never needs another read.
  line_list& live(auto axis) { return side_of(axis).live; }

  void rule_out_every_line() {
    rows_.live.clear();
    columns_.live.clear();
  }

  // Then there is no saddlepoint.
  bool has_empty_side() const { return rows_.live.empty() || columns_.live.empty(); }

  const value_type& best_live_bound(auto axis) {
    return bounds(axis)[bounds(axis).best_of(live(axis))];
  }

  // The best live column, if settling the frontier happened to find it. A read may outdate it.
  std::optional<line_index> best_column;

  // The lines that a guess takes for the safest: the row, then the column.
  std::array<std::optional<line_index>, 2> guessed;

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

  // The same for cells of one line. Its own bound soon stops moving, so a branch guards it.
  template <class Axis>
  [[gnu::noinline]] void read_along(Axis axis, std::size_t line,
                                    std::span<const line_index> positions) {
    a.gather(
        positions.size(), [=](std::size_t k) { return Axis::at(line, positions[k]); },
        [line, own = bounds(axis), others = bounds(typename Axis::across{})](std::size_t, cell at,
                                                                             const value_type& x) {
          if (own.worse(x, own[line])) [[unlikely]] {
            own.start(at, x);
          }
          others.tighten(at, x);
        });
  }

  // Reads a whole line, which makes its bound its true extreme.
  template <class Axis>
  [[gnu::noinline]] void read_line(Axis axis, std::size_t line,
                                   crossing effect = crossing::tightens) {
    const auto own = bounds(axis);
    const auto others = bounds(typename Axis::across{});
    value_type extreme = own[line];
    std::optional<whole_line> found;
    a.gather(Axis::across::lines(a), along_line<Axis>{line},
             [&, own, others, effect](std::size_t k, cell at, const value_type& x) {
               if (!own.worse(extreme, x)) [[unlikely]] {
                 found = {line, k, found && !own.worse(x, extreme)};
                 extreme = x;
               }
               if (effect == crossing::settles) {
                 if (others.worse(extreme, others[k])) [[unlikely]] {
                   others.start(at, x);
                 }
               } else {
                 effect == crossing::starts ? others.start(at, x) : others.tighten(at, x);
               }
             });
    // The old bound was an entry of the line, so only a matrix that changed can fail to show it.
    side_of(axis).whole = found.value_or(whole_line{line, 0, true});
    own.start(Axis::at(line, whole(axis)->position), extreme);
  }

 private:
  struct side {
    side(std::size_t lines, arena& memory)
        : bounds(lines, /*often_unused=*/false, &memory), live(lines, &memory) {}

    static std::size_t room(std::size_t lines) {
      return buffer<value_type>::room(lines) + buffer<line_index>::room(lines);
    }

    buffer<value_type> bounds;
    line_list live;
    std::optional<whole_line> whole;
  };

  static std::size_t room_for(const View& a) {
    if (a.rows() > max_engine_lines || a.cols() > max_engine_lines) {
      throw std::length_error("automatic takes at most 4294967295 rows or columns");
    }
    return side::room(a.rows()) + side::room(a.cols()) + buffer<line_index>::room(a.rows());
  }

  side& side_of(row_axis /*tag*/) { return rows_; }
  side& side_of(column_axis /*tag*/) { return columns_; }

  arena memory_;
  side rows_;
  side columns_;
  buffer<line_index> witnesses_;
};

}  // namespace saddlepoint::detail
