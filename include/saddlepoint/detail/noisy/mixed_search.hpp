// Looks for mixed strategies by line generation: it solves the means on a pool of lines, races that
// solution, and adds the replies that clearly beat it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/noisy/search.hpp"
#include "saddlepoint/solution.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail::noisy {

// For rows that minimise, to the given tolerance.
using pool_solver = std::function<solution<>(const dense_view<double>& pool, double tolerance)>;

class mixed_search final : public claim_search {
 public:
  mixed_search(const claim_search& start, sample_table& table, pool_solver solve)
      : claim_search(start), table_(table), solve_(std::move(solve)) {
    for (const side own : sides) add_to_pool(own, claim_.played[own].lines[0]);
  }

  state step(double tolerance) override {
    adopt(solve_pool(tolerance));
    const outlook seen = look(table_);
    const bool has_new_rows = widen_pool(0, seen);
    if (widen_pool(1, seen) || has_new_rows) {
      press(seen, 0, table_, level_);
      return state::sampling;
    }
    if (press(seen, tolerance, table_, level_) == state::ready) return state::ready;
    level_ *= 1 + tuning::search_growth;
    return state::sampling;
  }

 private:
  both<strategy> solve_pool(double tolerance) {
    numbers means;
    means.reserve(pool_[0].size() * pool_[1].size());
    for (const std::vector<tally_index>& row : cells_) {
      for (const tally_index k : row) means.push_back(table_.mean(k));
    }
    const solution<> solved =
        solve_({means.data(), pool_[0].size(), pool_[1].size()}, tolerance / 64);
    both<strategy> played{strategy{solved.rows, solved.row_probabilities},
                          strategy{solved.columns, solved.column_probabilities}};
    for (const side own : sides) {
      for (std::size_t& line : played[own].lines) line = pool_[own][line];
    }
    return played;
  }

  void adopt(const both<strategy>& played) {
    for (const side own : sides) {
      replies& list = claim_.lists[other(own)];
      if (played[own].lines != claim_.played[own].lines)
        list = replies_to(played[own], other(own), table_);
      list.shares = played[own].probabilities;
    }
    claim_.played = played;
  }

  // The pool stays sorted, and so do the supports.
  void add_to_pool(side own, std::size_t line) {
    const auto place = std::ranges::lower_bound(pool_[own], line) - pool_[own].begin();
    pool_[own].insert(pool_[own].begin() + place, line);
    if (own == 0) cells_.emplace(cells_.begin() + place);
    for (std::size_t k = 0; k < pool_[other(own)].size(); ++k) {
      const tally_index index = table_.index_of(cell_of(own, line, pool_[other(own)][k]));
      std::vector<tally_index>& row = own == 0 ? *(cells_.begin() + place) : cells_[k];
      row.insert(own == 0 ? row.end() : row.begin() + place, index);
    }
  }

  bool widen_pool(side own, const outlook& seen) {
    std::vector<std::pair<double, std::size_t>> better;
    for (std::size_t line = 0; line < table_.lines[own]; ++line) {
      const estimate& reply = seen.estimates[own][line];
      const double lead = reply.gain - reply.error - gain_of(own, seen.value);
      if (lead > 0 && !std::ranges::binary_search(pool_[own], line))
        better.emplace_back(-lead, line);
    }
    std::ranges::sort(better);
    better.resize(std::min(better.size(), 1 + claim_.played[own].lines.size() / 2));
    for (const auto& [lead, line] : better) add_to_pool(own, line);
    return !better.empty();
  }

  sample_table& table_;
  pool_solver solve_;
  both<line_set> pool_;
  std::vector<std::vector<tally_index>> cells_;  // Those of the pool, row by row.
  double level_ = tuning::first_samples;
};

}  // namespace saddlepoint::detail::noisy
