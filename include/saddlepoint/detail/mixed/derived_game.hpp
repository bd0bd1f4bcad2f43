// Solves a game that a question has derived from the user's. Its rows minimise finite costs.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/exact_solver.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"
#include "saddlepoint/detail/proof/read_payoffs.hpp"

namespace saddlepoint::detail::mixed {

template <class Number>
using cost_function = std::function<Number(cell)>;

inline line_set first_lines(std::size_t count) {
  line_set lines(count);
  std::iota(lines.begin(), lines.end(), std::size_t{0});
  return lines;
}

class derived_payoffs final : public payoffs {
 public:
  derived_payoffs(both<std::size_t> lines, cost_function<double> cost, std::function<void()> pause)
      : payoffs({.lines = lines, .is_in_memory = true}, false),
        cost_(std::move(cost)),
        pause_(std::move(pause)) {}

  void read(std::span<const cell> cells, double* out, bool /*starts_round*/) override {
    for (const cell at : cells) *out++ = scale.cost(cost_(at));
  }

  void read_line(side own, std::size_t line, double* out) override {
    for (std::size_t k = 0; k < about.lines[other(own)]; ++k)
      out[k] = scale.cost(cost_(cell_of(own, line, k)));
  }

  void for_each_stored(const std::function<void(cell, double)>& /*visit*/) override {}
  void drop_origin() override {}
  void report_progress() override { pause_(); }

 private:
  cost_function<double> cost_;
  std::function<void()> pause_;
};

// In `double` it throws `unsolved_error`.
template <class Number>
solution<Number> solve_derived(both<std::size_t> lines, const cost_function<Number>& cost,
                               const std::function<void()>& pause) {
  pause();
  if constexpr (std::is_same_v<Number, double>) {
    derived_payoffs game(lines, cost, pause);
    return solve_from({0, 0}, game, {});
  } else {
    const auto nearest = [&](cell at) {
      const double x = to_double(cost(at));
      return std::isnan(x) ? 0 : x;  // The quotient of two numbers that overflow.
    };
    const auto read = [&](bool is_row, std::size_t line) {
      std::vector<payoff<Number>> costs;
      costs.reserve(lines[is_row ? 1 : 0]);
      for (std::size_t k = 0; k < lines[is_row ? 1 : 0]; ++k)
        costs.push_back({cost(cell_of(is_row ? 0 : 1, line, k))});
      return costs;
    };
    return exact_solver<Number>(read, false, pause).solve(guess_supports({0, 0}, [&] {
      return solve_derived<double>(lines, nearest, pause);
    }));
  }
}

}  // namespace saddlepoint::detail::mixed
