// Single cells of a game, each read once.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <unordered_map>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"

namespace saddlepoint::detail::mixed {

class known_cells {
 public:
  explicit known_cells(payoffs& game) : game_(game) {}

  std::size_t size() const { return costs_.size(); }

  // Asks for the cells where a line meets some lines across.
  void order(side own, std::size_t line, const line_set& across) {
    for (const std::size_t each : across) {
      const cell at = cell_of(own, line, each);
      if (costs_.try_emplace(at).second) ordered_.push_back(at);
    }
  }

  // One round. If it throws, this object is of no further use.
  void read() {
    numbers costs(ordered_.size());
    for (std::size_t first = 0, count = 0; first < ordered_.size(); first += count) {
      count = std::min(game_.about.cells_per_call, ordered_.size() - first);
      game_.read({&ordered_[first], count}, &costs[first], first == 0);
    }
    for (std::size_t k = 0; k < costs.size(); ++k) costs_[ordered_[k]] = costs[k];
    ordered_.clear();
  }

  // The rest is for cells that have been read.

  double rows_cost(cell at) const { return costs_.at(at); }

  // What a line costs its player against a strategy, and the size of the terms of that sum.
  struct mean {
    double cost = 0;
    double size = 0;
  };

  mean against(side own, std::size_t line, const strategy& across) const {
    mean sum;
    for (std::size_t k = 0; k < across.lines.size(); ++k) {
      const double term = across.probabilities[k] * rows_cost(cell_of(own, line, across.lines[k]));
      sum.cost += own == 0 ? term : -term;
      sum.size += std::abs(term);
    }
    return sum;
  }

 private:
  struct hash {
    std::size_t operator()(cell at) const { return at.row * 0x9e3779b1 + at.column; }
  };

  payoffs& game_;
  std::unordered_map<cell, double, hash> costs_;
  std::vector<cell> ordered_;
};

}  // namespace saddlepoint::detail::mixed
