// Looks for a pure pair. Each side has a *leader*, and the two are raced. A reply that narrowly
// beats its leader takes over. Otherwise the other lines are pursued, and the most promising take
// over.
#pragma once

#include <cstddef>

#include "saddlepoint/detail/noisy/search.hpp"
#include "saddlepoint/detail/noisy/witnesses.hpp"

namespace saddlepoint::detail::noisy {

class pair_search final : public claim_search {
 public:
  explicit pair_search(sample_table& table)
      : table_(table), known_{witnesses(0, table), witnesses(1, table)} {
    lead({table.lines[0] / 2, table.lines[1] / 2});
  }

  state step(double tolerance) override {
    const outlook seen = look(table_);
    const bool is_hopeless = seen.is_hopeless(tolerance);
    if (is_hopeless || term_.is_long(table_)) {
      for (witnesses& each : known_) each.refresh();
      if (is_hopeless && least_gap() > tuning::impure_share * tolerance) return state::exhausted;
      if (term_.has_lasted() && lead({challenger(0, seen), challenger(1, seen)}))
        return state::sampling;
    }
    if (!is_hopeless) return press(seen, tolerance, table_, term_.next_level());
    if (term_.has_pursued && lead({known_[0].most_promising(), known_[1].most_promising()}))
      return state::sampling;
    const double budget = term_.start_pursuit(table_) / 2;
    for (const side own : sides) known_[own].pursue(infinity, seen.best_reply[other(own)], budget);
    return state::sampling;
  }

 private:
  // No pure pair has a smaller one.
  double least_gap() const {
    return known_[0].clear_loss(known_[0].most_promising()) +
           known_[1].clear_loss(known_[1].most_promising());
  }

  // The best reply among the lines that may be safer than the leader.
  std::size_t challenger(side own, const outlook& seen) const {
    std::size_t best = claim_.played[own].lines[0];
    const double bar = known_[own].clear_loss(best);
    double to_beat = gain_of(own, seen.value);
    for (std::size_t line = 0; line < table_.lines[own]; ++line) {
      const estimate& reply = seen.estimates[own][line];
      const double gain = reply.gain - tuning::rehearsal_errors * reply.error;
      if (gain <= to_beat || known_[own].clear_loss(line) >= bar) continue;
      to_beat = gain;
      best = line;
    }
    return best;
  }

  // False if they lead already.
  bool lead(both<std::size_t> lines) {
    if (claim_.played[0].lines == line_set{lines[0]} &&
        claim_.played[1].lines == line_set{lines[1]})
      return false;
    claim_ = claim_of({pure(lines[0]), pure(lines[1])}, table_);
    term_ = term(table_);
    return true;
  }

  sample_table& table_;
  both<witnesses> known_;
  term term_{table_};
};

}  // namespace saddlepoint::detail::noisy
