// A solution is its own certificate. This checker shares only the reading of cells with the solver.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "saddlepoint/certificate.hpp"
#include "saddlepoint/detail/proof/claimed_strategy.hpp"
#include "saddlepoint/detail/proof/read_payoffs.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint {
namespace detail {

template <class Number>
check_result check_form(const claimed_strategy<Number>& player, std::size_t count) {
  const auto& lines = player.lines;
  const auto& probabilities = player.probabilities;
  if (lines.size() != probabilities.size())
    return {"there is not one probability for each " + player.noun() + " that is played"};
  Number sum(0);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    if (lines[k] >= count) return {"a " + player.noun() + " that is played is outside the matrix"};
    if (k > 0 && lines[k] <= lines[k - 1])
      return {"the " + player.noun() + "s that are played do not ascend"};
    if (!(Number(0) < probabilities[k]))
      return {"the probability of a " + player.noun() + " is not positive"};
    sum = sum + probabilities[k];
  }
  bool is_one = sum == Number(1);
  if constexpr (rounding_of<Number> > 0)
    is_one = std::abs(sum - 1) <= rounding_of<Number> * static_cast<double>(lines.size());
  if (!is_one) return {"the probabilities of the " + player.noun() + "s do not sum to 1"};
  return {};
}

template <class Number>
check_result check_solution(const line_reader<Number>& read, cell shape, bool maximise,
                            const solution<Number>& claim) {
  const claimed_strategy<Number> players[]{
      {true, claim.rows, claim.row_probabilities, maximise ? claim.lower : claim.upper, !maximise},
      {false, claim.columns, claim.column_probabilities, maximise ? claim.upper : claim.lower,
       maximise}};
  if constexpr (rounding_of<Number> > 0) {
    if (!std::isfinite(claim.lower) || !std::isfinite(claim.upper) || !std::isfinite(claim.value))
      return {"a bound or the value is not finite"};
  }
  if (claim.value < claim.lower || claim.upper < claim.value)
    return {"the value is not between the bounds"};
  for (const auto& player : players) {
    if (check_result form = check_form(player, player.of_rows ? shape.row : shape.column); !form)
      return form;
  }
  rounding_scales scales[2];
  const std::vector<payoff<Number>> totals[]{players[0].shortfalls(read, scales[0]),
                                             players[1].shortfalls(read, scales[1])};
  for (const auto& player : players) {
    const std::size_t own = player.of_rows ? 0 : 1;
    const auto& against = totals[own];
    for (std::size_t reply = 0; reply < against.size(); ++reply) {
      Number allowed(0);
      if constexpr (rounding_of<Number> > 0) {
        allowed = scales[own].allowance(scales[1 - own], reply, player.bound,
                                        claim.rows.size() + claim.columns.size());
      }
      if (against[reply].infinite < 0 ||
          (against[reply].infinite == 0 && !(allowed < against[reply].value)))
        continue;
      return {"the strategy of the " + player.noun() + "s misses its bound against the " +
                  (player.of_rows ? "column" : "row") + " of this cell",
              {player.of_rows ? cell{player.lines[0], reply} : cell{reply, player.lines[0]}}};
    }
  }
  return {};
}

}  // namespace detail

/// Confirms that the strategies of `claim` secure its bounds, so that the value of the game lies
/// between them. It reads only the lines that they play. In a rational type the check is exact; in
/// `double` it allows for rounding, as docs/certificates.md says. Any `claim` is safe to pass.
template <matrix M, class Number, numeric_order_for<M> Compare = std::less<>>
[[nodiscard]] check_result check(const M& a, const solution<Number>& claim, Compare /*less*/ = {},
                                 const options& settings = {}) {
  detail::meter counter(settings);
  const detail::metered_view view(a, counter);
  return detail::check_solution(detail::lines_of<Number>(view), {view.rows(), view.cols()},
                                detail::is_descending<Compare, value_t<M>>, claim);
}

}  // namespace saddlepoint
