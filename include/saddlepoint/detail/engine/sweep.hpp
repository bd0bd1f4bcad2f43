// One sweep: best-first search at a fixed cut, which needs no priority queue.
//
// A line is *active* while its bound has not crossed the cut: is below it for a row, above it
// for a column. Where two active lines meet, the entry takes one of them across. So one side runs
// out, and the lines of the other side that have crossed are dead.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "saddlepoint/detail/engine/cut.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"
#include "saddlepoint/detail/reading/rounds.hpp"

namespace saddlepoint::detail {

enum class sweep_end { rows_ran_out, columns_ran_out, both_ran_out, budget_ran_out };

template <class View, class Compare>
class sweeper {
  using value_type = value_t<View>;

 public:
  // Gives up once the meter reaches `last_read`.
  sweeper(frontier<View, Compare>& known, std::uint64_t last_read)
      : known_(known),
        last_read_(last_read),
        window_(known.plan.batches() ? known.lines() : tuning::window),
        small_round_(tuning::small_round + (known.plan.batches()
                                                ? known.lines() / tuning::lines_per_small_batch_read
                                                : 0)),
        rows_(true, known.a.rows(), known.live(row_axis{})),
        columns_(false, known.a.cols(), known.live(column_axis{})) {}

  sweep_end run(const sweep_cut<value_type>& cut, const champions& best) {
    cut_ = &cut;
    rows_.restart();
    columns_.restart();
    boost_ = 1;
    while (top_up(rows_, window_) != 0 && top_up(columns_, window_) != 0) {
      if (over_budget()) return sweep_end::budget_ran_out;
      play_round(rows_.active.size() >= columns_.active.size() ? rows_ : columns_);
    }
    const bool rows_ran_out = rows_.active.empty();
    side& left = rows_ran_out ? columns_ : rows_;
    mop_up(left, rows_ran_out ? best.rows : best.columns);
    if (left.active.empty()) return sweep_end::both_ran_out;
    left.live.assign(left.active);
    return rows_ran_out ? sweep_end::rows_ran_out : sweep_end::columns_ran_out;
  }

 private:
  // Active lines are drawn from the live ones a window at a time.
  struct side {
    side(bool rows, std::size_t count, line_list& living)
        : is_rows(rows), lines(count), live(living), active(count) {}

    void restart() {
      active.clear();
      drawn = 0;
    }

    bool is_rows;
    std::size_t lines;
    line_list& live;
    line_list active;
    std::size_t drawn = 0;  // How many live lines have been looked at.
  };

  struct pair_read {
    line_index row;
    line_index column;
    value_type entry;
  };

  bool over_budget() const { return known_.reads() >= last_read_; }
  side& across(const side& own) { return own.is_rows ? columns_ : rows_; }

  // Adds to `active` the lines in places [begin, end) of `source` that have not crossed.
  template <class Bounds>
  [[gnu::noinline]] void append_active(line_list& active, const Bounds& bounds, bool ties_cross,
                                       const line_list& source, std::size_t begin,
                                       std::size_t end) {
    if (ties_cross) return active.append(source, begin, end, bounds.better_than(cut_->value));
    active.append(source, begin, end, bounds.no_worse_than(cut_->value));
  }

  void activate(side& own, const line_list& source, std::size_t begin, std::size_t end) {
    own.is_rows
        ? append_active(own.active, known_.bounds(row_axis{}), cut_->ties_above, source, begin, end)
        : append_active(own.active, known_.bounds(column_axis{}), !cut_->ties_above, source, begin,
                        end);
  }

  // Drops the active lines from place `first` on that have crossed.
  void drop_crossed(side& own, std::size_t first) {
    const std::size_t end = own.active.size();
    own.active.truncate(first);
    activate(own, own.active, first, end);
  }

  // Draws until `wanted` lines are active or there are no more. Returns how many are active.
  [[gnu::noinline]] std::size_t top_up(side& own, std::size_t wanted) {
    while (own.active.size() < wanted && own.drawn < own.live.size()) {
      const std::size_t step = std::max(wanted - own.active.size(), tuning::least_draw);
      const std::size_t end = std::min(own.live.size(), own.drawn + step);
      activate(own, own.live, own.drawn, end);
      own.drawn = end;
    }
    return own.active.size();
  }

  // Reads the last `count` active lines against lines across, and returns the share that survive.
  [[gnu::noinline]] double meet(side& own, std::size_t count, std::span<const line_index> partners,
                                std::size_t reads) {
    const std::size_t first = own.active.size() - count;
    const std::span lines = own.active.items().last(count);
    if (partners.size() > 1) {
      known_.read(reads, pairing(lines, own.is_rows, partners));
    } else if (own.is_rows) {
      known_.read_along(column_axis{}, partners[0], lines);
    } else {
      known_.read_along(row_axis{}, partners[0], lines);
    }
    drop_crossed(own, first);
    return survival(own.active.size() - first, count);
  }

  // Reads one line across whole, which the final check then need not.
  void meet_whole(side& own, std::size_t partner) {
    own.is_rows ? known_.read_line(column_axis{}, partner) : known_.read_line(row_axis{}, partner);
    own.restart();  // Drawing so many afresh is quicker than going through their list.
    top_up(own, own.lines);
  }

  // Each active line of the side with fewer gets `boost_` reads. Lines that survive are strong and
  // earn more; a weak line wastes all but its first.
  void play_round(side& many) {
    side& few = across(many);
    const std::size_t before = few.active.size();
    if (before >= window_ || (before >= small_round_ && boost_ == 1)) {
      pair_off(before);
    } else {
      const std::size_t wanted = std::max(before, small_round_) * boost_;
      const std::size_t active = top_up(many, wanted);
      const std::size_t reads = std::min(wanted, std::clamp(small_round_, active, active * before));
      meet(many, std::min(reads, active), few.active.items(), reads);
      drop_crossed(few, 0);
    }
    const bool strong =
        before < window_ && survival(few.active.size(), before) > tuning::strong_survival;
    boost_ = strong ? std::min(tuning::growth * boost_, known_.lines()) : 1;
  }

  // The hot loop: the last `count` rows against the last `count` columns, one read each. Entries
  // are only stored as they come, and judged a stretch at a time.
  [[gnu::noinline]] void pair_off(std::size_t count) {
    rows_.active.truncate(rows_.active.size() - count);
    columns_.active.truncate(columns_.active.size() - count);
    const line_index* const rows = rows_.active.data() + rows_.active.size();
    const line_index* const columns = columns_.active.data() + columns_.active.size();
    known_.a.gather(
        count, [=](std::size_t k) { return cell{rows[k], columns[k]}; },
        [entries = entries_.view(), low = known_.bounds(row_axis{}),
         high = known_.bounds(column_axis{})](std::size_t k, cell at, const value_type& x) {
          entries.set(k % stretch, x);
          low.prefetch_past(at);
          high.prefetch_past(at);
        },
        [=, this](std::size_t begin, std::size_t end) {
          judge(rows + begin, columns + begin, end - begin);
        });
  }

  // The line of each pair that crosses gets a new bound. The other is active again, and goes to the
  // end of its list, which lies behind the pairs that are not yet judged.
  [[gnu::noinline]] void judge(const line_index* paired_rows, const line_index* columns,
                               std::size_t count) {
    std::array<line_index, stretch> rows;
    std::copy_n(paired_rows, count, rows.data());
    const auto low = known_.bounds(row_axis{});
    const auto high = known_.bounds(column_axis{});
    const auto keep_active = [&](side& own, auto bounds, bool ties_cross, auto store) {
      const slots<value_type> entries = bounds.values = entries_.view();
      pairs_.clear();
      append_active(pairs_, bounds, ties_cross, line_list(count), 0, count);
      in_groups(
          0, pairs_.size(),
          [&, pairs = pairs_.data()](std::size_t k) {
            return pair_read{rows[pairs[k]], columns[pairs[k]], entries[pairs[k]]};
          },
          [&, out = own.active.extend_by(pairs_.size())](const pair_read& read) mutable {
            *out++ = store(read);
          });
    };
    keep_active(rows_, low, cut_->ties_above, [&](const pair_read& read) {
      high.start({read.row, read.column}, read.entry);
      return read.row;
    });
    keep_active(columns_, high, !cut_->ties_above, [&](const pair_read& read) {
      low.start({read.row, read.column}, read.entry);
      return read.column;
    });
  }

  // The mop-up. The other side has run out, so a line of this one dies by crossing, whatever it
  // meets. Those still active meet the champions across for as long as enough of them die.
  void mop_up(side& own, std::span<const line_index> best) {
    const line_list& active = own.active;
    top_up(own, own.lines);
    const std::size_t round = std::max(small_round_, tuning::least_mop_up_round);
    while (!active.empty() && !best.empty() && !over_budget()) {
      if (active.size() / tuning::rounds_for_a_trial >= round) {
        const double survive = meet(own, round, best.first(1), round);
        if (survive > tuning::strong_survival) return;
        if (survive < tuning::crushing_survival && 2 * active.size() > own.lines) {
          meet_whole(own, best.front());
          best = best.subspan(1);
          continue;
        }
      }
      const std::size_t width = std::min(round / active.size() + 1, best.size());
      const double survive = meet(own, active.size(), {best.data(), width}, active.size() * width);
      if (survive > tuning::strong_survival) return;
      best = best.subspan(width);
    }
  }

  frontier<View, Compare>& known_;
  std::uint64_t last_read_;
  std::size_t window_;
  std::size_t small_round_;
  side rows_;
  side columns_;
  buffer<value_type> entries_{stretch};
  line_list pairs_{stretch};
  const sweep_cut<value_type>* cut_ = nullptr;
  std::size_t boost_ = 1;
};

}  // namespace saddlepoint::detail
