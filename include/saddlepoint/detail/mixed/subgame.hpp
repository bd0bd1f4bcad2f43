// The game on a *pool* of lines from each side, which can grow and be solved again: by the simplex
// method from its last basis, and once that has failed by the interior-point method.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/interior.hpp"
#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/tableau.hpp"

namespace saddlepoint::detail::mixed {

class subgame {
 public:
  explicit subgame(line_store& store) : store_(store) {
    for (const side own : sides) is_pooled_[own].assign(store.count(own), false);
  }

  const std::vector<std::size_t>& pool(side own) const { return pool_[own]; }
  bool has(side own, std::size_t line) const { return is_pooled_[own][line]; }
  double unit() const { return unit_; }
  double work() const { return work_; }

  // The interior-point method starts afresh in each round.
  double coming_work() const {
    return is_interior_ ? interior_work(pool_[0].size(), pool_[1].size()) : 0;
  }

  bool is_interior() const { return is_interior_; }
  void give_up_simplex() {
    is_interior_ = true;
    simplex_.reset();
  }

  // Only once the simplex method, whose basis is by places, has been given up.
  void sort() {
    for (line_set& lines : pool_) std::sort(lines.data(), lines.data() + lines.size());
  }

  // Fetches lines, and pools those that are new and not barred.
  void add(side own, std::span<const std::size_t> lines) {
    store_.fetch(own, lines);
    for (const std::size_t line : lines) {
      if (has(own, line) || store_.is_barred(own, line)) continue;
      is_pooled_[own][line] = true;
      pool_[own].push_back(line);
    }
  }

  // Empties the pool.
  void clear() {
    for (const side own : sides) {
      for (const std::size_t line : std::exchange(pool_[own], {})) is_pooled_[own][line] = false;
    }
    simplex_.reset();
  }

  // Builds the tableau afresh, at a basis of lines that are `played`: as many of each side, by
  // their places in the pool. Without any, it starts at the safest column.
  void build(double unit, const both<line_set>& played, double least_pivot = 0) {
    unit_ = unit;
    if (is_interior_) return;
    simplex_.reset();
    simplex_ = std::make_unique<tableau>(checked_size());
    solved_ = {pool_[0].size(), pool_[1].size()};
    const cell corner = played[0].empty() ? maximin() : cell{played[0][0], played[1][0]};
    std::vector<double> room(solved_[1] + 2 * tableau::margin);
    const std::span pooled(room.data() + tableau::margin, solved_[1]);
    simplex_->start(solved_, corner, unit, [&](std::size_t i) {
      const double* const costs = store_.line(0, pool_[0][i]);
      for (std::size_t j = 0; j < pooled.size(); ++j) pooled[j] = costs[pool_[1][j]];
      return pooled.data();
    });
    both<std::vector<bool>> is_played;
    for (const side own : sides) {
      is_played[own].assign(solved_[own], false);
      for (const std::size_t place : played[own]) is_played[own][place] = true;
    }
    const auto is_wanted = [&](side own, std::size_t place) -> bool {
      return is_played[own][place];
    };
    if (!simplex_->bring_in(is_wanted, least_pivot, store_.game)) give_up_simplex();
  }

  both<std::vector<std::size_t>> basis() const {
    both<std::vector<std::size_t>> played;
    if (simplex_)
      simplex_->for_each_played([&](side own, std::size_t place) { played[own].push_back(place); });
    return played;
  }

  // It must have been built. The lines of each strategy ascend.
  both<strategy> solve(const goal& wanted, double most_work, bool widest) {
    const double interior = interior_work(pool_[0].size(), pool_[1].size());
    if (is_interior_) {
      work_ += interior;
      sort();
      interior_solver method(store_, pool_, 0);
      return widest ? method.widest() : method.solve(wanted);
    }
    if (solved_ != both<std::size_t>{pool_[0].size(), pool_[1].size()}) extend();
    const double before = simplex_->work();
    simplex_->optimise(&store_.game, before + std::min(interior, most_work - work_));
    work_ += simplex_->work() - before;
    return {strategy_of(0), strategy_of(1)};
  }

 private:
  both<std::size_t> checked_size() const {
    const both<std::size_t> size{pool_[0].size(), pool_[1].size()};
    const bool fits = std::max(size[0], size[1]) + 4 < kernel::most_scores;
    if (!fits || !store_.has_room(tableau::bytes_for(size))) throw memory_spent{};
    return size;
  }

  cell maximin() const {
    cell best{0, 0};
    double record = infinity;
    for (std::size_t j = 0; j < pool_[1].size(); ++j) {
      const double* const costs = store_.line(1, pool_[1][j]);
      std::size_t worst = 0;
      for (std::size_t i = 1; i < pool_[0].size(); ++i) {
        if (costs[pool_[0][i]] > costs[pool_[0][worst]]) worst = i;
      }
      if (costs[pool_[0][worst]] >= record) continue;
      record = costs[pool_[0][worst]];
      best = {worst, j};
    }
    return best;
  }

  void extend() {
    simplex_ = std::make_unique<tableau>(checked_size(), *simplex_);
    const side first = simplex_->replying();
    for (const side added : {first, other(first)}) {
      for (std::size_t& next = solved_[added]; next < pool_[added].size(); ++next) {
        const double* const costs = store_.line(added, pool_[added][next]);
        simplex_->add(added, next,
                      [&](std::size_t k) { return -unit_ * costs[pool_[other(added)][k]]; });
      }
    }
  }

  strategy strategy_of(side own) const {
    std::vector<double> probabilities(solved_[own]);
    simplex_->write_strategy(own, probabilities.data());
    std::vector<std::pair<std::size_t, double>> support;
    for (std::size_t k = 0; k < probabilities.size(); ++k) {
      if (probabilities[k] > 0) support.emplace_back(pool_[own][k], probabilities[k]);
    }
    std::sort(support.data(), support.data() + support.size());
    strategy played;
    for (const auto& [line, probability] : support) {
      played.lines.push_back(line);
      played.probabilities.push_back(probability);
    }
    return played;
  }

  line_store& store_;
  both<std::vector<std::size_t>> pool_;
  both<std::vector<bool>> is_pooled_;
  both<std::size_t> solved_{};  // How many lines of each pool are in the tableau.
  std::unique_ptr<tableau> simplex_;
  bool is_interior_ = false;
  double unit_ = 0;
  double work_ = 0;
};

}  // namespace saddlepoint::detail::mixed
