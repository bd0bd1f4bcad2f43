// The engine: it proves a guess, or else settles the frontier and answers each question from there.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "saddlepoint/detail/common/opening.hpp"
#include "saddlepoint/detail/engine/best_first.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/guess.hpp"
#include "saddlepoint/detail/engine/hand_over.hpp"
#include "saddlepoint/detail/engine/safest.hpp"
#include "saddlepoint/detail/engine/settle.hpp"
#include "saddlepoint/detail/engine/strict.hpp"
#include "saddlepoint/detail/engine/strict_answers.hpp"
#include "saddlepoint/detail/engine/texture.hpp"
#include "saddlepoint/detail/engine/ties.hpp"
#include "saddlepoint/detail/reading/planner.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class View, class Compare>
class engine {
  using value_type = value_t<View>;

 public:
  // `a` is not empty. An engine answers one question.
  engine(const View& a, Compare less, const planner& plan) : known_(a, less, plan) {}

  // A pseudo-saddlepoint needs no proof, so a guess would save nothing.
  entry<value_type> pseudo() {
    settle();
    return known_.pseudo();
  }

  // Best-first search leaves no room under its ceiling for a guess that is wrong.
  std::optional<entry<value_type>> strict() {
    if (!known_.plan.spares_every_read() || cannot_finish()) return guess_then_prove(true);
    settle();
    return strict_from_settled(known_);
  }

  // The rest return nothing if they give way to a scan.

  std::optional<saddlepoints<value_type>> all() { return saddlepoints_listing(true); }

  // At least one saddlepoint, if there is any.
  std::optional<saddlepoints<value_type>> some() { return saddlepoints_listing(false); }

  // Tries for a saddlepoint within O(m + n) reads, unless a scan is cheap.
  std::optional<opening<value_type>> open() {
    const bool is_limited = known_.plan.limit_to_opening();
    const auto found = some();
    if (!found && !is_limited) return std::nullopt;
    if (!found || !*found) return opening<value_type>{known_.pseudo(), false};
    return opening<value_type>{{found->rows[0], found->columns[0], *found->value}, true};
  }

  std::optional<guarantee<value_type>> safest(bool of_rows) {
    if (const auto only = guess_then_prove(of_rows))
      return strict_answers<value_type>{*only}.safest(of_rows);
    return safest_line(known_, of_rows);
  }

  std::optional<bounds<value_type>> exact_bounds() {
    if (const auto only = guess_then_prove(true))
      return strict_answers<value_type>{*only}.exact_bounds();
    return safest_lines(known_);
  }

 private:
  std::optional<saddlepoints<value_type>> saddlepoints_listing(bool all) {
    if (const auto only = guess_then_prove(true)) return strict_answers<value_type>{*only}.all();
    return tied_saddlepoints(known_, all);
  }

  // The query limit would not even give each line an entry, so a guess is all that can be had.
  bool cannot_finish() const {
    return !known_.a.counter().may_know(std::max(known_.a.rows(), known_.a.cols()));
  }

  // Of the safest line of a side.
  [[gnu::noinline]] std::optional<guess<value_type>> guess_safest(bool of_rows) {
    const std::size_t reads = cannot_finish() ? known_.lines() : known_.plan.reads_for_guess();
    if (reads == 0 || !(cannot_finish() || looks_smooth(known_.a, known_.less)))
      return std::nullopt;
    auto found = guesser(known_, of_rows).run(reads);
    if (found) known_.guessed[of_rows ? 0 : 1] = of_rows ? found->worst.row : found->worst.column;
    return found;
  }

  // The strict saddlepoint. If there is none, the frontier is settled.
  std::optional<entry<value_type>> guess_then_prove(bool of_rows) {
    const std::optional<guess<value_type>> guessed = guess_safest(of_rows);
    const local_saddlepoint kind = guessed ? guessed->kind : local_saddlepoint::none;
    if (kind == local_saddlepoint::strict) {
      if (passes_check(known_, row_axis{}, guessed->worst) &&
          passes_check(known_, column_axis{}, guessed->worst))
        return guessed->worst;
      for (const bool side : {true, false}) known_.a.counter().note_candidate(side, std::nullopt);
    }
    settle(kind == local_saddlepoint::tied
               ? std::optional(cell{guessed->worst.row, guessed->worst.column})
               : std::nullopt);
    return strict_from_settled(known_);
  }

  // If `likely` is a saddlepoint, its two lines settle the frontier.
  [[gnu::noinline]] void settle(std::optional<cell> likely = {}) {
    if (!likely && known_.plan.settles_best_first()) {
      settle_best_first(known_);
    } else if (!settle_by_sweeps(known_, likely)) {
      settle_by_linear(known_);
    }
  }

  frontier<View, Compare> known_;
};

}  // namespace saddlepoint::detail
