// Guess, then prove: a local search names the lines that are played, and only those are read whole.
#pragma once

#include "saddlepoint/detail/mixed/local_search.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"

namespace saddlepoint::detail::mixed {

// A saddlepoint is left to the engine, which compares entries exactly.
inline bool finds_mixture(local_search& guess) {
  return guess.run() && guess.played()[0].lines.size() + guess.played()[1].lines.size() > 2;
}

// Whether maximin is below minimax. The stored lines mostly show that, and otherwise a few cells
// where the best lines that are left meet. Rounding keeps the order, so it cannot feign a
// difference.
inline bool rules_out_saddlepoint(line_store& store) {
  both<numbers> worst{store.worst_so_far(0), store.worst_so_far(1)};
  for (int reads = 0; reads < tuning::most_refuting_reads; ++reads) {
    const auto [row, of_row] = first_extreme<false>(worst[0]);
    const auto [column, of_column] = first_extreme<false>(worst[1]);
    if (of_row > -of_column) return true;
    const cell at{row, column};
    double cost = 0;
    store.game.read({&at, 1}, &cost, true);
    keep<true>(worst[0][row], cost - store.shift());
    keep<true>(worst[1][column], store.shift() - cost);
  }
  return false;
}

// Reads the guessed lines. Where a whole line shows a better reply, the search takes that up and
// refines it, which line generation would do a line at a time. False unless the lines that
// were read rule out a saddlepoint.
inline bool start_from_guess(local_search& guess, line_store& store, line_generation& lines) {
  if (!finds_mixture(guess)) return false;
  for (int tries = 1;; ++tries) {
    both<strategy> played = guess.played();
    for (const side own : sides) lines.add_to_pool(own, played[own].lines);
    if (!store.barred(0).empty() || !store.barred(1).empty()) return false;
    if (tries == 1) store.centre();
    for (const side own : sides) lines.offer(own, played[own]);
    if (lines.is_done() || tries == tuning::most_guesses) break;
    for (const side own : sides) guess.pool(own, lines.best_reply(own));
    if (!finds_mixture(guess)) break;
  }
  return rules_out_saddlepoint(store);
}

}  // namespace saddlepoint::detail::mixed
