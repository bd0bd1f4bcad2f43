// What a mixed strategy costs against each reply, from the lines that it plays.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

#include "saddlepoint/detail/proof/payoff.hpp"

namespace saddlepoint::detail {

template <class Number>
inline constexpr double rounding_of =
    std::is_same_v<Number, double> ? std::numeric_limits<double>::epsilon() : 0;

template <class Number>
bool is_less(const payoff<Number>& x, const payoff<Number>& y) {
  return x.infinite == 0 && y.infinite == 0 ? x.value < y.value : x.infinite < y.infinite;
}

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

  // Of the sizes of the terms in a reply's sum.
  double sum(std::size_t reply) const { return sums_[reply]; }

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

// One player's strategy, and a bound to measure it from.
template <class Number>
struct claimed_strategy {
  bool of_rows;
  const std::vector<std::size_t>& lines;
  const std::vector<Number>& probabilities;
  const Number& bound;
  bool minimises;

  std::string noun() const { return of_rows ? "row" : "column"; }

  // For each reply, by how much the strategy does worse than its bound; in `double`, half of that.
  // Of two infinities, the bad one counts.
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

}  // namespace saddlepoint::detail
