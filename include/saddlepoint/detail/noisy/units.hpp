// Between the caller's samples and answers and those of the table.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "saddlepoint/detail/noisy/search.hpp"
#include "saddlepoint/noise.hpp"

namespace saddlepoint::detail::noisy {

class units {
 public:
  units(const noise& spread, bool maximise)
      : spread_(spread),
        origin_(has_range() ? spread.low() / 2 + spread.high() / 2 : 0),
        size_(has_range() ? spread.high() - spread.low() : spread.sigma()),
        sign_(maximise ? -1 : 1) {}

  bool has_range() const { return spread_.sigma() == 0; }
  double size() const { return size_; }

  double of_sample(double x) const { return sign_ * (x - origin_) / size_; }
  void vet(const sample_request& request, double x) const {
    constexpr double largest = 1e100;  // Sums of squares stay finite.
    if (!(has_range() ? spread_.low() <= x && x <= spread_.high()
                      : std::abs(x) <= largest * size_ && std::isfinite(x)))
      throw sample_error(request, x, spread_);
  }

  noisy_solution solution_of(const finding& found, double tolerance) const {
    const auto [lower, upper] = bounds_of(found);
    const auto& [rows, columns] = found.played;
    return {{std::clamp(entry(found.value), lower, upper), lower, upper, rows.lines,
             rows.probabilities, columns.lines, columns.probabilities},
            gap_of(found, tolerance),
            std::isfinite(found.gap)};
  }

  noisy_line line_of(const finding& found, double tolerance) const {
    const side own = found.played[0].lines.empty() ? 1 : 0;
    const side foe = other(own);
    return {found.played[own].lines[0],
            entry(gain_of(foe, std::min(found.best_gain[foe], found.bounds[foe]))),
            entry(gain_of(foe, found.bounds[foe])), gap_of(found, tolerance),
            std::isfinite(found.gap)};
  }

  noisy_replies replies_of(const finding& found, bool is_done) const {
    const auto [lower, upper] = bounds_of(found);
    return {{lower, upper, upper - lower, found.best_reply[0], found.best_reply[1]}, is_done};
  }

 private:
  double entry(double x) const { return origin_ + sign_ * size_ * x; }

  // Only a false bound can put them out of order.
  std::pair<double, double> bounds_of(const finding& found) const {
    return std::minmax({entry(-found.bounds[0]), entry(found.bounds[1])});
  }

  // Only rounding can take it past the tolerance.
  double gap_of(const finding& found, double tolerance) const {
    return std::isfinite(found.gap) ? std::min(found.gap * size_, tolerance) : found.gap;
  }

  noise spread_;
  double origin_;
  double size_;
  double sign_;
};

}  // namespace saddlepoint::detail::noisy
