// Settles the frontier in large rounds: best-first search without a priority queue.
//
// A sweep fixes a cut and pairs the rows whose bound is below it with the columns whose bound is
// above it. Every read takes one of its two lines across the cut, so one side runs out after fewer
// than m + n pairings. The lines of the other side that crossed are then dead. With the cut near
// the saddlepoint's value, one or two sweeps leave a single line.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"

namespace saddlepoint::detail {

template <class M, class Compare>
class sweeps {
  using value_type = value_t<M>;

 public:
  explicit sweeps(frontier<M, Compare>& known)
      : known_(known),
        size_(known.a.rows() + known.a.cols()),
        small_round_(batched_matrix<M> ? size_ / 128 + 16 : 16),
        last_read_(known.a.counter().queries() + reads_per_line * size_ + 64),
        active_rows_(known.a.rows()),
        active_columns_(known.a.cols()),
        random_(static_cast<std::uint32_t>(known.a.counter().settings().seed)) {}

  // False if the budget, O(m + n), ran out first. The bounds and live lists still hold then.
  bool settle() {
    if (known_.a.rows() >= known_.a.cols()) {
      give_first_bounds<row_axis>();
    } else {
      give_first_bounds<column_axis>();
    }
    for (int count = 0; count < max_sweeps && within_budget(); ++count) {
      if (finish_last_line<column_axis>() || finish_last_line<row_axis>()) return true;
      if (step()) return true;
    }
    return false;
  }

 private:
  static constexpr int max_sweeps = 24;
  static constexpr std::uint64_t reads_per_line = 4;
  static constexpr std::size_t lopsided =
      16;  // The aspect ratio from which a shape counts as thin.
  static constexpr std::size_t max_sample = 2048;

  bool within_budget() const { return known_.a.counter().queries() < last_read_; }

  template <class Axis>
  line_list& live() {
    return known_.template side<Axis>().live;
  }
  template <class Axis>
  line_list& active() {
    return Axis::is_row ? active_rows_ : active_columns_;
  }
  const value_type& low(std::size_t i) { return known_.template bound<row_axis>(i); }
  const value_type& high(std::size_t j) { return known_.template bound<column_axis>(j); }

  // A diagonal gives two lines a bound per read. In a thin matrix the long lines are few enough to
  // rank by a sample, and the best one is read whole: it is most likely due for the final check.
  template <class Long>
  void give_first_bounds() {
    using Short = typename Long::across;
    const std::size_t many = Long::lines(known_.a);
    const std::size_t few = Short::lines(known_.a);
    const bool thin = many / few >= lopsided;
    const std::size_t gap = thin ? std::max<std::size_t>(8, many / few / 256) : 1;
    known_.a.gather(
        many / gap,
        [gap, few, position = std::size_t{0}](std::size_t k) mutable {
          // Scattered within its run of `gap` lines, lest a periodic matrix show one face only.
          const std::uint64_t scatter = static_cast<std::uint32_t>(k * 0x9e3779b1);
          const cell at = Long::at(k * gap + (scatter * gap >> 32), position);
          if (++position == few) position = 0;
          return at;
        },
        [this, few](std::size_t k, cell at, const value_type& x) {
          known_.template start<Long>(at, x);
          if (k < few) {
            known_.template start<Short>(at, x);
          } else {
            known_.template tighten<Short>(at, x);
          }
        });
    if (!thin) return;
    known_.template read_line<Short>(
        known_.template best_live<Short>(),
        [this](cell at, const value_type& x) { known_.template start<Long>(at, x); });
  }

  // Reading the only live line of a side settles the frontier, and is half of the final check.
  // It is wasted if there is no saddlepoint, so each side stakes only one line on it.
  template <class Axis>
  bool finish_last_line() {
    if (live<Axis>().size() != 1) return false;
    const auto& complete = known_.template side<Axis>().complete;
    if (!complete) known_.template read_line<Axis>(live<Axis>()[0]);
    return complete->line == live<Axis>()[0];
  }

  // Chooses a cut and sweeps at it. True once the frontier is settled.
  bool step() {
    const std::size_t area = size_ / 32 + 4;
    const auto side = static_cast<std::size_t>(std::sqrt(static_cast<double>(area)));
    const std::size_t columns =
        std::min(live<column_axis>().size(), std::max(side, area / live<row_axis>().size()));
    const std::size_t rows = std::min(live<row_axis>().size(), area / columns);
    nominate<row_axis>(rows, champion_rows_);
    nominate<column_axis>(columns, champion_columns_);
    const value_type least_low = best_bound<row_axis>(champion_rows_);
    const value_type greatest_high = best_bound<column_axis>(champion_columns_);
    if (!known_.less(least_low, greatest_high)) return true;

    // The champions play each other. Where the matrix has structure, the bounds of their small game
    // pinch the value. Where it has none they are far apart, and balancing the sides is best.
    known_.read(rows * columns,
                pairing<row_axis>(champion_rows_.data(), rows, champion_columns_.data(), columns));
    value_type cut = balancing_cut();
    clamp(cut, best_bound<column_axis>(champion_columns_), best_bound<row_axis>(champion_rows_));
    clamp(cut, least_low, greatest_high);
    return sweep(cut, known_.less(least_low, cut));
  }

  void clamp(value_type& x, const value_type& floor, const value_type& ceiling) {
    if (known_.less(x, floor)) x = floor;
    if (known_.less(ceiling, x)) x = ceiling;
  }

  // Splits the live lines into `count` runs and takes the best of each.
  template <class Axis>
  void nominate(std::size_t count, std::vector<line_index>& champions) {
    const std::uint64_t size = live<Axis>().size();
    champions.resize(count);
    for (std::size_t k = 0; k < count; ++k) {
      champions[k] =
          known_.template best_of<Axis>(live<Axis>(), k * size / count, (k + 1) * size / count);
    }
  }

  template <class Axis>
  const value_type& best_bound(const std::vector<line_index>& lines) {
    const value_type* best = &known_.template bound<Axis>(lines.front());
    for (const line_index line : lines) {
      const value_type& bound = known_.template bound<Axis>(line);
      if (known_.template worse<Axis>(*best, bound)) best = &bound;
    }
    return *best;
  }

  // As many rows lie below a cut as columns above it when the bounds below it, of both sides
  // together, are as many as the columns. That is one selection, here in a sample.
  value_type balancing_cut() {
    const std::size_t rows = live<row_axis>().size();
    const std::size_t total = rows + live<column_axis>().size();
    const std::size_t gap = total < 32 ? 1 : std::max<std::size_t>(4, total / max_sample);
    sample_.clear();
    sample_.reserve(total / gap);
    std::size_t columns = 0;
    for (std::size_t run = 0; run + gap <= total; run += gap) {
      const std::size_t k = run + random_() % gap;
      sample_.push_back(k < rows ? low(live<row_axis>()[k]) : high(live<column_axis>()[k - rows]));
      columns += k < rows ? 0 : 1;
    }
    const auto rank = static_cast<std::ptrdiff_t>(std::min(columns, sample_.size() - 1));
    std::nth_element(sample_.begin(), sample_.begin() + rank, sample_.end(), std::ref(known_.less));
    return sample_.begin()[rank];
  }

  // An entry equal to the cut counts as above it if `ties_above`, else as below. The caller picks
  // so that both sides start with a line to move, hence each sweep narrows the bounds.
  struct cut_point {
    value_type value;
    bool ties_above;
  };

  // Calls `use` with the test for "this line has yet to cross the cut".
  template <class Axis, class Use>
  void with_activity_test(const cut_point& cut, Use use) {
    const auto& bound = known_.template side<Axis>().bound;
    if (cut.ties_above == Axis::is_row) {
      use([&, value = cut.value](line_index k) {
        return Axis::worse(known_.less, value, bound[k]);
      });
    } else {
      use([&, value = cut.value](line_index k) {
        return !Axis::worse(known_.less, bound[k], value);
      });
    }
  }

  // True if both sides ran out, which settles the frontier and rules out any saddlepoint.
  bool sweep(const value_type& value, bool ties_above) {
    const cut_point cut{value, ties_above};
    with_activity_test<row_axis>(
        cut, [this](auto test) { active_rows_.select(live<row_axis>(), test); });
    with_activity_test<column_axis>(
        cut, [this](auto test) { active_columns_.select(live<column_axis>(), test); });

    std::size_t boost = 1;
    while (!active_rows_.empty() && !active_columns_.empty()) {
      if (!within_budget()) return false;
      boost = active_rows_.size() >= active_columns_.size() ? play_round<row_axis>(cut, boost)
                                                            : play_round<column_axis>(cut, boost);
    }
    const auto any = [](line_index) { return true; };
    if (!active_rows_.empty()) live<row_axis>().select(active_rows_, any);
    if (!active_columns_.empty()) live<column_axis>().select(active_columns_, any);
    return active_rows_.empty() && active_columns_.empty();
  }

  // Each line of the shorter list gets `boost` reads. Returns the next boost: lines that survive
  // are strong and earn more reads, while a weak line wastes all but its first.
  template <class Long>
  std::size_t play_round(const cut_point& cut, std::size_t boost) {
    using Short = typename Long::across;
    line_list& many = active<Long>();
    line_list& few = active<Short>();
    const std::size_t before = few.size();
    const std::size_t reads = std::min(std::max(before, small_round_) * boost,
                                       std::clamp(small_round_, many.size(), many.size() * before));
    std::size_t first = many.size() - std::min(reads, many.size());
    if (before == 1 && reads >= Long::lines(known_.a) / 16) {
      known_.template read_line<Short>(few[0]);  // So that the final check need not.
      first = 0;
    } else {
      known_.read(reads,
                  pairing<Long>(many.data() + first, many.size() - first, few.data(), before));
    }
    with_activity_test<Long>(cut, [&](auto test) { many.keep_from(first, test); });
    with_activity_test<Short>(cut, [&](auto test) { few.keep_from(0, test); });
    return 4 * few.size() > 3 * before ? std::min(4 * boost, size_) : 1;
  }

  frontier<M, Compare>& known_;
  std::size_t size_;         // m + n
  std::size_t small_round_;  // Below this, a round's fixed cost outweighs the reads it may waste.
  std::uint64_t last_read_;  // Where the budget ends, on the meter.
  line_list active_rows_;
  line_list active_columns_;
  std::vector<line_index> champion_rows_;
  std::vector<line_index> champion_columns_;
  std::vector<value_type> sample_;
  std::minstd_rand random_;
};

}  // namespace saddlepoint::detail
