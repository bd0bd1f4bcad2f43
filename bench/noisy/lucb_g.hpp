// LUCB-G, of Zhou, Li and Zhu (2017), as the code for MidSearch runs it. It seeks the saddlepoint
// itself, with no tolerance, from samples between 0 and 1.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "noisy_games.hpp"

// Each line is a bandit, whose best arm is its worst entry. Side 0 is the rows.
class lucb_g {
 public:
  lucb_g(const noisy_games::game& a, double risk, std::uint64_t seed)
      : a_(a),
        risk_(risk),
        first_seed_(seed << 32),
        lines_{a.rows(), a.cols()},
        cells_(a.rows() * a.cols()) {
    for (const std::size_t side : {0, 1}) bandits_[side].resize(lines_[side]);
    for (std::size_t i = 0; i < a.rows(); ++i) {
      for (std::size_t j = 0; j < a.cols(); ++j) pull(0, i, j);
    }
  }

  // The samples until a row and a column are sure of the same cell, if that is at most `most`.
  std::optional<std::uint64_t> run(std::uint64_t most) {
    while (samples_ <= most) {
      const std::optional<std::size_t> row = row_of_saddlepoint();
      std::array<std::size_t, 2> chosen{least_played(0), least_played(1)};
      if (row) chosen = {*row, bandits_[0][*row].best};
      const bool is_sure = bandits_[0][chosen[0]].is_sure && bandits_[1][chosen[1]].is_sure;
      if (is_sure) return row ? std::optional(samples_) : std::nullopt;
      for (const std::size_t side : {0, 1}) {
        if (!bandits_[side][chosen[side]].is_sure) play(side, chosen[side]);
      }
    }
    return std::nullopt;
  }

 private:
  struct arm {
    double count = 0;
    double mean = 0;
  };
  struct bandit {
    std::size_t best = 0;
    double plays = 0;
    bool is_sure = false;
  };

  arm& cell(std::size_t side, std::size_t line, std::size_t k) {
    return cells_[side == 0 ? line * lines_[1] + k : k * lines_[1] + line];
  }
  double reward(std::size_t side, std::size_t line, std::size_t k) {
    return side == 0 ? cell(side, line, k).mean : -cell(side, line, k).mean;
  }
  double index(std::size_t side, std::size_t line, std::size_t k, double level) {
    return reward(side, line, k) + std::sqrt(level / cell(side, line, k).count);
  }
  std::size_t highest(std::size_t side, std::size_t line, double level, std::size_t left_out) {
    std::size_t best = 0;
    double most = -HUGE_VAL;
    for (std::size_t k = 0; k < lines_[1 - side]; ++k) {
      const double each = level == 0 ? reward(side, line, k) : index(side, line, k, level);
      if (k == left_out || each <= most) continue;
      best = k;
      most = each;
    }
    return best;
  }

  void pull(std::size_t side, std::size_t line, std::size_t k) {
    const std::size_t i = side == 0 ? line : k;
    const std::size_t j = side == 0 ? k : line;
    arm& each = cell(0, i, j);
    each.mean += (a_.sample(i, j, first_seed_ + samples_++) - each.mean) / ++each.count;
    bandits_[0][i].best = highest(0, i, 0, SIZE_MAX);
    bandits_[1][j].best = highest(1, j, 0, SIZE_MAX);
  }

  // The best arm, the choice of UCB, and the best arm's strongest rival.
  void play(std::size_t side, std::size_t line) {
    bandit& own = bandits_[side][line];
    const double time = 3 * (++own.plays + static_cast<double>(lines_[1 - side]));
    const double level =
        std::log(static_cast<double>(cells_.size()) * std::pow(time, 4) / (4 * risk_)) / 2;
    for (const std::size_t k : {own.best, highest(side, line, 2 * std::log(time / 3), SIZE_MAX),
                                highest(side, line, level, own.best)})
      pull(side, line, k);
    own.is_sure = 2 * reward(side, line, own.best) - index(side, line, own.best, level) >=
                  index(side, line, highest(side, line, level, own.best), level);
  }

  std::optional<std::size_t> row_of_saddlepoint() const {
    for (std::size_t i = 0; i < lines_[0]; ++i) {
      if (bandits_[1][bandits_[0][i].best].best == i) return i;
    }
    return std::nullopt;
  }

  std::size_t least_played(std::size_t side) const {
    const auto rank = [](const bandit& each) { return each.is_sure ? HUGE_VAL : each.plays; };
    return static_cast<std::size_t>(std::ranges::min_element(bandits_[side], {}, rank) -
                                    bandits_[side].begin());
  }

  const noisy_games::game& a_;
  double risk_;
  std::uint64_t first_seed_;
  std::array<std::size_t, 2> lines_;
  std::vector<arm> cells_;
  std::array<std::vector<bandit>, 2> bandits_;
  std::uint64_t samples_ = 0;
};
