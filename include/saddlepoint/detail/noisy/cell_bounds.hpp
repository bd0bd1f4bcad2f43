// Proves bounds on the replies of one side from a bound on each cell. Every cell then takes a share
// of the risk, but all samples count, whatever claim they were drawn for. That pays in a tiny game.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/noisy/anytime.hpp"
#include "saddlepoint/detail/noisy/race.hpp"

namespace saddlepoint::detail::noisy {

class cell_bounds final : public judge {
 public:
  cell_bounds(const replies& list, sample_table& table, const anytime_test& test)
      : list_(list), table_(table), test_(test) {}

  bool is_below(std::size_t reply, double cut) override {
    return count(reply) > 0 && bound(reply) <= cut;
  }
  double bound(std::size_t reply) override {
    double sum = 0;
    for (const double* share = list_.shares.data(); const tally_index k : list_.cells_of(reply))
      sum += *share++ * bound_of_cell(k);
    return sum;
  }
  double count(std::size_t reply) const override { return list_.estimate_of(reply, table_).count; }
  // Each cell has a step of its own, unless `order` is given a finite one.
  double next_step(std::size_t /*reply*/) const override { return infinity; }

  // Only the cells grow in which a sample does nearly the most for the bound.
  double order(std::size_t reply, double samples) override {
    numbers uses;
    for (const double* share = list_.shares.data(); const tally_index k : list_.cells_of(reply)) {
      const double width = bound_of_cell(k) - gain_of(list_.own, table_.mean(k));
      uses.push_back(table_[k].seen.count == 0 ? infinity : *share * width / table_[k].seen.count);
      ++share;
    }
    const double least_use = std::ranges::max(uses) / 2;
    double added = 0;
    for (const double* use = uses.data(); const tally_index k : list_.cells_of(reply)) {
      const double step = tuning::proof_growth * table_[k].seen.count + tuning::first_samples;
      if (*use++ >= least_use) added += table_.order(k, std::isinf(samples) ? step : samples);
    }
    return added;
  }

 private:
  double bound_of_cell(tally_index k) const {
    const auto [count, sum, squares] = table_[k].seen;
    evidence seen;
    seen.add(1, count, gain_of(list_.own, sum), squares);
    return test_.bound(seen);
  }

  const replies& list_;
  sample_table& table_;
  const anytime_test& test_;
};

}  // namespace saddlepoint::detail::noisy
