// Solves the game on some lines by the interior-point method, which is slower than the simplex
// method at its best but does not mind bases that are nearly singular.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "saddlepoint/detail/mixed/central_path.hpp"
#include "saddlepoint/detail/mixed/dense_game.hpp"
#include "saddlepoint/detail/mixed/goal.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

// The lines of the strategies that it returns ascend, and their `worst` is only a guide.
class interior_solver {
 public:
  // As for `dense_game`, with a pool that ascends.
  interior_solver(line_store& store, const both<line_set>& pool, side fetched)
      : game_(store, pool, fetched), path_(game_, store, uniform_start()) {}

  both<strategy> solve(const goal& wanted) { return game_.uncapped(follow_to(wanted)); }

  // Optimal strategies that play every line that any do, as far as rounding lets one tell.
  both<strategy> widest() { return game_.uncapped(follow_to_end()); }

 private:
  using rated = dense_game::rated;

  both<strategy> follow_to(const goal& wanted) {
    constexpr double share = 0.75;  // The rest is for the replies outside the pool.
    const auto is_met = [&](const both<strategy>& pair) {
      if (!wanted.is_met(game_.uncapped(pair), share)) return false;
      // A value that is small beside the stake is worth the steps that add digits cheaply.
      path_.stay_cheap();
      return !is_quick() ||
             gap_of(pair) <= std::max(tuning::blur * std::abs(pair[0].worst), here_.least_gap);
    };
    if (is_start_optimal()) return best_;
    do {
      note_limit(game_.strategies(limit_of(path_.predict())));
      if (limit_.is_safe() && is_met(limit_.played)) return limit_.played;
    } while (!is_met(safest_) && advance());
    const double spare = share * wanted.allowed(game_.uncapped(best_)) - gap_of(best_);
    return cleanest(std::max(spare / 2, here_.rounding));
  }

  both<strategy> follow_to_end() {
    if (is_start_optimal()) return best_;
    do {
      const central_path::point& step = path_.predict();
      const double before = gap_of(limit_.played);
      if (is_clear(step)) note_limit(game_.strategies(limit_of(step)));
      const double gap = gap_of(limit_.played);
      if (limit_.is_safe() && gap <= (gap < before ? limit_.rounding : limit_.least_gap))
        return limit_.played;
    } while (advance());
    return cleanest(std::max(here_.least_gap, gap_of(best_)));
  }

  central_path::point uniform_start() const {
    central_path::point start;
    for (const side own : sides)
      start.weights[own].assign(game_.lines[own], 1 / static_cast<double>(game_.lines[own]));
    const both<numbers> exposure = game_.expose(start.weights);
    const both<extent> ends{extent_of(exposure[0].data(), exposure[0].size()),
                            extent_of(exposure[1].data(), exposure[1].size())};
    const double margin =
        std::max(ends[0].greatest - ends[0].least, ends[1].greatest - ends[1].least);
    for (const side own : sides) {
      start.level[own] = -ends[other(own)].greatest - margin;
      for (const double gain : exposure[other(own)])
        start.slacks[own].push_back(ends[other(own)].greatest - gain + margin);
    }
    return start;
  }

  bool is_quick() const {
    return game_.unit() * path_.complementarity() < last_complementarity_ / 10;
  }

  void note_point() {
    here_ = game_.strategies(path_.at().weights);
    for (const side own : sides) {
      if (here_.played[own].worst < best_[own].worst) best_[own] = here_.played[own];
      if (!(here_.at_most[own] < safest_[own].worst)) continue;
      safest_[own] = here_.played[own];
      safest_[own].worst = here_.at_most[own];
    }
  }

  void note_limit(rated found) {
    if (gap_of(found.played) < gap_of(limit_.played)) limit_ = std::move(found);
  }

  bool is_start_optimal() {
    note_point();
    return gap_of(best_) <= here_.rounding;
  }

  // In exact arithmetic the complementarity bounds the gap. Below that it is worth going on only
  // while the steps are long.
  bool advance() {
    const double now = game_.unit() * path_.complementarity();
    const double blurred = std::max(gap_of(best_), here_.rounding);
    const bool crawls = now > std::exchange(last_complementarity_, now) / 2;
    if (now < (crawls ? tuning::crawling_blur : tuning::blur) * blurred || !path_.advance())
      return false;
    note_point();
    return true;
  }

  // Within about `slack` of the best points on the path: safe if it can be, and with few lines.
  both<strategy> cleanest(double slack) const {
    both<strategy> chosen;
    for (const side own : sides) {
      const double level = best_[own].worst + slack;
      const bool can_be_safe = safest_[own].worst <= level + tuning::tie * here_.size;
      chosen[own] = can_be_safe ? safest_[own] : best_[own];
      if (limit_.played[own].worst <= level && (limit_.is_safe(own) || !can_be_safe))
        chosen[own] = limit_.played[own];
      game_.prune(own, chosen[own], std::max(level - chosen[own].worst, 0.0));
    }
    return chosen;
  }

  // Near the end, Newton's step to μ = 0 leaves the weight of a line that is played nearly as it
  // is, and takes nearly all of any other. These are Tapia's indicators.
  double share_left(const central_path::point& step, side own, std::size_t k) const {
    return 1 + step.weights[own][k] / path_.at().weights[own][k];
  }

  both<numbers> limit_of(const central_path::point& step) const {
    both<numbers> weights = path_.at().weights;
    for (const side own : sides) {
      for (std::size_t k = 0; k < weights[own].size(); ++k) {
        const double left = share_left(step, own, k);
        weights[own][k] *= left > 0.5 ? left : 0;
      }
    }
    return weights;
  }

  bool is_clear(const central_path::point& step) const {
    for (const side own : sides) {
      for (std::size_t k = 0; k < game_.lines[own]; ++k) {
        if (std::abs(share_left(step, own, k) - 0.5) < tuning::clear_indicator) return false;
      }
    }
    return true;
  }

  dense_game game_;
  central_path path_;
  rated here_;
  // Of the points on the path, which play every line. The `worst` of the second has no doubt in it.
  both<strategy> best_;
  both<strategy> safest_;
  rated limit_;  // The best guess at the end of the path.
  double last_complementarity_ = infinity;
};

}  // namespace saddlepoint::detail::mixed
