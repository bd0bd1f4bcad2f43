// What every question takes beside its source.
#pragma once

#include <cstdint>
#include <limits>

#include "core/key.hpp"
#include "core/reading/read_log.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::core {

class arithmetic;

/// `stats`, `comparisons` and `log` are filled in also when a question ends by an exception.
struct settings : options {
  bool maximise = false;                    ///< The row player does.
  algorithm method = algorithm::automatic;  ///< Only `automatic` and `scan` find bounds.
  bool wants_proof = false;                 ///< Not for `pseudo` and `bounds`.
  /// The counts matter more than the time: take few rounds, and scan only if that proves cheaper.
  bool frugal = false;
  /// Entries in an answer are numerals. Their cells are read again for that, beside the cost.
  bool spells_entries = false;

  /// Questions that do arithmetic do it in `fractions`, until that has taken `most_exact_work`.
  bool exact = false;
  const arithmetic* fractions = nullptr;  ///< Certificates need them too.
  double most_exact_work = std::numeric_limits<double>::infinity();

  std::uint64_t* comparisons = nullptr;
  read_log* log = nullptr;
};

}  // namespace saddlepoint::core
