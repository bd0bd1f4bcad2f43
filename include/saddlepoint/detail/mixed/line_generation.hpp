// Solves a subgame, adds each side's best replies, and repeats. The best replies are found among
// all lines, so the bounds are true of the whole game.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/goal.hpp"
#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/subgame.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

class line_generation {
 public:
  // What is known of the best strategies.
  enum class kind { any, basic, widest };

  line_generation(line_store& store, const goal& wanted, bool prefers_widest)
      : store_(store), wanted_(wanted), pooled_(store), prefers_widest_(prefers_widest) {}

  // Of each side, the strategy with the least `worst` so far. Barred replies may not count in that.
  const both<strategy>& best() const { return best_; }
  double gap() const { return gap_of(best_); }
  bool is_done() const { return wanted_.is_met(best_); }

  kind kind_of_best() const { return kind_; }
  const line_set& pool(side own) const { return pooled_.pool(own); }

  // Sets its `worst`.
  void offer(side own, strategy& played) {
    store_.expose(own, played, exposure_[own]);
    for (const std::size_t reply : store_.barred(other(own))) exposure_[own][reply] = -infinity;
    played.set_worst(exposure_[own]);
    if (played.worst < best_[own].worst) best_[own] = played;
  }

  // The line of side `own` that gains most from the strategy last offered across.
  std::size_t best_reply(side own) const {
    return first_extreme<true>(exposure_[other(own)]).first;
  }

  void add_to_pool(side own, const line_set& lines) { pooled_.add(own, lines); }

  void start_at(cell at) {
    for (const side own : sides) {
      const std::size_t first = own == 0 ? at.row : at.column;
      for (std::size_t k = 0; pooled_.pool(own).empty(); ++k) {
        if (k == store_.count(own)) store_.blame_infinity(own, first);
        const std::size_t line = (first + k) % store_.count(own);
        pooled_.add(own, {&line, 1});
      }
      best_[own] = store_.safest(own);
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
    pooled_.build(fitting_unit(), {places, places}, tuning::least_sound_pivot);
    stale_rounds_ = tuning::patient_rounds;
  }

  // Whether the interior-point method can be given all lines.
  bool can_pool_all() const {
    const both<std::size_t> lines = store_.game.about.lines;
    const double stored = 2 * sizeof(double) * detail::entry_count(lines[0], lines[1]);
    return (!store_.game.about.is_dear || store_.has_read_all()) &&
           store_.has_room(stored + dense_game::bytes_for(lines));
  }

  // The work that other methods may spend before then.
  double patience() const {
    return tuning::share_before_all * interior_work(store_.count(0), store_.count(1));
  }

  void pool_all() {
    pooled_.give_up_simplex();
    has_all_ = true;
    for (const side own : sides) {
      line_set all(store_.count(own));
      std::iota(all.begin(), all.end(), 0);
      pooled_.add(own, all);
    }
    pooled_.sort();
  }

  // Goes on until the gap is closed or cannot be. False if it stops first, because the support has
  // `most_support` lines.
  bool run(std::size_t most_support) {
    for (;;) {
      const double most_work = can_pool_all() ? patience() : infinity;
      if (pooled_.work() + pooled_.coming_work() > most_work) pool_all();
      if (store_.range() <= 0) store_.centre();
      for (const side own : sides) {
        if (store_.range() <= 0 || store_.safest(own).worst < best_[own].worst)
          best_[own] = store_.safest(own);
      }
      if (store_.range() <= 0 || is_done()) return true;
      if (pooled_.unit() * tuning::stale_unit < fitting_unit()) rescale();

      both<strategy> played = pooled_.solve(wanted_, most_work, prefers_widest_ && has_all_);
      for (const side own : sides) offer(own, played[own]);
      store_.game.report_progress();
      if (wanted_.is_met(played)) return finish(std::move(played));
      if (!has_all_ && is_done()) return true;
      const std::size_t support = std::min(played[0].lines.size(), played[1].lines.size());
      if (!has_all_ && support >= most_support) return false;
      const bool is_sound = pooled_.is_interior() || level(0) + level(1) < gap_of(played) / 2;
      if (is_sound && add_replies(played)) continue;
      if (pooled_.is_interior())
        return !wanted_.is_met_at_last(played) || finish(std::move(played));
      pooled_.give_up_simplex();
    }
  }

 private:
  bool finish(both<strategy> played) {
    best_ = std::move(played);
    if (!pooled_.is_interior()) kind_ = kind::basic;
    if (prefers_widest_ && has_all_) kind_ = kind::widest;
    return true;
  }

  double fitting_unit() const {
    return std::min(1 / store_.range(), std::numeric_limits<double>::max());
  }

  void rescale() {
    if (store_.centre()) {
      sums_ = {};
      summed_ = {};
      for (const side own : sides) {
        strategy old = std::exchange(best_[own], {});
        offer(own, old);
      }
    }
    pooled_.build(fitting_unit(), pooled_.basis());
  }

  // What the best reply in the pool gains from the strategy that side `own` last offered.
  double level(side own) const {
    double most = -infinity;
    for (const std::size_t line : pooled_.pool(other(own))) keep<true>(most, exposure_[own][line]);
    return most;
  }

  // False if no line outside the pool does better than those in it.
  bool add_replies(const both<strategy>& played) {
    const std::size_t support = std::min(played[0].lines.size(), played[1].lines.size());
    ++stale_rounds_;
    if (gap() <= halved_gap_ / 2) {
      halved_gap_ = gap();
      stale_rounds_ = 0;
    }
    const bool is_cheap = store_.is_cheap();
    const std::size_t enough =
        is_cheap ? tuning::enough_lines_in_memory : tuning::enough_computed_lines;
    const double outside = (played[0].worst - level(0)) + (played[1].worst - level(1));
    if (!(outside > 0 && outside < infinity)) return false;
    margin_ = std::min(wanted_.loosest(played[0].worst), outside) / 4;
    both<std::vector<std::size_t>> chosen;
    for (const side own : sides) {
      const std::size_t size = pooled_.pool(own).size();
      const bool crawls = stale_rounds_ >= tuning::patient_rounds || pooled_.is_interior();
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
    const double least = level(other(own)) + margin_;
    std::vector<std::size_t> found;
    for (std::size_t run = 0; run < runs; ++run) {
      const std::size_t begin = run * gains.size() / runs;
      const std::size_t end = (run + 1) * gains.size() / runs;
      std::size_t best = end;
      double record = -infinity;
      for (std::size_t line = begin; line < end; ++line) {
        const double merit = score(line, (begin + end) / 2);
        if (merit >= record && gains[line] > least) [[unlikely]] {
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
  const goal& wanted_;
  subgame pooled_;
  bool prefers_widest_;
  both<strategy> best_;
  both<std::vector<double>> exposure_;
  both<std::vector<double>> sums_;  // Of the first `summed_` lines of each pool, scaled down.
  both<std::size_t> summed_{};
  kind kind_ = kind::any;
  bool has_all_ = false;
  double margin_ = 0;  // By which a reply must beat the pool.
  double halved_gap_ = infinity;
  int stale_rounds_ = 0;  // Since the gap last halved.
};

}  // namespace saddlepoint::detail::mixed
