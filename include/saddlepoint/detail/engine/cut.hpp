// Chooses the cut of a sweep. Any cut is correct; the art is to guess one near the value, for then
// few reads are wasted and one or two sweeps leave a single line.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/common/minimal_random.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// A few of the strongest live lines of each side, best first.
struct champions {
  std::span<line_index> rows;
  std::span<line_index> columns;
};

// An entry equal to `value` counts as above the cut if `ties_above`, else as below.
template <class T>
struct sweep_cut {
  T value;
  bool ties_above;
};

// ⌊√x⌋, by Newton's method from above.
inline std::size_t floor_root(std::size_t x) {
  std::size_t root = std::size_t{1} << (std::bit_width(x) + 1) / 2;
  while (root * root > x) root = (root + x / root) / 2;
  return root;
}

template <class View, class Compare>
class cut_chooser {
  using value_type = value_t<View>;

 public:
  explicit cut_chooser(frontier<View, Compare>& known)
      : known_(known),
        nominees_(game_cells() + 1),
        random_(static_cast<std::uint32_t>(known.a.counter().settings().seed)) {
    open_nominations();
  }

  // Splits the live lines of a side into equal runs, and takes the best of each that lies among the
  // first `ready`. Those bounds must stay as they are until `choose`, which does the rest.
  template <class Axis>
  [[gnu::noinline]] void nominate(Axis axis, std::uint64_t ready) {
    const line_list& live = known_.live(axis);
    const std::span<line_index> chosen = Axis::is_row ? champions_.rows : champions_.columns;
    const std::uint64_t size = live.size();
    const std::size_t runs = chosen.size();
    for (std::size_t& k = nominated_[Axis::is_row]; (k + 1) * size <= ready * runs; ++k) {
      chosen[k] = known_.bounds(axis).best_of(live, k * size / runs, (k + 1) * size / runs);
    }
  }

  // Nothing if the frontier is settled. Otherwise the cut lies between the least `low` and the
  // greatest `high`, and its rule for ties makes the sweep move one of the two.
  std::optional<sweep_cut<value_type>> choose() {
    nominate(row_axis{}, live_rows());
    nominate(column_axis{}, live_columns());
    const value_type least_low = rank(row_axis{}, champions_.rows);
    const value_type greatest_high = rank(column_axis{}, champions_.columns);
    if (!known_.less(least_low, greatest_high)) return std::nullopt;
    const value_type value = clamp(guess_value(), least_low, greatest_high);
    return sweep_cut<value_type>{value, known_.less(least_low, value)};
  }

  // Those of the last choice.
  const champions& best() const { return champions_; }

  // Follows every sweep. One *stalls* if it halves neither side. Its cut was too low if the rows
  // ran out.
  void note_sweep(bool stalled, bool rows_ran_out) {
    const auto tilted = [this](std::size_t tilt) {
      return std::min(tuning::growth * tilt, known_.lines());
    };
    row_tilt_ = stalled && rows_ran_out ? tilted(row_tilt_) : 1;
    column_tilt_ = stalled && !rows_ran_out ? tilted(column_tilt_) : 1;
    open_nominations();
  }

 private:
  struct sampled {
    const value_type* bound;
  };

  std::size_t live_rows() { return known_.live(row_axis{}).size(); }
  std::size_t live_columns() { return known_.live(column_axis{}).size(); }

  value_type clamp(const value_type& x, const value_type& least, const value_type& greatest) {
    if (known_.less(x, least)) return least;
    return known_.less(greatest, x) ? greatest : x;
  }

  // It never grows. The champions of both sides together are at most one more.
  std::size_t game_cells() {
    return (live_rows() + live_columns()) / tuning::live_lines_per_game_cell +
           tuning::least_game_cells;
  }

  // Only a sweep changes which lines are live.
  void open_nominations() {
    const std::size_t cells = game_cells();
    const std::size_t most = floor_root(known_.lines());  // So that sorting them is cheap.
    const std::size_t columns =
        std::min({live_columns(), std::max(floor_root(cells), cells / live_rows()), most});
    const std::size_t rows = std::min({live_rows(), cells / columns, most});
    champions_ = {{nominees_.data(), rows}, {nominees_.data() + rows, columns}};
    nominated_ = {};
  }

  // Sorts them, best first, and returns the best bound.
  template <class Axis>
  const value_type& rank(Axis axis, std::span<line_index> lines) {
    sort_by(known_.bounds(axis).values, Axis::is_row, lines);
    return known_.bounds(axis)[lines.front()];
  }

  [[gnu::noinline]] void sort_by(slots<value_type> bounds, bool ascending,
                                 std::span<line_index> lines) {
    std::sort(lines.data(), lines.data() + lines.size(), [&](line_index p, line_index q) -> bool {
      return known_.less(bounds[ascending ? p : q], bounds[ascending ? q : p]);
    });
  }

  // The champions play each other. Where the matrix has structure, the bounds of their game pinch
  // the value. Where it has none they lie far apart, and the best cut is one that balances the
  // sides. After a stall the champions are not believed.
  value_type guess_value() {
    const auto [rows, columns] = champions_;
    known_.read(rows.size() * columns.size(), pairing(rows, true, columns));
    const value_type& maximin = rank(column_axis{}, columns);
    const value_type& minimax = rank(row_axis{}, rows);
    if (row_tilt_ > 1 || column_tilt_ > 1) return balancing_cut();
    return known_.less(maximin, minimax) ? clamp(balancing_cut(), maximin, minimax) : minimax;
  }

  // As many rows lie below a cut as columns above it when the bounds below it, of both sides
  // together, are as many as the columns. That is one selection, here in a sample. After each
  // stall, the side that ran out is sampled more thinly, which puts more of it into the sweep.
  [[gnu::noinline]] value_type balancing_cut() {
    const std::size_t lines = live_rows() / row_tilt_ + live_columns() / column_tilt_;
    const std::size_t wanted =
        floor_root(lines * tuning::samples_per_root * tuning::samples_per_root);
    const std::size_t gap = lines / (wanted + 1) + 1;
    const buffer<sampled> sample(wanted + 3);  // Each side may round up.
    const auto rows = draw_sample(column_axis{}, gap * column_tilt_, sample.data());
    const auto end = draw_sample(row_axis{}, gap * row_tilt_, rows);
    std::nth_element(sample.data(), rows, end, [this](sampled x, sampled y) -> bool {
      return known_.less(*x.bound, *y.bound);
    });
    return *rows->bound;
  }

  // Writes one bound from each run of `gap` live lines, so at least one. Returns the end.
  sampled* draw_sample(auto axis, std::size_t gap, sampled* out) {
    const line_list& live = known_.live(axis);
    for (std::size_t run = 0; run < live.size(); run += gap) {
      (out++)->bound =
          &known_.bounds(axis)[live[run + random_.below(std::min(gap, live.size() - run))]];
    }
    return out;
  }

  frontier<View, Compare>& known_;
  buffer<line_index> nominees_;
  champions champions_;
  std::array<std::size_t, 2> nominated_{};  // How many columns so far, and rows.
  // How much more thinly each side is sampled. It grows while that side runs out in stalls.
  std::size_t row_tilt_ = 1;
  std::size_t column_tilt_ = 1;
  minimal_random random_;
};

}  // namespace saddlepoint::detail
