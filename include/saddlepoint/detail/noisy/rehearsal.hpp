// A race that proves nothing, by which a search finds the replies that beat its claim.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/noisy/race.hpp"

namespace saddlepoint::detail::noisy {

// Judges by the estimates. No reply is taken past `level` samples, so that those that are new catch
// up before the others grow.
class rehearsal final : public judge {
 public:
  rehearsal(const replies& list, const outlook& seen, sample_table& table, double level)
      : list_(list), estimates_(seen.estimates[list.own]), table_(table), level_(level) {}

  double bound(std::size_t reply) override {
    return estimates_[reply].gain + tuning::rehearsal_errors * estimates_[reply].error;
  }
  double count(std::size_t reply) const override { return estimates_[reply].count; }
  double next_step(std::size_t reply) const override {
    return std::min(tuning::search_growth * count(reply) + tuning::first_samples,
                    level_ - count(reply));
  }
  double order(std::size_t reply, double samples) override {
    if (samples <= 0) return 0;
    double added = 0;
    for (const double* share = list_.shares.data(); const tally_index k : list_.cells_of(reply))
      added += table_.order(k, *share++ * (count(reply) + samples) - table_[k].seen.count);
    return added;
  }

 private:
  const replies& list_;
  const std::vector<estimate>& estimates_;
  sample_table& table_;
  double level_;
};

}  // namespace saddlepoint::detail::noisy
