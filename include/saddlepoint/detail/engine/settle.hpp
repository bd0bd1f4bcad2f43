// Settles the frontier by sweeps. Any cut is correct; the art is to guess one near the value, for
// then few reads are wasted and one or two sweeps leave a single line.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"
#include "saddlepoint/detail/engine/sweep.hpp"

namespace saddlepoint::detail {

// A diagonal gives two lines a bound per read. In a thin matrix the long lines are few enough to
// rank by a sample, and the best one is read whole: it is most likely due for the final check.
template <class Many, class M, class Compare>
void give_first_bounds(frontier<M, Compare>& known, Many many_axis) {
  const typename Many::across few_axis;
  const auto many_bounds = known.bounds(many_axis);
  const auto few_bounds = known.bounds(few_axis);
  const std::size_t many = Many::lines(known.a);
  const std::size_t few = Many::across::lines(known.a);
  const auto start_many = [=](cell at, const value_t<M>& x) { many_bounds.start(at, x); };
  const auto read_round_robin = [&](std::size_t count, auto line_at) {
    known.a.gather(
        count,
        [=, position = std::size_t{0}](std::size_t k) mutable {
          if (position == few) [[unlikely]] {
            position = 0;
          }
          return Many::at(line_at(k), position++);
        },
        [=](std::size_t k, cell at, const value_t<M>& x) {
          start_many(at, x);
          if (k < few) {
            few_bounds.start(at, x);
          } else {
            few_bounds.tighten(at, x);
          }
        });
  };

  if (many / few < 16) {
    read_round_robin(many, [](std::size_t k) { return k; });
    return;
  }
  // Steps of the golden ratio spread the sample evenly, and match no period of the matrix.
  read_round_robin(std::min(many / 8, 256 * few), [many](std::size_t k) {
    return std::uint64_t{static_cast<std::uint32_t>(k * 0x9e3779b1)} * many >> 32;
  });
  known.read_line(few_axis, few_bounds.best_of(known.live(few_axis)), start_many);
}

template <class M, class Compare>
class sweep_planner {
  using value_type = value_t<M>;

 public:
  explicit sweep_planner(frontier<M, Compare>& known)
      : known_(known),
        size_(known.a.rows() + known.a.cols()),
        random_(static_cast<std::uint32_t>(known.a.counter().settings().seed)) {}

  // False if the budget, O(m + n), ran out first. The bounds and live lists still hold then.
  bool settle() {
    const std::uint64_t last_read = known_.a.counter().queries() + reads_per_line * size_ + 64;
    if (known_.a.rows() >= known_.a.cols()) {
      give_first_bounds(known_, row_axis{});
    } else {
      give_first_bounds(known_, column_axis{});
    }
    sweeper<M, Compare> sweep(known_, last_read);
    for (int count = 0; count < max_sweeps; ++count) {
      if (finish_last_line(column_axis{}) || finish_last_line(row_axis{})) return true;
      nominate_champions();
      const value_type least_low = rank(row_axis{}, champions_.rows);
      const value_type greatest_high = rank(column_axis{}, champions_.columns);
      if (!known_.less(least_low, greatest_high)) return true;

      // Within these limits, and with this rule for ties, the sweep must move one of them.
      value_type cut = guess_value();
      limit(column_axis{}, cut, least_low);
      limit(row_axis{}, cut, greatest_high);
      const std::size_t rows = live_rows();
      const std::size_t columns = live_columns();
      const sweep_end end = sweep.run(cut, known_.less(least_low, cut), champions_);
      if (end == sweep_end::both_ran_out) return true;
      if (end == sweep_end::budget_ran_out) return false;
      const bool stalled = 2 * live_rows() > rows && 2 * live_columns() > columns;
      cut_too_low_ = stalled && end == sweep_end::rows_ran_out ? cut_too_low_ + 1 : 0;
      cut_too_high_ = stalled && end == sweep_end::columns_ran_out ? cut_too_high_ + 1 : 0;
    }
    return false;
  }

 private:
  static constexpr int max_sweeps = 32;
  static constexpr std::uint64_t reads_per_line = 4;

  std::size_t live_rows() { return known_.live(row_axis{}).size(); }
  std::size_t live_columns() { return known_.live(column_axis{}).size(); }

  // Reading the only live line of a side settles the frontier, and is half of the final check.
  // It is wasted if there is no saddlepoint, so each side stakes only one line on it.
  bool finish_last_line(auto axis) {
    if (known_.live(axis).size() != 1) return false;
    const std::size_t line = known_.live(axis)[0];
    if (!known_.complete(axis)) known_.read_line(axis, line);
    return known_.complete(axis)->line == line;
  }

  // As many as can all play each other for a small part of what a sweep costs.
  void nominate_champions() {
    const std::size_t area = (live_rows() + live_columns()) / 64 + size_ / 256 + 4;
    const auto side = static_cast<std::size_t>(std::sqrt(static_cast<double>(area)));
    const std::size_t columns = std::min(live_columns(), std::max(side, area / live_rows()));
    nominate(row_axis{}, std::min(live_rows(), area / columns), champions_.rows);
    nominate(column_axis{}, columns, champions_.columns);
  }

  // Splits the live lines into `count` runs and takes the best of each.
  void nominate(auto axis, std::size_t count, std::vector<line_index>& chosen) {
    const line_list& live = known_.live(axis);
    const std::uint64_t size = live.size();
    chosen.resize(count);
    for (std::size_t k = 0; k < count; ++k) {
      chosen[k] = known_.bounds(axis).best_of(live, k * size / count, (k + 1) * size / count);
    }
  }

  // Sorts them, best first, and returns the best bound.
  const value_type& rank(auto axis, std::vector<line_index>& lines) {
    const auto bounds = known_.bounds(axis);
    std::ranges::sort(
        lines, [&](line_index p, line_index q) { return bounds.worse(bounds[q], bounds[p]); });
    return bounds[lines.front()];
  }

  // Makes x no worse than `bound`: a ceiling for rows, a floor for columns.
  void limit(auto axis, value_type& x, const value_type& bound) {
    if (known_.bounds(axis).worse(x, bound)) x = bound;
  }

  // The champions play each other. Where the matrix has structure, the bounds of their game pinch
  // the value. Where it has none they lie far apart, and the best cut is one that balances the
  // sides. After a stall the champions are not believed.
  value_type guess_value() {
    const std::size_t rows = champions_.rows.size();
    const std::size_t columns = champions_.columns.size();
    known_.read(rows * columns, pairing<row_axis>(champions_.rows.data(), rows,
                                                  champions_.columns.data(), columns));
    const value_type& maximin = rank(column_axis{}, champions_.columns);
    const value_type& minimax = rank(row_axis{}, champions_.rows);
    if (cut_too_low_ + cut_too_high_ > 0) return balancing_cut();
    if (!known_.less(maximin, minimax)) return minimax;
    value_type cut = balancing_cut();
    limit(column_axis{}, cut, maximin);
    limit(row_axis{}, cut, minimax);
    return cut;
  }

  // As many rows lie below a cut as columns above it when the bounds below it, of both sides
  // together, are as many as the columns. That is one selection, here in a sample. After each
  // stall, the side that ran out is sampled more thinly, which puts more of it into the sweep.
  value_type balancing_cut() {
    const std::size_t row_odds = std::size_t{1} << 2 * std::min(cut_too_low_, 8);
    const std::size_t column_odds = std::size_t{1} << 2 * std::min(cut_too_high_, 8);
    const std::size_t lines = live_rows() / row_odds + live_columns() / column_odds;
    const auto sample_size = static_cast<std::size_t>(4 * std::sqrt(static_cast<double>(lines)));
    const std::size_t gap = lines / (sample_size + 1) + 1;
    sample_.clear();
    sample_.reserve(sample_size + 3);
    draw_sample(column_axis{}, gap * column_odds);
    const auto columns = static_cast<std::ptrdiff_t>(sample_.size());
    draw_sample(row_axis{}, gap * row_odds);
    std::nth_element(sample_.begin(), sample_.begin() + columns, sample_.end(),
                     std::ref(known_.less));
    return sample_.begin()[columns];
  }

  // One bound from each run of `gap` live lines, so at least one.
  void draw_sample(auto axis, std::size_t gap) {
    const line_list& live = known_.live(axis);
    for (std::size_t run = 0; run < live.size(); run += gap) {
      const std::size_t k = run + random_() % std::min(gap, live.size() - run);
      sample_.push_back(known_.bounds(axis)[live[k]]);
    }
  }

  frontier<M, Compare>& known_;
  std::size_t size_;  // m + n
  champions champions_;
  // How many sweeps in succession have stalled, halving neither side, for this reason.
  int cut_too_low_ = 0;
  int cut_too_high_ = 0;
  std::vector<value_type> sample_;
  std::minstd_rand random_;
};

}  // namespace saddlepoint::detail
