// A question about a noisy matrix, as a sequence of rounds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>

#include "saddlepoint/detail/noisy/mixed_search.hpp"
#include "saddlepoint/detail/noisy/pair_search.hpp"
#include "saddlepoint/detail/noisy/safest_search.hpp"
#include "saddlepoint/detail/noisy/trial.hpp"

namespace saddlepoint::detail::noisy {

class procedure {
 public:
  virtual ~procedure() = default;
  // Learns from the round that has been delivered, if any, and orders the next. With none ordered
  // it is done.
  virtual void advance() = 0;
  virtual finding best() = 0;
};

// Searches without any guarantee, and then tries to prove its claim on fresh samples. Attempt k may
// err with 1/(k(k + 1)) of the risk, half on each side. In a tiny game the search proves its own.
class search_and_prove final : public procedure {
 public:
  search_and_prove(sample_table& table, std::unique_ptr<claim_search> search, pool_solver solve,
                   double tolerance, double risk)
      : table_(table),
        search_(std::move(search)),
        solve_(std::move(solve)),
        tolerance_(tolerance),
        risk_(risk) {
    const double cells = static_cast<double>(table.lines[0]) * static_cast<double>(table.lines[1]);
    if (cells <= tuning::most_bounded_cells)
      search_->cell_test.emplace(table.has_range ? 0.5 : infinity, tolerance, risk / (2 * cells));
  }

  void advance() override {
    for (std::optional<trial>& each : trials_) {
      if (each) each->take_samples();
    }
    table_.close_round();
    while (table_.ordered().empty() && !is_proved_) trials_[0] ? prove() : search();
  }

  finding best() override {
    const claim& made = search_->current();
    if (!is_proved_ && !trials_[0]) return search_->best_so_far();
    finding found(made, outlook(made, table_));
    if (!is_proved_) return found;
    for (const side own : sides) {
      const replies& list = made.lists[own];
      found.bounds[own] =
          trials_[own] ? trials_[own]->greatest_bound(list.size())
                       : cell_bounds(list, table_, *search_->cell_test).greatest_bound(list.size());
    }
    found.gap = made.lists[0].size() == 0 || made.lists[1].size() == 0
                    ? 0
                    : std::clamp(found.bounds[0] + found.bounds[1], 0.0, tolerance_);
    return found;
  }

 private:
  void search() {
    const claim_search::state state = search_->step(tolerance_);
    if (state == claim_search::state::exhausted)
      search_ = std::make_unique<mixed_search>(*search_, table_, solve_);
    if (state != claim_search::state::ready) return;
    is_proved_ = search_->cell_test.has_value();
    if (is_proved_) return;
    ++attempts_;
    attempt_start_ = table_.samples();
    for (const side own : sides) {
      trials_[own].emplace(search_->current().lists[own], table_, tolerance_,
                           risk_ / (2 * attempts_ * (attempts_ + 1)));
    }
  }

  void prove() {
    const outlook seen(search_->current(), table_);
    if (seen.is_hopeless(tolerance_) || was_lucky(seen)) {
      for (std::optional<trial>& each : trials_) each.reset();
    } else {
      is_proved_ = race(search_->current(), seen, tolerance_, {&*trials_[0], &*trials_[1]});
    }
  }

  // Whether the claim looked ready only by chance. The search may then find one that is easier.
  bool was_lucky(const outlook& seen) {
    if (table_.samples() < tuning::attempt_growth * attempt_start_) return false;
    const claim& made = search_->current();
    rehearsal rows(made.lists[0], seen, table_, 0);
    rehearsal columns(made.lists[1], seen, table_, 0);
    return !race(made, seen, tolerance_, {&rows, &columns});
  }

  sample_table& table_;
  std::unique_ptr<claim_search> search_;
  pool_solver solve_;
  double tolerance_;
  double risk_;
  both<std::optional<trial>> trials_;
  double attempts_ = 0;
  double attempt_start_ = 0;  // The samples before the last.
  bool is_proved_ = false;
};

}  // namespace saddlepoint::detail::noisy
