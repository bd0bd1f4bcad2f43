// Proves bounds on the replies of one side, from samples that are drawn after the claim was made.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/noisy/anytime.hpp"
#include "saddlepoint/detail/noisy/race.hpp"

namespace saddlepoint::detail::noisy {

class trial final : public judge {
 public:
  trial(const replies& list, sample_table& table, double tolerance, double risk)
      : list_(list),
        table_(table),
        leeway_(list.shares.size() == 1 || !table.has_range ? 0 : 0.5),
        test_(ceiling(), tolerance, risk),
        seen_(list.size()),
        is_waiting_(list.size()),
        proved_(list.size(), table.has_range ? 0.5 : infinity) {}

  double ceiling() const { return table_.has_range ? 0.5 + leeway_ : infinity; }
  const evidence& evidence_on(std::size_t reply) const { return seen_[reply]; }

  bool is_below(std::size_t reply, double cut) override {
    if (cut < proved_[reply] && test_.proves_below(seen_[reply], cut)) proved_[reply] = cut;
    return proved_[reply] <= cut && std::isfinite(cut);
  }
  double bound(std::size_t reply) override {
    return proved_[reply] = std::min(proved_[reply], test_.bound(seen_[reply]));
  }
  double count(std::size_t reply) const override { return seen_[reply].w; }
  double next_step(std::size_t reply) const override {
    // Every cell of a mixture gets a sample anyway.
    return tuning::proof_growth * count(reply) +
           std::max(tuning::first_samples, static_cast<double>(list_.shares.size()));
  }
  double order(std::size_t reply, double samples) override {
    if (!is_waiting_[reply]) waiting_.push_back(reply);
    is_waiting_[reply] = true;
    double added = 0;
    for (const double* share = list_.shares.data(); const tally_index k : list_.cells_of(reply))
      added += table_.order(k, *share++ * samples);
    return added;
  }

  // Before the table closes the round.
  void take_samples() {
    for (const std::size_t reply : waiting_) take_samples_of(reply);
    waiting_.clear();
  }

 private:
  // Weights make each cell count for its share. Each cell's samples are also shifted by its earlier
  // mean, so that differences between the cells do not pass for noise. The shifts cancel.
  void take_samples_of(std::size_t reply) {
    is_waiting_[reply] = false;
    const auto cells = list_.cells_of(reply);
    const numbers& shares = list_.shares;
    double worth = infinity;
    double centre = 0;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      worth = std::min(worth, table_[cells[k]].fresh.count / shares[k]);
      centre += shares[k] * table_.mean(cells[k]);
    }
    double farthest = 0.5;
    for (const tally_index k : cells)
      farthest = std::max(farthest, std::abs(table_.mean(k) - centre));
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const auto [count, sum, squares] = table_[cells[k]].fresh;
      const double shift = (table_.mean(cells[k]) - centre) * leeway_ / farthest;
      seen_[reply].add(worth * shares[k] / count, count, gain_of(list_.own, sum - count * shift),
                       squares - shift * (2 * sum - count * shift));
    }
  }

  const replies& list_;
  sample_table& table_;
  double leeway_;  // The most that a sample is shifted.
  anytime_test test_;
  std::vector<evidence> seen_;
  std::vector<bool> is_waiting_;  // A sample must not count twice.
  numbers proved_;
  line_set waiting_;
};

}  // namespace saddlepoint::detail::noisy
