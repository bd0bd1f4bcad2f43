// Reads many lines of one side a little at a time, each round its own centre.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/side_bounds.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"
#include "saddlepoint/detail/engine/walk_order.hpp"

namespace saddlepoint::detail {

// A line that is being searched. It has shown the first `steps` cells of the walk order round
// `centre`. Its *peak* is the worst entry since a trace last took it up.
template <class T>
struct walker {
  walker(T bound, line_index index) : height(std::move(bound)), line(index) {}

  T height;  // Of the peak.
  line_index line;
  line_index peak = 0;
  line_index centre = 0;
  line_index steps = 0;
  bool is_decided = false;
  bool has_peak = false;
  bool sloped = false;  // It has shown an entry that is better than its peak.
};

// Reads are ordered one line at a time. With batches, `read` makes them in one round. Without, some
// may be made sooner. The side is chosen at run time, so that this is compiled once.
template <class View, class Compare>
class line_walk {
  using value_type = value_t<View>;

 public:
  using line = walker<value_type>;

  line_walk(frontier<View, Compare>& matrix, bool rows)
      : known(matrix),
        of_rows(rows),
        count(rows ? known.a.rows() : known.a.cols()),
        length(rows ? known.a.cols() : known.a.rows()),
        bounds{rows ? known.bounds(row_axis{}).values : known.bounds(column_axis{}).values,
               &known.less, rows},
        order_(length) {}

  frontier<View, Compare>& known;
  const bool of_rows;
  const std::size_t count;   // Of the lines of this side,
  const std::size_t length;  // and of the entries in each.
  const either_side<value_type, Compare> bounds;

  // Its bound is then its true extreme.
  bool is_finished(const line& each) const { return each.steps == length; }

  // Guesses do not count as steps.
  void order_guess(line& each, std::size_t position) {
    add({&each, static_cast<line_index>(position), 0, 1});
  }

  // It may be at the edge of a cliff, so the two cells next to it are read too.
  void order_look(line& each, std::size_t position) {
    add({&each, static_cast<line_index>(position), 0, 3});
  }

  void centre_on_peak(line& each) const {
    if (std::exchange(each.centre, each.peak) != each.peak) each.steps = 0;
  }

  // For entries of a line that are read by other means.
  auto noter() const {
    return [low = known.bounds(row_axis{}), high = known.bounds(column_axis{}), rows = of_rows](
               line& each, cell at, const value_type& x) {
      rows ? note(each, low, high, at, at.column, x) : note(each, high, low, at, at.row, x);
    };
  }

  void order_steps(line& each, std::size_t width) {
    const auto end = static_cast<line_index>(std::min(length, each.steps + width));
    const run wanted{&each, each.centre, std::exchange(each.steps, end), end};
    if (end - wanted.begin < tuning::long_run || known.plan.batches()) return add(wanted);
    of_rows ? read_alone(row_axis{}, wanted) : read_alone(column_axis{}, wanted);
  }

  [[gnu::noinline]] void read() {
    if (runs_.empty()) return;
    // Each of the two keeps what it needs of the current run, which ends at cell `end`.
    const auto place = [next = runs_.data(), now = run{}, end = std::size_t{0},
                        own = std::size_t{0}, offsets = order_.first(farthest_), n = length,
                        rows = of_rows](std::size_t k) mutable {
      if (k == end) {
        now = *next++;
        own = now.owner->line;
        end += now.end - now.begin;
      }
      std::size_t position = std::size_t{now.centre} + offsets[now.begin++];
      position -= position >= n ? n : 0;
      return rows ? cell{own, position} : cell{position, own};
    };
    const auto visit = [next = runs_.data(), owner = static_cast<line*>(nullptr),
                        end = std::size_t{0},
                        note = noter()](std::size_t k, cell at, const value_type& x) mutable {
      if (k == end) {
        owner = next->owner;
        end += next->end - next->begin;
        ++next;
      }
      note(*owner, at, x);
    };
    known.a.gather(cells_, place, visit);
    runs_.clear();
    known.walks += std::exchange(cells_, 0);
  }

 private:
  // Steps [begin, end) round `centre`, at least one.
  struct run {
    line* owner;
    line_index centre;
    line_index begin;
    line_index end;
  };

  [[gnu::always_inline]] void add(const run wanted) {
    if (wanted.begin == wanted.end) return;
    runs_.push_back(wanted);
    cells_ += wanted.end - wanted.begin;
    farthest_ = std::max<std::size_t>(farthest_, wanted.end);
    if (runs_.size() == (known.plan.batches() ? tuning::batched_window : tuning::window)) read();
  }

  // A loop over one line keeps its state in registers, which makes it twice as quick.
  template <class Axis>
  [[gnu::noinline]] void read_alone(Axis axis, const run& wanted) {
    const auto place = [own = wanted.owner->line, centre = std::size_t{wanted.centre},
                        offsets = order_.first(wanted.end) + wanted.begin,
                        n = length](std::size_t k) {
      const std::size_t position = centre + offsets[k];
      return Axis::at(own, position - (position >= n ? n : 0));
    };
    line each = *wanted.owner;
    known.a.gather(
        wanted.end - wanted.begin, place,
        [&each, own = known.bounds(axis), others = known.bounds(typename Axis::across{})](
            std::size_t, cell at, const value_type& x) {
          note(each, own, others, at, Axis::across::line_of(at), x);
        });
    *wanted.owner = std::move(each);
  }

  // In a long walk hardly any entry is news.
  [[gnu::always_inline]] static void note(line& each, const auto& own, const auto& others, cell at,
                                          std::size_t position, const value_type& x) {
    if (others.worse(x, others[position])) [[unlikely]] {
      others.start(at, x);
    }
    if (each.has_peak && !own.worse(x, each.height)) [[likely]] {
      if (!each.sloped && own.worse(each.height, x)) each.sloped = true;
      return;
    }
    own.tighten(at, x);
    each.sloped = std::exchange(each.has_peak, true);
    each.height = x;
    each.peak = static_cast<line_index>(position);
  }

  walk_order order_;
  std::vector<run> runs_;
  std::size_t cells_ = 0;     // In the runs.
  std::size_t farthest_ = 0;  // The most steps that any line has taken.
};

}  // namespace saddlepoint::detail
