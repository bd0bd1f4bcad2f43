// The simplex method on a dense subgame, with exact steepest edges.
//
// The player `own_` minimises v, where each reply has a slack v − (its cost) ≥ 0. Row 0 gives v,
// and every other row a basic variable, as column 0 plus a combination of the nonbasic ones. A
// variable is the probability of an own line or the slack of a reply, so it is named by that line.
// The opponent's problem is the negative transpose, and one method serves as primal and dual
// simplex.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/pivot.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/reading/costs.hpp"

namespace saddlepoint::detail::mixed {

// What the interior-point method costs on so many lines, in the units of `tableau::work`.
inline double interior_work(std::size_t rows, std::size_t cols) {
  return detail::entry_count(rows, cols) *
         (tuning::pivots_per_interior_line * static_cast<double>(std::min(rows, cols)) +
          tuning::pivots_per_interior_solve);
}

class tableau {
 public:
  static constexpr std::size_t margin = 4;

  // With room for so many lines of each side, each fewer than `kernel::most_scores` − 1.
  explicit tableau(both<std::size_t> room)
      : area_(padded<double>(room[0] + 1) * padded<double>(room[1] + 1)),
        longest_(padded<double>(std::max(room[0], room[1]) + 1)),
        numbers_(2 * area_ + scratch_lines * longest_ + lanes<double>),
        names_(2 * longest_) {
    // Vectors that straddle cache lines would take twice as long.
    cells_ = numbers_.data() +
             (-reinterpret_cast<std::uintptr_t>(numbers_.data()) % sizeof(wide<double>)) /
                 sizeof(double);
    scratch_ = cells_ + area_;
    spare_ = scratch_ + scratch_lines * longest_;
  }

  // The same, with the contents of a smaller one.
  tableau(both<std::size_t> room, const tableau& old) : tableau(room) {
    own_ = old.own_;
    reshape(old.height_, old.width_);
    std::copy_n(old.cells_, padded<double>(height_) * stride_, cells_);
    std::copy_n(old.basic_, height_, basic_);
    std::copy_n(old.nonbasic_, width_, nonbasic_);
  }

  static double bytes_for(both<std::size_t> room) {
    return 2 * sizeof(double) * static_cast<double>(room[0] + 4) * static_cast<double>(room[1] + 4);
  }

  // Starts at a pair of pure strategies. `costs(i)` points to the rows' costs in row i, which are
  // multiplied by `unit`, and has a `margin` of finite numbers on each side. That is feasible if
  // `at` is the minimum of its column.
  template <class Costs>
  [[gnu::always_inline]] void start(both<std::size_t> lines, cell at, double unit, Costs costs) {
    own_ = 1;
    reshape(lines[0] + 1, lines[1] + 1);
    const std::size_t stride = stride_;
    const std::size_t k = at.column + 1;
    double* const objective = cells_;
    double* const units = pivot_row();  // 0 in column 0 and in the padding.
    double* const probability = norms();
    const double* const played = costs(at.row);
    const double corner = played[at.column];
    constexpr wide<double> zero{};
    wide<double> place = lane_numbers;
    for (std::size_t j = 0; j < stride; j += lanes<double>, place += lanes<double>) {
      wide<double> inside = place > exactly(lines[1]) ? zero : zero + 1;
      inside = place == 0 ? zero : inside;
      wide<double> entries;
      load(entries, played - 1 + j);
      store(units + j, unit * inside);
      store(objective + j, place == exactly(k) ? inside : unit * inside * (corner - entries));
      store(probability + j, place == exactly(k) ? zero : place == 0 ? zero + 1 : zero - inside);
    }
    const wide<double> first_unit = lane_numbers == 0 ? zero + unit : zero;
    for (std::size_t i = 0; i < lines[0]; ++i) {
      double* const slack = objective + (i + 1) * stride;
      const double* const own = costs(i);
      const double base = own[at.column];
      wide<double> constant = first_unit * (base - corner);
      for (std::size_t j = 0; j < stride; j += lanes<double>, constant = zero) {
        wide<double> entries;
        wide<double> factor;
        wide<double> common;
        load(entries, own - 1 + j);
        load(factor, units + j);
        load(common, objective + j);
        store(slack + j, factor * (entries - base) + (common + constant));
      }
      basic_[i + 1] = {0, i};
    }
    // The slacks have counted from the corner, which keeps their digits. Those of `add` need v.
    wide<double> first_costs;
    load(first_costs, objective);
    store(objective, first_costs - first_unit * corner);
    for (std::size_t j = 0; j < stride; j += lanes<double>) {
      wide<double> entries;
      load(entries, probability + j);
      store(objective + (at.row + 1) * stride + j, entries);
      for (std::size_t r = lines[0] + 1; r % kernel::rows_per_tile != 0; ++r)
        store(objective + r * stride + j, zero);
    }
    for (std::size_t j = 0; j < lines[1]; ++j) nonbasic_[j + 1] = {1, j};
    basic_[at.row + 1] = {1, at.column};
    nonbasic_[k] = {0, at.row};
  }

  // Adds a line of side `added`, with the `index` that is next. `cost(k)` is what it costs the
  // other player's line k, times the unit.
  template <class Cost>
  void add(side added, std::size_t index, Cost cost) {
    if (added == own_) transpose();
    if (height_ % kernel::rows_per_tile == 0)
      std::fill_n(row(height_), kernel::rows_per_tile * stride_, 0.0);
    double* const slack = row(height_);
    std::copy_n(cells_, stride_, slack);
    for (std::size_t r = 1; r < height_; ++r) {
      if (basic_[r].of == own_) add_scaled(slack, -cost(basic_[r].line), row(r), stride_);
    }
    for (std::size_t k = 1; k < width_; ++k) {
      if (nonbasic_[k].of == own_) slack[k] -= cost(nonbasic_[k].line);
    }
    basic_[height_++] = {added, index};
  }

  // The entries that pivots have changed so far.
  double work() const { return work_; }

  // The side that can be added to without transposing.
  side replying() const { return other(own_); }

  // Pivots until as many as possible of the lines that are `wanted(side, line)` are played. False,
  // and of no more use, if it would take a pivot below `least_pivot`. Lines that depend on others
  // exactly are no trouble.
  template <class Wanted>
  bool bring_in(Wanted wanted, double least_pivot, payoffs& game) {
    for (std::size_t k = 1; k < width_; ++k) {
      if (nonbasic_[k].of != own_ || !wanted(own_, nonbasic_[k].line)) continue;
      copy_column(k);
      std::size_t best = 0;
      double size = tuning::least_rebuilding_pivot;
      for (std::size_t r = 1; r < height_; ++r) {
        const bool is_due = basic_[r].of != own_ && wanted(basic_[r].of, basic_[r].line);
        if (is_due && std::abs(column()[r]) > size) size = std::abs(column()[best = r]);
      }
      if (best != 0 && size < least_pivot) return false;
      if (best != 0) with_best_vectors<pivot_kernel>(this, best, k);
      game.report_progress();
    }
    return true;
  }

  // Calls `visit(side, line)` for the lines of the basis, which are as many on each side.
  template <class Visit>
  void for_each_played(Visit visit) const {
    for (std::size_t r = 1; r < height_; ++r) {
      if (basic_[r].of == own_) visit(own_, basic_[r].line);
    }
    for (std::size_t k = 1; k < width_; ++k) {
      if (nonbasic_[k].of != own_) visit(other(own_), nonbasic_[k].line);
    }
  }

  // From any basis. A pass makes the basic values positive, by a shift that it never stores, and
  // pivots until no cost is negative. That leaves the opponent feasible, so the next pass is
  // theirs. It gives up quietly, also at `most_work`, since the caller checks the strategies in any
  // case. `game` may be null.
  void optimise(payoffs* game, double most_work) {
    most_work_ = most_work;
    double perturbation = tuning::first_perturbation;
    for (int pass = 0; pass < tuning::most_passes; ++pass) {
      with_best_vectors<improve_kernel>(this, perturbation, game);
      double least = 0;
      for (std::size_t r = 1; r < height_; ++r) least = std::min(least, row(r)[0]);
      if (least >= -tuning::rounding || work_ > most_work_) return;
      transpose();
      if (pass > 0)
        perturbation = std::max(perturbation * tuning::perturbation_decay, tuning::rounding);
    }
  }

  // Writes a probability for each line of one side. False, and zeros, if rounding has left none.
  // Which lines are played is a coin toss, so nothing branches on it.
  [[gnu::always_inline]] bool write_strategy(side of, double* probabilities) const {
    const bool is_own = of == own_;
    const std::size_t lines = (is_own ? width_ : height_) - 1;
    const std::size_t places = is_own ? height_ : width_;
    const name* const names = is_own ? basic_ : nonbasic_;
    const std::size_t step = is_own ? stride_ : 1;
    double* const weights = is_own ? column() : pivot_row();  // Place 0 takes what is not wanted.
    for (std::size_t j = 0; j <= lines; j += lanes<double>) store(weights + j, wide<double>{});
    double sum = 0;
    for (std::size_t k = 1; k < places; ++k) {
      const double value = cells_[k * step];
      const std::uint64_t wanted =
          0 - (std::uint64_t{names[k].of == of} & std::uint64_t{value > tuning::dust});
      weights[(names[k].line + 1) & wanted] = value;
      sum += std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) & wanted);
    }
    const bool has_any = sum > 0 && sum < infinity;
    for (std::size_t line = 0; line < lines; ++line)
      probabilities[line] = has_any ? weights[line + 1] / sum : 0;
    return has_any;
  }

 private:
  struct name {
    side of;
    std::size_t line;
  };

  static constexpr std::size_t scratch_lines = 5;

  double* row(std::size_t r) const { return cells_ + r * stride_; }
  double* column() const { return scratch_; }
  double* pivot_row() const { return scratch_ + longest_; }
  double* norms() const { return scratch_ + 2 * longest_; }
  double* shifted() const { return scratch_ + 3 * longest_; }  // The basic values of this pass.
  double* kept() const { return scratch_ + 4 * longest_; }

  void reshape(std::size_t height, std::size_t width) {
    height_ = height;
    width_ = width;
    stride_ = padded<double>(width);
  }

  [[gnu::noinline]] void transpose() {
    constexpr std::size_t strip = 16;
    const std::size_t stride = padded<double>(height_);
    for (std::size_t first = 0; first < stride; first += strip) {
      const std::size_t end = std::min(stride, first + strip);
      for (std::size_t k = 0; k < stride_; ++k) {
        for (std::size_t r = first; r < end; ++r) {
          spare_[k * stride + r] = (r == 0) == (k == 0) ? -row(r)[k] : row(r)[k];
        }
      }
    }
    std::swap(cells_, spare_);
    std::swap(basic_, nonbasic_);
    reshape(width_, height_);
    own_ = other(own_);
  }

  [[gnu::always_inline]] void copy_column(std::size_t k) {
    const std::size_t stride = stride_;
    const double* const from = cells_ + k;
    double* const to = column();
    for (std::size_t r = 0, rows = height_; r < rows; r += lanes<double>) {
      wide<double> entries;
      gather(entries, from + r * stride, stride);
      store(to + r, entries);
    }
  }

  // Exchanges the variables of row r and column k, which has been copied. It writes whole vectors
  // only, since the next load of a vector would wait for a part.
  [[gnu::always_inline]] void pivot(std::size_t r, std::size_t k) {
    const std::size_t stride = stride_;
    double* const factors = column();
    double* const old_row = row(r);
    double* const new_row = pivot_row();
    double* const mask = kept();
    double* const squares = norms();
    const double inverse = 1 / factors[r];
    constexpr wide<double> zero{};
    wide<double> place = lane_numbers - exactly(k);
    for (std::size_t j = 0; j < stride; j += lanes<double>, place += lanes<double>) {
      wide<double> entries;
      load(entries, old_row + j);
      store(new_row + j, inverse * (place == 0 ? zero + 1 : -entries));
      kernel::store_mask(mask + j, place);
      store(old_row + j, zero);
      store(squares + j, zero + 1);
    }
    factors[r] = 1;
    work_ += exactly(height_ * stride);
    std::swap(basic_[r], nonbasic_[k]);
    kernel::elimination{stride, new_row, mask, squares}.run(cells_, factors, height_);
  }

  [[gnu::always_inline]] static void pivot_kernel(tableau* self, std::size_t r, std::size_t k) {
    self->pivot(r, k);
  }

  // `entering` would say so too, but only after the norms and a division.
  [[gnu::always_inline]] bool is_optimal() const {
    wide<double> least;
    load(least, cells_);
    least = lane_numbers == 0 ? wide<double>{} : least;
    for (std::size_t k = lanes<double>; k < stride_; k += lanes<double>) {
      wide<double> costs;
      load(costs, cells_ + k);
      keep<false>(least, costs);
    }
    return extreme_of_lanes<false>(least) >= -tuning::rounding;
  }

  // 0 says that no cost is negative.
  [[gnu::always_inline]] std::size_t entering() const {
    return kernel::best_place(stride_, kernel::steepness{cells_, norms()});
  }

  [[gnu::always_inline]] std::size_t leaving() const {
    return kernel::best_place(height_, kernel::urgency{column(), shifted()});
  }

  [[gnu::always_inline]] static void improve_kernel(tableau* self, double perturbation,
                                                    payoffs* game) {
    self->improve(perturbation, game);
  }

  [[gnu::always_inline]] void improve(double perturbation, payoffs* game) {
    const std::size_t rows = padded<double>(height_);
    for (std::size_t r = 0; r < rows; ++r) {
      const double scatter = 1 + 0x1p-32 * static_cast<std::uint32_t>(r * r * 0x9e3779b1);
      shifted()[r] = std::max(row(r)[0], 0.0) + perturbation * scatter;
    }
    kernel::sum_squares(cells_, rows, stride_, norms());

    for (std::size_t left = tuning::most_pivots_per_line * (height_ + width_); left > 0; --left) {
      if (is_optimal()) return;
      const std::size_t k = entering();
      if (k == 0 || work_ > most_work_) return;
      copy_column(k);
      const std::size_t r = leaving();
      if (r == 0) return;
      const double step = -shifted()[r] * (1 / column()[r]);
      for (std::size_t i = 0; i < rows; i += lanes<double>) {
        wide<double> slopes;
        wide<double> values;
        load(slopes, column() + i);
        load(values, shifted() + i);
        values += step * slopes;
        keep<true>(values, wide<double>{});
        store(shifted() + i, values);
      }
      shifted()[r] = step;
      pivot(r, k);
      if (game != nullptr && left % 16 == 0) game->report_progress();
    }
  }

  std::size_t area_;
  std::size_t longest_;
  buffer<double> numbers_;
  buffer<name> names_;
  double* cells_;  // Padded with zeros to whole tiles.
  double* spare_;
  double* scratch_;
  name* basic_ = names_.data();
  name* nonbasic_ = basic_ + longest_;
  side own_ = 1;
  std::size_t height_ = 0;
  std::size_t width_ = 0;
  std::size_t stride_ = 0;
  double work_ = 0;
  double most_work_ = 0;
};

}  // namespace saddlepoint::detail::mixed
