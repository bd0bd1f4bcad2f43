// The game on the best replies to an optimal pair of strategies. Near that pair it has the same
// optimal strategies as the whole game. They form convex sets, so it tells which lines can be
// played.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/tied_costs.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/mixed/widest_supports.hpp"
#include "saddlepoint/detail/proof/claimed_strategy.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

// Inside, a line is named by its place among those that tie.
template <class Number>
class tied_game {
  static constexpr bool rounds = std::is_same_v<Number, double>;

 public:
  struct optimal_set {
    line_set lines;
    bool is_single;
  };

  tied_game(const line_reader<Number>& read, bool maximise, const solution<Number>& optimal,
            std::function<void()> pause, std::uint64_t max_memory)
      : pause_(std::move(pause)), max_memory_(max_memory) {
    const both<claimed_strategy<Number>> played{
        {{true, optimal.rows, optimal.row_probabilities, optimal.value, !maximise},
         {false, optimal.columns, optimal.column_probabilities, optimal.value, maximise}}};
    std::map<std::size_t, std::vector<payoff<Number>>> played_rows;
    const line_reader<Number> read_and_keep = [&](bool is_row, std::size_t line) {
      return is_row ? played_rows[line] = read(true, line) : read(false, line);
    };
    for (const side own : sides) {
      tied_[other(own)] = replies_that_tie(read_and_keep, played[own], played[other(own)].lines,
                                           optimal.upper - optimal.lower);
    }
    // The table, and a working copy.
    if (tied_[0].size() > max_memory / (2 * sizeof(Number)) / tied_[1].size())
      throw unsolved_error(unsolved_error::cause::memory, std::nullopt);
    for (const std::size_t i : tied_[0]) {
      const auto kept = played_rows.extract(i);
      const std::vector<payoff<Number>> entries = kept ? std::move(kept.mapped()) : read(true, i);
      add_row(entries, maximise);
      add_line(0, has_infinity(entries, maximise ? -1 : 1));
    }
    for (const std::size_t j : tied_[1]) {
      add_line(1, !std::ranges::binary_search(optimal.columns, j) &&
                      has_infinity(read(false, j), maximise ? 1 : -1));
    }
    is_settled_ = plays_all_open(0, played[0]) && plays_all_open(1, played[1]);
    if constexpr (rounds) {
      take_off_value(costs_, maximise ? -optimal.value : optimal.value,
                     {by_places(0, played[0]), by_places(1, played[1])});
    }
  }

  both<optimal_set> optimal_sets() const {
    const both<line_set> widest = is_settled_ ? open_ : widest_in(open_);
    const std::size_t independent = independent_lines(costs_on(widest), pause_);
    both<optimal_set> sets;
    for (const side own : sides) {
      const both<line_set> held = held_by_barred_replies(own, widest);
      for (const std::size_t place : held[own]) sets[own].lines.push_back(tied_[own][place]);
      sets[own].is_single =
          held[own].size() <=
          (held == widest ? independent : independent_lines(costs_on(held), pause_));
    }
    return sets;
  }

 private:
  // In floating point it errs towards more, which costs only time.
  static line_set replies_that_tie(const line_reader<Number>& read,
                                   const claimed_strategy<Number>& played, const line_set& replying,
                                   [[maybe_unused]] const Number& gap) {
    rounding_scales scales;
    const std::vector<payoff<Number>> shortfalls = played.shortfalls(read, scales);
    [[maybe_unused]] double common = 0;
    [[maybe_unused]] double share = 0;
    if constexpr (rounds) {
      common = tuning::tie_in_gaps * gap + tuning::noise * std::abs(played.bound);
      // A tiny probability has few right digits.
      share = std::max(tuning::tie, tuning::noise / std::ranges::min(played.probabilities));
    }
    line_set tied;
    for (std::size_t reply = 0; reply < shortfalls.size(); ++reply) {
      Number level(0);
      if constexpr (rounds) level = -common - share * scales.sum(reply);
      if (!is_less(shortfalls[reply], {level}) || std::ranges::binary_search(replying, reply))
        tied.push_back(reply);
    }
    return tied;
  }

  static bool has_infinity(const std::vector<payoff<Number>>& entries, int sign) {
    return std::ranges::find(entries, sign, &payoff<Number>::infinite) != entries.end();
  }

  void add_line(side own, bool is_barred) {
    const std::size_t place = barred_[own].size() + open_[own].size();
    (is_barred ? barred_ : open_)[own].push_back(place);
  }

  bool plays_all_open(side own, const claimed_strategy<Number>& played) const {
    if constexpr (rounds) {
      if (std::ranges::min(played.probabilities) < tuning::least_sure_probability) return false;
    }
    return open_[own].size() == played.lines.size();
  }

  void add_row(const std::vector<payoff<Number>>& entries, bool maximise) {
    costs_.emplace_back();
    is_infinite_.emplace_back();
    for (const std::size_t column : tied_[1]) {
      const auto& [value, infinite] = entries[column];
      costs_.back().push_back(maximise ? Number(Number(0) - value) : value);
      is_infinite_.back().push_back(infinite != 0);
    }
  }

  strategy by_places(side own, const claimed_strategy<double>& played) const {
    strategy placed{{}, played.probabilities};
    for (const std::size_t line : played.lines)
      placed.lines.push_back(std::ranges::lower_bound(tied_[own], line) - tied_[own].begin());
    return placed;
  }

  cost_table<Number> costs_on(const both<line_set>& pool) const {
    cost_table<Number> costs;
    for (const std::size_t i : pool[0]) {
      costs.emplace_back();
      for (const std::size_t j : pool[1]) costs.back().push_back(costs_[i][j]);
    }
    if constexpr (rounds) balance(costs);
    return costs;
  }

  both<line_set> widest_in(const both<line_set>& pool) const {
    both<line_set> widest = widest_supports(costs_on(pool), pause_, max_memory_);
    for (const side own : sides) {
      for (std::size_t& each : widest[own]) each = pool[own][each];
    }
    return widest;
  }

  // A barred reply is never played, but a strategy must still hold against it. Unless an infinite
  // entry of a line that can be played deters it, it joins the game, and may leave fewer such
  // lines.
  both<line_set> held_by_barred_replies(side own, both<line_set> widest) const {
    both<line_set> pool = open_;
    line_set& replies = pool[other(own)];
    for (line_set waiting = barred_[other(own)];; widest = widest_in(pool)) {
      const std::size_t joined = std::erase_if(waiting, [&](std::size_t reply) {
        for (const std::size_t line : widest[own]) {
          const cell at = cell_of(own, line, reply);
          if (is_infinite_[at.row][at.column]) return false;
        }
        replies.push_back(reply);
        return true;
      });
      if (joined == 0) return widest;
      pool[own] = widest[own];
    }
  }

  std::function<void()> pause_;
  std::uint64_t max_memory_;
  both<line_set> tied_;
  both<line_set> barred_;  // They have an entry that is infinitely bad for their player.
  both<line_set> open_;    // The others.
  cost_table<Number> costs_;
  std::vector<std::vector<bool>> is_infinite_;
  bool is_settled_ = false;  // The given pair plays every open line.
};

}  // namespace saddlepoint::detail::mixed
