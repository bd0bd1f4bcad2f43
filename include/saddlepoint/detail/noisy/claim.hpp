// An answer that is yet to be proved, as two lists of *replies*. The greatest gain in one list plus
// the greatest in the other is its *gap*.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "saddlepoint/detail/noisy/sample_table.hpp"

namespace saddlepoint::detail::noisy {

struct estimate {
  double gain = 0;
  double error = 0;  // Its standard error.
  double count = 0;  // The samples of one cell that would be as good.
};

// The lines of one side, each against a mixture of its cells.
struct replies {
  side own = 0;
  numbers shares;
  std::vector<tally_index> cells;  // One for each share, reply after reply.

  std::size_t size() const { return cells.size() / shares.size(); }
  std::span<const tally_index> cells_of(std::size_t reply) const {
    return std::span(cells).subspan(reply * shares.size(), shares.size());
  }

  estimate estimate_of(std::size_t reply, const sample_table& table) const {
    estimate sum;
    for (const double* share = shares.data(); const tally_index k : cells_of(reply)) {
      sum.gain += *share * table.mean(k);
      sum.error += *share * *share * table.uncertainty(k);
      sum.count += *share * *share / table[k].seen.count;
      ++share;
    }
    return {gain_of(own, sum.gain), std::sqrt(sum.error), 1 / sum.count};
  }
};

inline strategy pure(std::size_t line) { return {{line}, {1}}; }

inline replies replies_to(const strategy& played, side own, sample_table& table) {
  replies all{own, played.probabilities, {}};
  all.cells.reserve(table.lines[own] * played.lines.size());
  for (std::size_t line = 0; line < table.lines[own]; ++line) {
    for (const std::size_t position : played.lines)
      all.cells.push_back(table.index_of(cell_of(own, line, position)));
  }
  return all;
}

struct claim {
  // A claim that one line is safest has no strategy for the other side. In place of the replies to
  // that, each rival line has one cell that shows it to be nearly as bad.
  both<strategy> played;
  both<replies> lists;

  bool is_pair() const { return !played[0].lines.empty() && !played[1].lines.empty(); }
  bool is_pure_pair() const { return played[0].lines.size() == 1 && played[1].lines.size() == 1; }
};

inline claim claim_of(const both<strategy>& played, sample_table& table) {
  return {played, {replies_to(played[1], 0, table), replies_to(played[0], 1, table)}};
}

// How a claim looks from all samples so far.
struct outlook {
  both<std::vector<estimate>> estimates;
  both<double> clear_gain{-infinity, -infinity};   // What some reply gains beyond doubt,
  both<std::size_t> best_reply{};                  // and that reply.
  both<double> feared_gain{-infinity, -infinity};  // What one may well gain.
  double value = 0;                                // The mean entry when a pair meets.

  outlook(const claim& made, const sample_table& table) {
    for (const side own : sides) assess(made.lists[own], table);
    if (!made.is_pair()) return;
    const strategy& columns = made.played[1];
    for (std::size_t k = 0; k < columns.lines.size(); ++k)
      value += columns.probabilities[k] * estimates[1][columns.lines[k]].gain;
  }

  double clear_gap() const { return clear_gain[0] + clear_gain[1]; }
  bool is_hopeless(double tolerance) const {
    return clear_gap() > tuning::hopeless_share * tolerance;
  }

 private:
  void assess(const replies& list, const sample_table& table) {
    std::vector<estimate>& all = estimates[list.own];
    all.reserve(list.size());
    double floor = -infinity;
    for (std::size_t k = 0; k < list.size(); ++k) {
      all.push_back(list.estimate_of(k, table));
      floor = std::max(floor, all[k].gain - tuning::rehearsal_errors * all[k].error);
      feared_gain[list.own] = std::max(feared_gain[list.own], all[k].gain + all[k].error);
    }
    // Only those that may be the best can be so by luck.
    const double errors =
        errors_among(static_cast<std::size_t>(std::ranges::count_if(all, [&](const estimate& x) {
          return x.gain + tuning::rehearsal_errors * x.error >= floor;
        })));
    for (std::size_t k = 0; k < all.size(); ++k) {
      const double clear = all[k].gain - errors * all[k].error;
      if (clear <= clear_gain[list.own]) continue;
      clear_gain[list.own] = clear;
      best_reply[list.own] = k;
    }
  }
};

}  // namespace saddlepoint::detail::noisy
