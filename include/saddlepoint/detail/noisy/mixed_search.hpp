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
      : claim_search(start),
        table_(table),
        solve_(std::move(solve)),
        pool_{claim_.played[0].lines, claim_.played[1].lines} {}

  state step(double tolerance) override {
    claim_ = claim_of(solve_pool(tolerance), table_);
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
    for (const std::size_t row : pool_[0]) {
      for (const std::size_t column : pool_[1])
        means.push_back(table_.mean(table_.index_of({row, column})));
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

  // The pool stays sorted, and so do the supports.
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
    for (const auto& [lead, line] : better) pool_[own].push_back(line);
    std::ranges::sort(pool_[own]);
    return !better.empty();
  }

  sample_table& table_;
  pool_solver solve_;
  both<line_set> pool_;
  double level_ = tuning::first_samples;
};

}  // namespace saddlepoint::detail::noisy
