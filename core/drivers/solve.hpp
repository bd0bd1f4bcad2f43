// Mixed strategies, and the lines that questions about them read. `Number` is `double`, or inside
// `with_fractions` it is `fraction`.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "core/reading/inquiry.hpp"
#include "saddlepoint/certificate.hpp"
#include "saddlepoint/detail/proof/payoff.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::core {

/// Throws `unsolved_error` and `infinity_error`.
template <class Number = double>
solution<Number> solve(source& entries, const settings& asked);

/// The same, as a part of a larger question, which may read the same cells again.
template <class Number>
solution<Number> solve_within(inquiry& work);

/// The bounds are infinite.
solution<> solve_locally(source& entries, const settings& asked);

/// `solve_each` on blocks that are laid out as for `find_each`. `out` has the five arrays of a
/// `stack_solution`, one after another.
void solve_each(const block& first, std::size_t count, std::ptrdiff_t stride, std::span<double> out,
                const settings& asked);

template <class Number>
check_result check(source& entries, const solution<Number>& claim, const settings& asked);

std::vector<scaled_key> read_line(inquiry& work, bool is_row, std::size_t line);

template <class Number>
detail::line_reader<Number> lines_of(inquiry& work);

inline std::function<void()> pause_of(inquiry& work) {
  return [&work] { work.counter().pause(); };
}

}  // namespace saddlepoint::core
