// Mixed strategies: in floating point, in a front end's own rational type, and their checker.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/reading/inquiry.hpp"
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/detail/mixed/exact_start.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::core {

/// Throws `unsolved_error`, which at `max_queries` is a `query_limit_error`, and `infinity_error`.
solution<> solve(source& entries, const settings& asked);

/// `solve_each` on blocks that are laid out as for `find_each`. `out` has the five arrays of a
/// `stack_solution`, one after another.
void solve_each(const block& first, std::size_t count, std::ptrdiff_t stride, std::span<double> out,
                const settings& asked);

template <class Number>
using payoff_maker = std::function<detail::payoff<Number>(cell, scaled_key)>;

// The parts of the templates below that do not depend on their type.

using exact_start = detail::mixed::exact_start<scaled_key>;
exact_start start_exactly(inquiry& work);
std::vector<scaled_key> read_line(inquiry& work, bool is_row, std::size_t line);

template <class Number>
detail::line_reader<Number> lines_of(inquiry& work, const payoff_maker<Number>& make) {
  return [&](bool is_row, std::size_t line) {
    std::vector<detail::payoff<Number>> entries;
    for (const scaled_key each : read_line(work, is_row, line)) {
      entries.push_back(make(detail::mixed::cell_of(is_row ? 0 : 1, line, entries.size()), each));
    }
    return entries;
  };
}

template <class Number>
solution<Number> solve_exactly(source& entries, const settings& asked,
                               const payoff_maker<Number>& make) {
  inquiry work(entries, asked);
  return detail::mixed::finish_exactly(
      start_exactly(work),
      [&](const entry<scaled_key>& x) { return make({x.row, x.column}, x.value); },
      detail::mixed::exact_solver<Number>(
          lines_of(work, make), asked.maximise, [&] { work.counter().pause(); },
          asked.most_exact_work));
}

template <class Number>
check_result check_exactly(source& entries, const solution<Number>& claim, const settings& asked,
                           const payoff_maker<Number>& make) {
  inquiry work(entries, asked);
  return detail::check_solution(lines_of(work, make), {entries.rows(), entries.cols()},
                                asked.maximise, claim);
}

check_result check(source& entries, const solution<>& claim, const settings& asked);

}  // namespace saddlepoint::core
