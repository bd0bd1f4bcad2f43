// One sweep: best-first search at a fixed cut, which needs no priority queue.
//
// A line is *active* while its bound is on the near side of the cut: below it for a row, above it
// for a column. Where two active lines meet, the entry takes one of them across. So one side runs
// out, and the lines of the other side that have crossed are dead.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"

namespace saddlepoint::detail {

enum class sweep_end { rows_ran_out, columns_ran_out, both_ran_out, budget_ran_out };

// A few of the strongest lines of each side, best first.
struct champions {
  std::vector<line_index> rows;
  std::vector<line_index> columns;
};

template <class M, class Compare>
class sweeper {
  using value_type = value_t<M>;

 public:
  // Gives up once the meter reaches `last_read`.
  sweeper(frontier<M, Compare>& known, std::uint64_t last_read)
      : known_(known),
        last_read_(last_read),
        size_(known.a.rows() + known.a.cols()),
        window_(batched_matrix<M> ? size_ : 512),
        small_round_(batched_matrix<M> ? size_ / 96 + 16 : 4),
        rows_(known.a.rows()),
        columns_(known.a.cols()) {}

  // An entry equal to the cut counts as above it if `ties_above`, else as below.
  sweep_end run(const value_type& cut, bool ties_above, const champions& best) {
    cut_ = &cut;
    ties_above_ = ties_above;
    for (queue* side : {&rows_, &columns_}) {
      side->active.clear();
      side->next = 0;
    }
    boost_ = 1;
    while (top_up(row_axis{}, window_) != 0 && top_up(column_axis{}, window_) != 0) {
      if (over_budget()) return sweep_end::budget_ran_out;
      if (rows_.active.size() >= columns_.active.size()) {
        play_round(row_axis{});
      } else {
        play_round(column_axis{});
      }
    }
    if (rows_.active.empty()) {
      return mop_up(column_axis{}, best.rows) ? sweep_end::rows_ran_out : sweep_end::both_ran_out;
    }
    return mop_up(row_axis{}, best.columns) ? sweep_end::columns_ran_out : sweep_end::both_ran_out;
  }

 private:
  // Active lines are drawn from the live list a window at a time, so a round stays in the cache.
  struct queue {
    explicit queue(std::size_t lines) : active(lines) {}

    line_list active;
    std::size_t next = 0;  // The first place of the live list not yet looked at.
  };

  bool over_budget() const { return known_.a.counter().queries() >= last_read_; }

  queue& queue_of(row_axis /*tag*/) { return rows_; }
  queue& queue_of(column_axis /*tag*/) { return columns_; }

  template <class Axis, class Use>
  void with_activity_test(Axis axis, Use use) {
    if (ties_above_ == Axis::is_row) {
      use(known_.bounds(axis).better_than(*cut_));
    } else {
      use(known_.bounds(axis).no_worse_than(*cut_));
    }
  }

  void drop_crossed(auto axis, std::size_t first) {
    with_activity_test(axis,
                       [&](const auto& test) { queue_of(axis).active.keep_from(first, test); });
  }

  // Draws until `wanted` lines are at hand or there are no more. Returns how many are at hand.
  std::size_t top_up(auto axis, std::size_t wanted) {
    queue& side = queue_of(axis);
    const line_list& live = known_.live(axis);
    while (side.active.size() < wanted && side.next < live.size()) {
      const std::size_t step = std::max<std::size_t>(wanted - side.active.size(), 128);
      const std::size_t end = std::min(live.size(), side.next + step);
      with_activity_test(axis,
                         [&](const auto& test) { side.active.append(live, side.next, end, test); });
      side.next = end;
    }
    return side.active.size();
  }

  // The other side has run out, so a line of this one dies by crossing, whatever it meets. Those
  // still active meet the other side's champions for as long as enough of them die each time.
  // The survivors become the live lines; false if there are none.
  template <class Axis>
  bool mop_up(Axis axis, const std::vector<line_index>& opponents) {
    line_list& active = queue_of(axis).active;
    top_up(axis, size_);
    constexpr double tolerated = 0.625;
    const std::size_t least_reads = std::max<std::size_t>(small_round_, 64);
    // The last `count` lines meet `width` opponents each. Returns the share that survive.
    const auto meet = [&](std::size_t count, const line_index* first_opponent, std::size_t width) {
      const std::size_t first = active.size() - count;
      known_.read(count * width,
                  pairing<Axis>(active.data() + first, count, first_opponent, width));
      drop_crossed(axis, first);
      return static_cast<double>(active.size() - first) / static_cast<double>(count);
    };
    for (std::size_t used = 0; !active.empty() && used < opponents.size() && !over_budget();) {
      if (active.size() / 16 >= least_reads) {
        const double survive = meet(std::max(active.size() / 64, least_reads), &opponents[used], 1);
        if (survive > tolerated) break;
        if (survive < 0.125 && 2 * active.size() > Axis::lines(known_.a)) {
          // So strong a line may be the saddlepoint's, which the final check then need not read.
          known_.read_line(typename Axis::across{}, opponents[used++]);
          drop_crossed(axis, 0);
          continue;
        }
      }
      const std::size_t width = std::min(least_reads / active.size() + 1, opponents.size() - used);
      if (meet(active.size(), &opponents[used], width) > tolerated) break;
      used += width;
    }
    if (active.empty()) return false;
    known_.live(axis).select(active, [](std::size_t) { return true; });
    return true;
  }

  // Each line of the shorter list gets `boost_` reads. Lines that survive are strong and earn more;
  // a weak line wastes all but its first.
  template <class Long>
  void play_round(Long long_axis) {
    const typename Long::across short_axis;
    line_list& many = queue_of(long_axis).active;
    line_list& few = queue_of(short_axis).active;
    const std::size_t before = few.size();
    if (before >= window_ || (before >= small_round_ && boost_ == 1)) {
      duel(before);
    } else {
      const std::size_t wanted = std::max(before, small_round_) * boost_;
      top_up(long_axis, wanted);
      const std::size_t reads =
          std::min(wanted, std::clamp(small_round_, many.size(), many.size() * before));
      std::size_t first = many.size() - std::min(reads, many.size());
      if (before == 1 && reads > 16 && reads >= Long::lines(known_.a) / 16) {
        known_.read_line(short_axis, few[0]);  // So that the final check need not.
        first = 0;
      } else {
        known_.read(reads,
                    pairing<Long>(many.data() + first, many.size() - first, few.data(), before));
      }
      drop_crossed(long_axis, first);
      drop_crossed(short_axis, 0);
    }
    const bool strong = before < window_ && 4 * few.size() > 3 * before;
    boost_ = strong ? std::min(4 * boost_, size_) : 1;
  }

  // The hot loop: the last `count` rows against the last `count` columns, one read each. Survivors
  // are packed in place, behind the pair being read.
  void duel(std::size_t count) {
    line_index* const rows = rows_.active.data() + rows_.active.size() - count;
    line_index* const columns = columns_.active.data() + columns_.active.size() - count;
    std::size_t above = 0;  // As many rows have crossed, and as many columns survive.
    const auto play = [&](const auto& is_above) {
      known_.a.gather(
          count, [=](std::size_t k) { return cell{rows[k], columns[k]}; },
          [=, &above, low = known_.bounds(row_axis{}), high = known_.bounds(column_axis{})](
              std::size_t k, cell at, const value_type& x) {
            const bool row_crosses = is_above(x);
            low.tighten(at, x);
            high.tighten(at, x);
            rows[k - above] = static_cast<line_index>(at.row);
            columns[above] = static_cast<line_index>(at.column);
            above += row_crosses ? 1 : 0;
          });
    };
    Compare& less = known_.less;
    if (ties_above_) {
      play([&less, cut = *cut_](const value_type& x) { return !less(x, cut); });
    } else {
      play([&less, cut = *cut_](const value_type& x) { return less(cut, x); });
    }
    rows_.active.truncate(rows_.active.size() - above);
    columns_.active.truncate(columns_.active.size() - (count - above));
  }

  frontier<M, Compare>& known_;
  std::uint64_t last_read_;
  std::size_t size_;         // m + n
  std::size_t window_;       // Round trips are dear, so a batched matrix takes all lines at once.
  std::size_t small_round_;  // Below this, a round's fixed cost outweighs the reads it may waste.
  queue rows_;
  queue columns_;
  const value_type* cut_ = nullptr;
  bool ties_above_ = true;
  std::size_t boost_ = 1;
};

}  // namespace saddlepoint::detail
