// From the core's answers to the C structs. An array that is null is not wanted.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

#include "c/arguments.hpp"
#include "c/sized.hpp"
#include "core/drivers/search.hpp"
#include "core/status.hpp"
#include "saddlepoint.h"
#include "saddlepoint/stack.hpp"

namespace saddlepoint::c {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

template <class T>
saddlepoint_value value_of(T entry) {
  if constexpr (std::is_integral_v<T>) {
    return {static_cast<double>(entry), static_cast<std::int64_t>(entry)};
  } else {
    return {entry, 0};
  }
}

inline saddlepoint_value value_of(core::scaled_key entry) {
  return with_machine_number(entry, [](auto number) { return value_of(number); });
}

// Returns their number.
template <class Range, class T>
std::size_t copy_out(const Range& all, T* out) {
  if (out != nullptr) std::ranges::copy(all, out);
  return all.size();
}

// The caller's room, and nothing known.
inline saddlepoint_found blank(const saddlepoint_found& room) {
  return {.size = room.size,
          .rows = room.rows,
          .columns = room.columns,
          .certificate = room.certificate,
          .row = SADDLEPOINT_NOWHERE,
          .column = SADDLEPOINT_NOWHERE,
          .value = {not_a_number},
          .lower = {-infinity},
          .upper = {infinity}};
}

inline void fill(saddlepoint_found& out, const core::unfinished& stop) {
  if (stop.lower) out.lower = value_of(stop.lower->value);
  if (stop.upper) out.upper = value_of(stop.upper->value);
  if (stop.row) out.row = stop.row->line;
  if (stop.column) out.column = stop.column->line;
}

// False if the search found nothing.
inline bool fill(saddlepoint_found& out, const core::search_answer& answer, core::sought wanted,
                 bool maximise) {
  const auto guarantee = [&](bool of_rows, const core::guarantee& safest) {
    (of_rows ? out.row : out.column) = safest.line;
    (of_rows == maximise ? out.lower : out.upper) = value_of(safest.value);
  };
  if (answer.bounds) {
    guarantee(true, answer.bounds->rows);
    guarantee(false, answer.bounds->columns);
  } else if (answer.safest) {
    guarantee(wanted == core::sought::safest_row, *answer.safest);
    out.value = value_of(answer.safest->value);
  } else if (answer.found) {
    out.row = answer.found.rows[0];
    out.column = answer.found.columns[0];
    out.row_count = copy_out(answer.found.rows, out.rows);
    out.column_count = copy_out(answer.found.columns, out.columns);
    out.value = out.lower = out.upper = value_of(*answer.found.value);
    out.strict = answer.found.strict ? 1 : 0;
  }
  return answer.bounds || answer.safest || answer.found;
}

inline saddlepoint_certificate room_for_proof(const saddlepoint_certificate* given,
                                              core::sought wanted) {
  const saddlepoint_certificate room = *sized(given, "found->certificate");
  require(wanted != core::sought::pseudo && wanted != core::sought::bounds,
          "a pseudo-saddlepoint and the bounds have no certificate; each safest line has one");
  require(
      room.row_witnesses != nullptr && room.column_witnesses != nullptr && room.rivals != nullptr,
      "found->certificate needs room for row_witnesses, column_witnesses and rivals");
  return room;
}

inline saddlepoint_certificate filled(saddlepoint_certificate out, const certificate& proof) {
  out.rows = proof.rows;
  out.columns = proof.cols;
  out.at = {proof.at.row, proof.at.column};
  out.claim = static_cast<int>(std::ranges::find(claims, proof.claims) - claims.begin()) + 1;
  out.row_witness_count = copy_out(proof.row_witnesses, out.row_witnesses);
  out.column_witness_count = copy_out(proof.column_witnesses, out.column_witnesses);
  out.rival_count = proof.rivals.size();
  std::ranges::transform(proof.rivals, out.rivals,
                         [](cell at) { return saddlepoint_cell{at.row, at.column}; });
  return out;
}

inline void fill(saddlepoint_solution& out, const solution<>& solved, const core::source& entries) {
  const auto spread = [](const auto& lines, const auto& probabilities, double* each,
                         std::size_t count) {
    if (each == nullptr) return;
    std::fill_n(each, count, 0.0);
    for (std::size_t k = 0; k < lines.size(); ++k) each[lines[k]] = probabilities[k];
  };
  spread(solved.rows, solved.row_probabilities, out.row_strategy, entries.rows());
  spread(solved.columns, solved.column_probabilities, out.column_strategy, entries.cols());
  out.value = solved.value;
  out.lower = solved.lower;
  out.upper = solved.upper;
}

template <class T>
saddlepoint_game_found game_found(const game_answer<T>& game) {
  const auto [lower, upper] = std::minmax(game.maximin, game.minimax);
  return {game.row, game.column, value_of(lower), value_of(upper), game.found, game.strict};
}

}  // namespace saddlepoint::c
