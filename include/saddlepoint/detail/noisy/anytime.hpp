// Tests of a mean that stay valid however often they are looked at. docs/noisy-proof.md proves
// them.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "saddlepoint/detail/noisy/tuning.hpp"

namespace saddlepoint::detail::noisy {

// Sums over samples u, each with a weight w from 0 to 1. In every round the weighted mean of their
// expectations is the mean under test.
struct evidence {
  double count = 0;
  double w = 0;
  double wu = 0;
  double ww = 0;
  double wwu = 0;
  double wwuu = 0;

  void add(double weight, double samples, double sum, double squares) {
    count += samples;
    w += weight * samples;
    wu += weight * sum;
    ww += weight * weight * samples;
    wwu += weight * weight * sum;
    wwuu += weight * weight * squares;
  }

  evidence negated() const { return {count, w, -wu, ww, -wwu, wwuu}; }
};

// The chance that it ever proves a false bound on one mean is at most `risk`.
class anytime_test {
 public:
  // No sample is above `ceiling`. If that is infinite, samples are sub-Gaussian with σ = 1.
  anytime_test(double ceiling, double tolerance, double risk) : ceiling_(ceiling) {
    // The best bet is about the margin over the variance, so the bets span all likely margins.
    const double least = std::clamp(tolerance, 1e-6, 1.0) / 8;
    for (double bet = std::isinf(ceiling) ? 4 : 0.9; bet > least; bet /= 2) bets_.push_back(bet);
    log_goal_ = std::log(static_cast<double>(bets_.size()) / risk);
  }

  // Whether bets against "the mean is at least `bound`" have won 1/risk times their stakes.
  bool proves_below(const evidence& seen, double bound) const {
    if (bound >= ceiling_) return true;
    const double lead = bound * seen.w - seen.wu;
    if (!(lead > 0)) return false;
    if (std::isinf(ceiling_))
      return is_won([&](double bet) { return bet * (lead - bet * seen.ww / 2); });

    // A sample multiplies the wealth by 1 + bet·x, where x ≥ −1. Of all samples with the same sum
    // and sum of squares, those do worst that are either −1 or one other number.
    const double room = ceiling_ - bound;
    const double sum = lead / room;
    const double squares =
        std::max(0.0, (bound * seen.ww - 2 * seen.wwu) * bound + seen.wwuu) / (room * room);
    const double losses =
        std::max(0.0, seen.count * squares - sum * sum) / (seen.count + 2 * sum + squares);
    const double prize = (sum + losses) / (seen.count - losses);
    return is_won([&](double bet) {
      return losses * std::log1p(-bet) + (seen.count - losses) * std::log1p(bet * prize);
    });
  }

  // Nearly the least bound that it proves.
  double bound(const evidence& seen) const {
    if (seen.count == 0) return ceiling_;
    double low = seen.wu / seen.w;
    double step = 1 / std::sqrt(seen.w);
    while (!proves_below(seen, low + step)) step *= 2;
    double high = low + step;
    for (int halving = 0; halving < 16; ++halving) {
      const double middle = low / 2 + high / 2;
      (proves_below(seen, middle) ? high : low) = middle;
    }
    return high;
  }

 private:
  template <class LogWealth>
  bool is_won(LogWealth log_wealth) const {
    double share = 0;
    for (const double bet : bets_) {
      share += std::exp(std::clamp(log_wealth(bet) - log_goal_, -100.0, 0.0));
      if (share >= 1) return true;
    }
    return false;
  }

  double ceiling_;
  std::vector<double> bets_;
  double log_goal_;
};

}  // namespace saddlepoint::detail::noisy
