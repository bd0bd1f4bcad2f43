// The game on the best replies to an optimal pair of strategies. Near that pair it has the same
// optimal strategies as the whole game. They form convex sets, so it tells which lines can be
// played.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/mixed/widest_supports.hpp"
#include "saddlepoint/detail/proof/claimed_strategy.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

// Inside, a line is named by its place among those that tie.
template <class Number>
class tied_game {
 public:
  struct optimal_set {
    line_set lines;
    bool is_single;
  };

  tied_game(const line_reader<Number>& read, bool maximise, const solution<Number>& optimal,
            std::function<void()> pause)
      : pause_(std::move(pause)) {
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
    for (const side own : sides) {
      for (std::size_t place = 0; place < tied_[own].size(); ++place) {
        const std::size_t line = tied_[own][place];
        const bool is_played = std::ranges::binary_search(played[own].lines, line);
        const std::vector<payoff<Number>> entries = !is_played ? read(own == 0, line)
                                                    : own == 0 ? std::move(played_rows[line])
                                                               : std::vector<payoff<Number>>();
        const bool is_barred = std::ranges::any_of(entries, [&](const payoff<Number>& each) {
          return each.infinite == (played[own].minimises ? 1 : -1);
        });
        (is_barred ? barred_ : open_)[own].push_back(place);
        if (own == 0) add_row(entries, optimal.value, maximise);
      }
      is_settled_ = is_settled_ && open_[own].size() == played[own].lines.size();
      if constexpr (std::is_same_v<Number, double>) {
        is_settled_ = is_settled_ &&
                      std::ranges::min(played[own].probabilities) > tuning::least_sure_probability;
      }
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
          held[own].size() ==
          (held == widest ? independent : independent_lines(costs_on(held), pause_));
    }
    return sets;
  }

 private:
  // In floating point it errs towards more, which costs only time.
  static line_set replies_that_tie(const line_reader<Number>& read,
                                   const claimed_strategy<Number>& played, const line_set& replying,
                                   const Number& gap) {
    rounding_scales scales;
    const std::vector<payoff<Number>> shortfalls = played.shortfalls(read, scales);
    line_set tied;
    for (std::size_t reply = 0; reply < shortfalls.size(); ++reply) {
      Number level(0);
      if constexpr (std::is_same_v<Number, double>) {
        level = -tuning::tie_in_gaps * gap - tuning::tie * scales.sum(reply) -
                tuning::noise * std::abs(played.bound);
      }
      if (!is_less(shortfalls[reply], {level}) || std::ranges::binary_search(replying, reply))
        tied.push_back(reply);
    }
    return tied;
  }

  // In `double` the costs are halved, so that none overflows.
  void add_row(const std::vector<payoff<Number>>& entries, const Number& value, bool maximise) {
    const Number factor = Number(maximise ? -1 : 1) / Number(rounding_of<Number> > 0 ? 16 : 1);
    std::vector<payoff<Number>>& costs = costs_.emplace_back();
    for (const std::size_t column : tied_[1]) {
      costs.push_back({factor * entries[column].value - factor * value, entries[column].infinite});
    }
  }

  cost_table<Number> costs_on(const both<line_set>& pool) const {
    cost_table<Number> costs;
    for (const std::size_t i : pool[0]) {
      costs.emplace_back();
      for (const std::size_t j : pool[1]) costs.back().push_back(costs_[i][j].value);
    }
    return costs;
  }

  both<line_set> widest_in(const both<line_set>& pool) const {
    both<line_set> widest = widest_supports(costs_on(pool), pause_);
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
          if (costs_[at.row][at.column].infinite != 0) return false;
        }
        replies.push_back(reply);
        return true;
      });
      if (joined == 0) return widest;
      pool[own] = widest[own];
    }
  }

  std::function<void()> pause_;
  both<line_set> tied_;
  both<line_set> barred_;  // They have an entry that is infinitely bad for their player.
  both<line_set> open_;    // The others.
  std::vector<std::vector<payoff<Number>>> costs_;
  bool is_settled_ = true;  // The given pair plays every open line.
};

}  // namespace saddlepoint::detail::mixed
