// A solution is its own certificate. This checker shares only the reading of cells with the solver.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

#include "saddlepoint/certificate.hpp"
#include "saddlepoint/detail/proof/read_payoffs.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint {
namespace detail {

template <class Number>
inline constexpr double rounding_of =
    std::is_same_v<Number, double> ? std::numeric_limits<double>::epsilon() : 0;

// What sets the rounding errors in one player's sums. An *excess* is half of what an entry is worse
// than the player's bound.
class rounding_scales {
 public:
  void start_line(std::size_t length) {
    sums_.resize(length);
    least_ = infinity;
    greatest_ = -infinity;
  }

  void note(std::size_t reply, double probability, double excess) {
    sums_[reply] += probability * std::abs(excess);
    least_ = std::min(least_, excess);
    greatest_ = std::max(greatest_, excess);
  }

  void end_line() {
    farthest_ = std::max({farthest_, -least_, greatest_});
    safest_ = std::min(safest_, greatest_);
    if (least_ < greatest_) narrowest_ = std::min(narrowest_, greatest_ - least_);
  }

  // Half of what a reply may gain; docs/certificates.md has the rule. A solver's sums may count
  // from any entry, and that error is allowed only while it is negligible beside ordinary entries.
  double allowance(const rounding_scales& other, std::size_t reply, double bound,
                   std::size_t lines) const {
    constexpr double epsilon = rounding_of<double>;
    const auto terms = static_cast<double>(lines + 8);
    const double from_any_entry =
        epsilon * terms * std::max(farthest_, other.farthest_) + epsilon * terms * std::abs(bound);
    const double ordinary =
        std::min({std::max(safest_, other.safest_), narrowest_, other.narrowest_});
    return 2 * epsilon * std::abs(bound) + std::max(epsilon * (terms + 24) * sums_[reply],
                                                    std::min(from_any_entry, 1e-9 * ordinary));
  }

 private:
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  std::vector<double> sums_;  // For each reply, of the sizes of its terms.
  double least_ = 0;          // In the present line.
  double greatest_ = 0;
  double farthest_ = 0;
  double safest_ = infinity;     // The least, over the lines, of their greatest excess,
  double narrowest_ = infinity;  // and of their spread, unless that is 0.
};

// One player's half of a solution.
template <class Number>
struct claimed_strategy {
  bool of_rows;
  const std::vector<std::size_t>& lines;
  const std::vector<Number>& probabilities;
  const Number& bound;
  bool minimises;

  std::string noun() const { return of_rows ? "row" : "column"; }

  check_result check_form(std::size_t count) const {
    if (lines.size() != probabilities.size())
      return {"there is not one probability for each " + noun() + " that is played"};
    Number sum(0);
    for (std::size_t k = 0; k < lines.size(); ++k) {
      if (lines[k] >= count) return {"a " + noun() + " that is played is outside the matrix"};
      if (k > 0 && lines[k] <= lines[k - 1])
        return {"the " + noun() + "s that are played do not ascend"};
      if (!(Number(0) < probabilities[k]))
        return {"the probability of a " + noun() + " is not positive"};
      sum = sum + probabilities[k];
    }
    bool is_one = sum == Number(1);
    if constexpr (rounding_of<Number> > 0)
      is_one = std::abs(sum - 1) <= rounding_of<Number> * static_cast<double>(lines.size());
    if (!is_one) return {"the probabilities of the " + noun() + "s do not sum to 1"};
    return {};
  }

  // For each reply, by how much the strategy does worse than its bound.
  std::vector<payoff<Number>> shortfalls(const line_reader<Number>& read,
                                         rounding_scales& scales) const {
    std::vector<payoff<Number>> totals;
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const std::vector<payoff<Number>> entries = read(of_rows, lines[k]);
      totals.resize(entries.size(), {Number(0), 0});
      if constexpr (rounding_of<Number> > 0) scales.start_line(entries.size());
      for (std::size_t reply = 0; reply < entries.size(); ++reply) {
        const auto& [value, infinite] = entries[reply];
        payoff<Number>& total = totals[reply];
        if (infinite != 0) {
          if (total.infinite <= 0) total.infinite = minimises ? infinite : -infinite;
          continue;
        }
        // Halves, so that no difference of doubles overflows.
        const Number excess = rounding_of<Number> > 0
                                  ? Number(value / Number(2) - bound / Number(2))
                                  : Number(value - bound);
        total.value = minimises ? Number(total.value + probabilities[k] * excess)
                                : Number(total.value - probabilities[k] * excess);
        if constexpr (rounding_of<Number> > 0)
          scales.note(reply, probabilities[k], minimises ? excess : -excess);
      }
      if constexpr (rounding_of<Number> > 0) scales.end_line();
    }
    return totals;
  }
};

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
    if (check_result form = player.check_form(player.of_rows ? shape.row : shape.column); !form)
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
