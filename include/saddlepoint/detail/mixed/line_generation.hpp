// Solves a subgame, adds each side's best replies, and repeats. The best replies are found among
// all lines, so the bounds are true of the whole game.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/subgame.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

class line_generation {
 public:
  // The `tolerance` is in costs.
  line_generation(line_store& store, std::optional<double> tolerance)
      : store_(store), pooled_(store), tolerance_(tolerance) {}

  // Of each side, the strategy with the least `worst` so far. Any two give true bounds.
  const both<strategy>& best() const { return best_; }
  double gap() const { return best_[0].worst + best_[1].worst; }

  // Unless told a tolerance, it aims by the distance from maximin to minimax, which a huge penalty
  // in a line that is never played does not inflate.
  double aim() const { return tolerance_.value_or(tuning::default_tolerance * range()); }

  void offer(side own, const strategy& played) {
    if (played.worst < best_[own].worst) best_[own] = played;
  }

  void start_at(cell at) {
    for (const side own : sides) {
      const std::size_t first = own == 0 ? at.row : at.column;
      for (std::size_t k = 0; pooled_.pool(own).empty(); ++k) {
        if (k == store_.count(own)) store_.blame_infinity(own, first);
        const std::size_t line = (first + k) % store_.count(own);
        pooled_.add(own, {&line, 1});
      }
      offer(own, store_.safest(own));
    }
  }

  // Starts again from other lines, the first `played` of each side as the basis.
  void restart_with(const both<std::vector<std::size_t>>& lines, std::size_t played) {
    pooled_.clear();
    sums_ = {};
    summed_ = {};
    std::vector<std::size_t> places(played);
    for (std::size_t k = 0; k < played; ++k) places[k] = k;
    for (const side own : sides) pooled_.add(own, lines[own]);
    pooled_.build(fitting_unit(), {places, places});
    stale_rounds_ = tuning::patient_rounds;
  }

  // Goes on until the gap is closed or cannot be. False if it stops first, because the support has
  // `most_support` lines.
  bool run(std::size_t most_support) {
    for (int repairs = 0;;) {
      for (const side own : sides) offer(own, store_.safest(own));
      if (range() <= 0) best_ = {store_.safest(0), store_.safest(1)};
      if (gap() <= aim() || range() <= 0) return true;
      if (pooled_.unit() * tuning::stale_unit < fitting_unit())
        pooled_.build(fitting_unit(), pooled_.basis());

      both<strategy> played = pooled_.solve();
      for (const side own : sides) {
        store_.expose(own, played[own], exposure_[own]);
        offer(own, played[own]);
      }
      store_.game.report_progress();
      if (gap() <= aim()) return true;
      const std::size_t support = std::min(played[0].lines.size(), played[1].lines.size());
      if (support >= most_support) return false;
      if (!add_replies(support) && !repair(repairs++)) return true;
    }
  }

  // After `run`, if the gap is open.
  void blame_any_infinity() {
    for (const side own : sides) {
      store_.expose(own, best_[own], exposure_[own]);
      for (std::size_t reply = 0; reply < store_.length(own); ++reply) {
        if (exposure_[own][reply] == best_[own].worst && store_.is_barred(other(own), reply)) {
          store_.blame_infinity(other(own), reply);
        }
      }
    }
  }

 private:
  double range() const { return store_.safest(0).worst + store_.safest(1).worst; }
  double fitting_unit() const { return std::min(1 / range(), std::numeric_limits<double>::max()); }

  // No reply is missing, so rounding has spoilt the tableau. It is built again at its basis, then
  // from the start, and last in units of the spread.
  bool repair(int attempt) {
    if (attempt >= tuning::most_repairs) return false;
    if (attempt == 0) {
      pooled_.build(pooled_.unit(), pooled_.basis());
    } else {
      pooled_.build(attempt == 1
                        ? fitting_unit()
                        : std::max(1 / store_.spread(), 2 * fitting_unit() / tuning::stale_unit),
                    {});
    }
    return true;
  }

  // False if no line outside the pool does better than those in it.
  bool add_replies(std::size_t support) {
    ++stale_rounds_;
    if (gap() <= halved_gap_ / 2) {
      halved_gap_ = gap();
      stale_rounds_ = 0;
    }
    const bool is_cheap = store_.game.about.is_in_memory || store_.sparse() != nullptr;
    const std::size_t enough =
        is_cheap ? tuning::enough_lines_in_memory : tuning::enough_computed_lines;
    both<std::vector<std::size_t>> chosen;
    for (const side own : sides) {
      const std::size_t size = pooled_.pool(own).size();
      const bool crawls = stale_rounds_ >= tuning::patient_rounds;
      const std::size_t runs = crawls && size >= enough ? size / tuning::lines_per_reply : 1;
      const bool is_rough = crawls && !is_cheap && support * tuning::pooled_per_played_line >= size;
      chosen[own] = is_rough ? replies_in_rough_game(own, runs) : best_replies(own, runs);
    }
    for (const side own : sides) pooled_.add(own, chosen[own]);
    return !chosen[0].empty() || !chosen[1].empty();
  }

  // Of each of so many equal runs of lines, since neighbours are much alike: the line with the
  // greatest `score(line, middle of the run)` among those that do better than any in the pool.
  template <class Score>
  std::vector<std::size_t> replies(side own, std::size_t runs, Score score) const {
    const std::vector<double>& gains = exposure_[other(own)];
    double level = -infinity;
    for (const std::size_t line : pooled_.pool(own)) level = std::max(level, gains[line]);
    level += aim() / 4;
    std::vector<std::size_t> found;
    for (std::size_t run = 0; run < runs; ++run) {
      const std::size_t begin = run * gains.size() / runs;
      const std::size_t end = (run + 1) * gains.size() / runs;
      std::size_t best = end;
      double record = -infinity;
      for (std::size_t line = begin; line < end; ++line) {
        const double merit = score(line, (begin + end) / 2);
        if (merit >= record && gains[line] > level && !store_.is_barred(own, line)) [[unlikely]] {
          record = merit;
          best = line;
        }
      }
      if (best != end) found.push_back(best);
    }
    return found;
  }

  std::vector<std::size_t> best_replies(side own, std::size_t runs) const {
    return replies(own, runs,
                   [gains = exposure_[other(own)].data()](std::size_t line, std::size_t) {
                     return gains[line];
                   });
  }

  // Where much of the pool is played, the best reply mostly exploits the luck of the pool. The line
  // that does best against all of the pool sees through noise, and lines spread evenly suit a duel.
  std::vector<std::size_t> replies_in_rough_game(side own, std::size_t runs) {
    const double* const sums = pooled_sum(other(own)).data();
    std::vector<std::size_t> found =
        replies(own, runs - 1, [](std::size_t line, std::size_t middle) {
          return -std::abs(static_cast<double>(line) - static_cast<double>(middle));
        });
    for (const std::size_t line :
         replies(own, 1, [sums](std::size_t line, std::size_t) { return sums[line]; })) {
      if (std::ranges::find(found, line) == found.end()) found.push_back(line);
    }
    return found;
  }

  const std::vector<double>& pooled_sum(side own) {
    sums_[own].resize(store_.length(own));
    for (std::size_t& k = summed_[own]; k < pooled_.pool(own).size(); ++k) {
      add_scaled(sums_[own].data(), 0x1p-20, store_.line(own, pooled_.pool(own)[k]),
                 store_.length(own));
    }
    return sums_[own];
  }

  line_store& store_;
  subgame pooled_;
  std::optional<double> tolerance_;
  both<strategy> best_;
  both<std::vector<double>> exposure_;
  both<std::vector<double>> sums_;  // Of the first `summed_` lines of each pool, scaled down.
  both<std::size_t> summed_{};
  double halved_gap_ = infinity;
  int stale_rounds_ = 0;  // Since the gap last halved.
};

}  // namespace saddlepoint::detail::mixed
