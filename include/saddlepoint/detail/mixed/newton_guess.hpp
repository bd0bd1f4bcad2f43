// Newton's method on a grid: fit a quadratic to the cells round a point, and move to its saddle.
// Where the payoff is smooth and strictly convex-concave, that takes a few steps at any grid size.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "saddlepoint/detail/climbing/line_grid.hpp"
#include "saddlepoint/detail/mixed/known_cells.hpp"
#include "saddlepoint/detail/mixed/lu.hpp"

namespace saddlepoint::detail::mixed {

class newton_guess {
 public:
  newton_guess(known_cells& cells, const both<line_grid>& grids) : cells_(cells) {
    for (const side own : sides) {
      for (const auto [length, stride] : grids[own].axes()) {
        const auto last = static_cast<double>(length - 1);
        axes_.push_back({own, stride, last, std::floor(last / 2)});
      }
    }
  }

  // Nothing if the payoff proves to be of another kind, or its saddle lies beyond an edge.
  std::optional<cell> run() {
    double reach = 0.25;  // As a share of an axis.
    for (int moves = 0; moves < tuning::most_newton_moves && set_steps(reach); ++moves) {
      const std::optional<double> move = move_to_saddle();
      if (!move) break;
      if (*move == 0 && is_finest()) return neighbour({});
      reach = std::min(reach, *move / 2);
    }
    return std::nullopt;
  }

 private:
  struct grid_axis {
    side own;
    std::size_t stride;
    double last;
    double at;
    double step = 0;
  };

  // A step along one axis, forwards or backwards, and perhaps one forwards along another.
  struct offset {
    std::size_t first = 0;
    double direction = 0;
    std::optional<std::size_t> second = {};
  };

  bool set_steps(double reach) {
    for (grid_axis& each : axes_) {
      const double room = std::min(each.at, each.last - each.at);
      if (room < 1) return false;
      each.step = std::clamp(std::floor(reach * each.last), 1.0, room);
    }
    return true;
  }

  bool is_finest() const {
    return std::ranges::all_of(axes_, [](const grid_axis& each) { return each.step == 1; });
  }

  cell neighbour(offset away) const {
    both<std::size_t> lines{};
    for (std::size_t k = 0; k < axes_.size(); ++k) {
      const double steps = k == away.second ? 1 : k == away.first ? away.direction : 0;
      lines[axes_[k].own] +=
          axes_[k].stride * static_cast<std::size_t>(axes_[k].at + steps * axes_[k].step);
    }
    return {lines[0], lines[1]};
  }

  void read_neighbours() {
    const auto order = [this](offset away) {
      const cell at = neighbour(away);
      cells_.order(0, at.row, {at.column});
    };
    order({});
    for (std::size_t k = 0; k < axes_.size(); ++k) {
      for (const double direction : {-1, 1}) order({k, direction});
      for (std::size_t l = 0; l < k; ++l) order({k, 1, l});
    }
    cells_.read();
  }

  // Returns the greatest share of an axis that it has moved.
  std::optional<double> move_to_saddle() {
    read_neighbours();
    const auto rise = [this](offset away) {
      return cells_.rows_cost(neighbour(away)) - cells_.rows_cost(neighbour({}));
    };
    const std::size_t count = axes_.size();
    numbers bends(count * count);
    numbers steps(count);
    for (std::size_t k = 0; k < count; ++k) {
      steps[k] = (rise({k, -1}) - rise({k, 1})) / 2;
      const double bend = bends[k * count + k] = rise({k, -1}) + rise({k, 1});
      if (!(axes_[k].own == 0 ? bend > 0 : bend < 0)) return std::nullopt;
      for (std::size_t l = 0; l < k; ++l)
        bends[k * count + l] = bends[l * count + k] = rise({k, 1, l}) - rise({k, 1}) - rise({l, 1});
    }
    multiplier products(1, [] {});
    lu_factors factors;
    factors.factor({bends.data(), count, count, count}, products);
    factors.solve(steps.data());

    double move = 0;
    for (std::size_t k = 0; k < count; ++k) {
      grid_axis& each = axes_[k];
      // The fit says little about what lies far beyond its cells.
      const double next = each.at + std::round(std::clamp(steps[k], -2.0, 2.0) * each.step);
      if (std::isnan(next)) return std::nullopt;
      move = std::max(move, std::abs(next - each.at) / each.last);
      each.at = std::clamp(next, each.step, each.last - each.step);
    }
    return move;
  }

  known_cells& cells_;
  std::vector<grid_axis> axes_;
};

}  // namespace saddlepoint::detail::mixed
