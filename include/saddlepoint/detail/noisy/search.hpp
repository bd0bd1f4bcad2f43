// What the searches for a claim have in common.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "saddlepoint/detail/noisy/cell_bounds.hpp"
#include "saddlepoint/detail/noisy/rehearsal.hpp"

namespace saddlepoint::detail::noisy {

// An answer in the table's units. What is not proved is infinite.
struct finding {
  both<strategy> played;
  both<double> bounds{infinity, infinity};  // No reply of that side gains more.
  double gap = infinity;
  both<std::size_t> best_reply{};  // The rest are estimates.
  both<double> best_gain{};
  double value = 0;

  finding() = default;
  finding(const claim& made, const outlook& seen)
      : played(made.played), best_reply(seen.best_reply), value(seen.value) {
    for (const side own : sides) {
      if (made.lists[own].size() > 0) best_gain[own] = seen.estimates[own][best_reply[own]].gain;
    }
  }
};

// The time for which the same lines lead.
class term {
 public:
  explicit term(const sample_table& table) : start_(table.samples()) {}

  bool has_pursued = false;

  bool has_lasted() const { return level_ > tuning::lasting_level; }
  bool is_long(const sample_table& table) const {
    return has_lasted() && table.samples() > tuning::term_growth * start_;
  }
  double next_level() { return std::exchange(level_, 2 * level_); }

  // Returns its budget.
  double start_pursuit(const sample_table& table) {
    has_pursued = true;
    return tuning::pursuit_share * (table.samples() - start_) +
           tuning::pursuit_share_of_all * table.samples() + tuning::first_samples;
  }

 private:
  double start_;
  double level_ = tuning::first_samples;
};

class claim_search {
 public:
  enum class state { sampling, ready, exhausted };

  virtual ~claim_search() = default;

  // If this is set, a claim that is ready is also proved, by `cell_bounds`.
  std::optional<anytime_test> cell_test;

  // Orders a round, which may be empty, unless its claim is ready for a proof or it can find none.
  virtual state step(double tolerance) = 0;
  const claim& current() const { return claim_; }
  // The current claim may be a long shot.
  const finding& best_so_far() const { return best_; }

 protected:
  outlook look(const sample_table& table) {
    outlook seen(claim_, table);
    double fear = 0;
    for (const side own : sides) {
      if (!claim_.played[own].lines.empty()) fear += seen.feared_gain[other(own)];
    }
    if (fear <= least_fear_) {
      least_fear_ = fear;
      best_ = finding(claim_, seen);
    }
    return seen;
  }

  state press(const outlook& seen, double tolerance, sample_table& table, double level) {
    const auto race_with = [&](auto rows, auto columns) {
      return race(claim_, seen, tolerance, {&rows, &columns}) ? state::ready : state::sampling;
    };
    const auto& [rows, columns] = claim_.lists;
    if (cell_test)
      return race_with(cell_bounds(rows, table, *cell_test),
                       cell_bounds(columns, table, *cell_test));
    return race_with(rehearsal(rows, seen, table, level), rehearsal(columns, seen, table, level));
  }

  claim claim_;

 private:
  finding best_;
  double least_fear_ = infinity;
};

}  // namespace saddlepoint::detail::noisy
