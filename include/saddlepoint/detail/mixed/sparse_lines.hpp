// A sparse game, compressed by the lines of each side.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"

namespace saddlepoint::detail::mixed {

class sparse_lines {
 public:
  explicit sparse_lines(payoffs& game) : lines_(game.about.lines) {
    for (const side own : sides) starts_[own].assign(lines_[own] + 2, 0);
    game.for_each_stored([this](cell at, double) {
      ++starts_[0][at.row + 2];
      ++starts_[1][at.column + 2];
    });
    for (const side own : sides) {
      for (std::size_t k = 1; k < starts_[own].size(); ++k) starts_[own][k] += starts_[own][k - 1];
      entries_[own].resize(starts_[own].back());
    }
    // Each start moves on as its line fills, and ends as the start of the next.
    game.for_each_stored([this](cell at, double cost) {
      entries_[0][starts_[0][at.row + 1]++] = {at.column, cost};
      entries_[1][starts_[1][at.column + 1]++] = {at.row, -cost};
      costs_ = {std::min(costs_.least, cost), std::max(costs_.greatest, cost)};
    });
  }

  // Of the rows' costs. It always includes 0.
  extent costs() const { return costs_; }

  std::size_t size() const { return entries_[0].size(); }

  // The rows' costs of the entries that are stored in a line.
  void write_line(side own, std::size_t line, double* out) const {
    for (std::size_t k = starts_[own][line]; k < starts_[own][line + 1]; ++k)
      out[entries_[own][k].position] = own == 0 ? entries_[own][k].cost : -entries_[own][k].cost;
  }

  // What a probability for each line costs against each reply.
  void expose(side own, const double* probabilities, double* exposure) const {
    std::fill_n(exposure, lines_[other(own)], 0.0);
    for (std::size_t line = 0; line < lines_[own]; ++line) {
      const double weight = probabilities[line];
      for (std::size_t k = starts_[own][line]; weight != 0 && k < starts_[own][line + 1]; ++k)
        exposure[entries_[own][k].position] += weight * entries_[own][k].cost;
    }
  }

 private:
  struct stored {
    std::size_t position;
    double cost;
  };

  both<std::size_t> lines_;
  both<std::vector<std::size_t>> starts_;
  both<std::vector<stored>> entries_;
  extent costs_{0, 0};
};

}  // namespace saddlepoint::detail::mixed
