// Line generation where replies come from a few cells, so that no line is read whole. It finds a
// *local* equilibrium: no neighbour of a line that is played does better against the other side.
//
// It works coarse to fine. The first replies are among the lines of a lattice, the next at some
// *scale* from the played lines, which halves when there are none, and the last come from climbs.
// If Newton's method finds a start that no line of the lattice beats, the scales are skipped.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/climbing/climb.hpp"
#include "saddlepoint/detail/climbing/lattice.hpp"
#include "saddlepoint/detail/mixed/derived_game.hpp"
#include "saddlepoint/detail/mixed/known_cells.hpp"
#include "saddlepoint/detail/mixed/newton_guess.hpp"

namespace saddlepoint::detail::mixed {

class local_search {
 public:
  struct limits {
    std::size_t support;
    std::size_t reads;
  };

  // It keeps its `latest` strategies there, with infinite bounds.
  local_search(payoffs& game, const options& settings, limits most,
               std::optional<solution<>>& latest)
      : game_(game),
        latest_(latest),
        most_(most),
        cells_(game),
        grids_{line_grid(game.about.lines[0], settings.row_axes),
               line_grid(game.about.lines[1], settings.column_axes)},
        lattices_{lattice(grids_[0], tuning::local_lattice),
                  lattice(grids_[1], tuning::local_lattice)} {}

  // The solution on the last pool.
  const both<strategy>& played() const { return played_; }

  // An entry that has stopped it.
  std::optional<cell> infinite_entry() const { return infinite_; }

  // Returns whether the line is new.
  bool pool(side own, std::size_t line) {
    const auto place = std::ranges::lower_bound(pool_[own], line);
    if (place != pool_[own].end() && *place == line) return false;
    pool_[own].insert(place, line);
    return true;
  }

  // False if it passes its limits, or cannot solve a pool. It can be run again with more lines.
  bool run() {
    bool is_close = pool_[0].empty() && open();
    if (!solve_pool() && !solve_whole_lattice()) return false;
    const auto add_far_replies = [&] {
      const bool has_grown = add_replies_from_lattice();
      is_close = is_close && !has_grown;
      return has_grown;
    };
    if (!generate(add_far_replies)) return false;
    both<std::size_t> scale{1, 1};
    if (!is_close) scale = {lattices_[0].spacing(), lattices_[1].spacing()};
    do {
      for (const side own : sides) {
        scale[own] = (scale[own] + 1) / 2;
        pool_[own] = played_[own].lines;  // Any other would cost a read for each new line across.
      }
      if (!generate([&] { return add_nearby_replies(scale); })) return false;
    } while (scale != both<std::size_t>{1, 1});
    return true;
  }

 private:
  // The best line that a search for a reply has met, and what another must cost less than.
  struct reply {
    side own;
    std::size_t line;
    double cost;
  };

  // Pools the first lines. Returns whether they are those of Newton's method.
  bool open() {
    const std::optional<cell> saddle = newton_guess(cells_, grids_).run();
    const auto middle = [this](side own) { return lattices_[own][lattices_[own].size() / 2]; };
    pool_ = {line_set{saddle ? saddle->row : middle(0)},
             line_set{saddle ? saddle->column : middle(1)}};
    return saddle.has_value();
  }

  template <class AddReplies>
  bool generate(AddReplies add_replies) {
    while (add_replies()) {
      if (!solve_pool() || cells_.size() > most_.reads ||
          std::max(played_[0].lines.size(), played_[1].lines.size()) > most_.support)
        return false;
    }
    return true;
  }

  // The first lines may be illegal moves, which an infinity marks.
  bool solve_whole_lattice() {
    for (const side own : sides) {
      for (const std::size_t line : lattices_[own].lines()) pool(own, line);
    }
    return solve_pool();
  }

  bool solve_pool() {
    for (const std::size_t row : pool_[0]) cells_.order(0, row, pool_[1]);
    cells_.read();
    const auto in_game = [this](cell at) { return cell{pool_[0][at.row], pool_[1][at.column]}; };
    solution<> solved;
    infinite_.reset();
    try {
      solved = solve_derived<double>(
          {pool_[0].size(), pool_[1].size()},
          [&](cell at) { return cells_.rows_cost(in_game(at)); },
          [this] { game_.report_progress(); });
    } catch (const infinity_error& error) {
      infinite_ = in_game({error.row(), error.column()});
      return false;
    } catch (const unsolved_error& stop) {
      if (stop.best() == nullptr) return false;
      solved = *stop.best();  // Rounding is all that is left of its gap.
    }
    for (std::size_t& row : solved.rows) row = pool_[0][row];
    for (std::size_t& column : solved.columns) column = pool_[1][column];
    played_ = {strategy{solved.rows, solved.row_probabilities},
               strategy{solved.columns, solved.column_probabilities}};
    solved.value = game_.scale.entry(solved.value) + 0.0;
    solved.lower = -infinity;
    solved.upper = infinity;
    latest_ = std::move(solved);
    return true;
  }

  // A gain that may be rounding does not count.
  reply starting_at(side own, std::size_t line) const {
    const auto [cost, size] = cells_.against(own, line, played_[other(own)]);
    return {own, line, cost - tuning::least_local_gain * size};
  }

  void order(side own, std::size_t line) { cells_.order(own, line, played_[other(own)].lines); }

  void try_line(reply& best, std::size_t line) const {
    const double cost = cells_.against(best.own, line, played_[other(best.own)]).cost;
    if (cost < best.cost) best = {best.own, line, cost};
  }

  // Both of these return whether they have pooled a line.

  bool add_replies_from_lattice() {
    for (const side own : sides) {
      for (const std::size_t line : lattices_[own].lines()) order(own, line);
    }
    cells_.read();
    bool has_grown = false;
    for (const side own : sides) {
      reply best = starting_at(own, played_[own].likeliest_line());
      for (const std::size_t line : lattices_[own].lines()) try_line(best, line);
      has_grown |= pool(own, best.line);
    }
    return has_grown;
  }

  // Until the finest scale a climb takes one step, since far replies would make the pool swing.
  bool add_nearby_replies(both<std::size_t> scale) {
    std::vector<std::pair<climb, reply>> climbs;
    for (const side own : sides) {
      for (const std::size_t line : played_[own].lines)
        climbs.emplace_back(climb::from(line, scale[own]), starting_at(own, line));
    }
    bool has_grown = false;
    while (!climbs.empty()) {
      for (const auto& [path, best] : climbs)
        path.for_each_probe(grids_[best.own], 1,
                            [this, own = best.own](std::size_t line) { order(own, line); });
      cells_.read();
      for (auto& [path, best] : climbs) {
        path.for_each_probe(grids_[best.own], 1,
                            [this, &found = best](std::size_t line) { try_line(found, line); });
        path.move_to(best.line, grids_[best.own], 1);
      }
      std::erase_if(climbs, [&](const std::pair<climb, reply>& each) {
        const bool ends = each.first.is_over() || scale[each.second.own] > 1;
        has_grown |= ends && pool(each.second.own, each.second.line);
        return ends;
      });
    }
    return has_grown;
  }

  payoffs& game_;
  std::optional<solution<>>& latest_;
  limits most_;
  known_cells cells_;
  both<line_grid> grids_;
  both<lattice> lattices_;
  both<line_set> pool_;  // Ascending.
  both<strategy> played_;
  std::optional<cell> infinite_;
};

}  // namespace saddlepoint::detail::mixed
