// Looks for the safest line of one side. The *leader* is raced against the witnesses of its rivals,
// while as many samples go to finding them better witnesses.
#pragma once

#include <cstddef>

#include "saddlepoint/detail/noisy/search.hpp"
#include "saddlepoint/detail/noisy/witnesses.hpp"

namespace saddlepoint::detail::noisy {

class safest_search final : public claim_search {
 public:
  safest_search(side own, sample_table& table) : own_(own), table_(table), known_(own, table) {
    for (std::size_t line = 0; line < table.lines[own]; ++line)
      table.index_of(cell_of(own, line, table.lines[other(own)] / 2));
    lead(table.lines[own] / 2);
  }

  state step(double tolerance) override {
    list_rivals();
    const outlook seen = look(table_);
    const std::size_t worst = seen.best_reply[other(own_)];
    const bool is_hopeless = seen.is_hopeless(tolerance);
    const bool may_yield =
        is_hopeless ? term_.has_pursued : term_.is_long(table_) && seen.clear_gap() > 0;
    if (may_yield && known_.most_promising() != leader_) {
      lead(known_.most_promising());
    } else if (is_hopeless) {
      known_.pursue(infinity, worst, term_.start_pursuit(table_));
    } else if (press(seen, tolerance, table_, term_.next_level()) == state::ready) {
      return state::ready;
    } else {
      known_.pursue(seen.estimates[other(own_)][worst].gain, worst, table_.samples_ordered());
    }
    return state::sampling;
  }

 private:
  void lead(std::size_t line) {
    leader_ = line;
    claim_.played[own_] = pure(line);
    claim_.lists[other(own_)] = replies_to(claim_.played[own_], other(own_), table_);
    list_rivals();
    term_ = term(table_);
  }

  void list_rivals() {
    known_.refresh();
    claim_.lists[own_] = {own_, {1}, {}};
    for (std::size_t line = 0; line < table_.lines[own_]; ++line) {
      if (line != leader_) claim_.lists[own_].cells.push_back(known_.witness(line));
    }
  }

  side own_;
  sample_table& table_;
  witnesses known_;
  std::size_t leader_ = 0;
  term term_{table_};
};

}  // namespace saddlepoint::detail::noisy
