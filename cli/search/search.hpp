// Hands a source to the library, by the quickest route that gives what was asked for.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "request.hpp"
#include "saddlepoint/algorithms/staircase.hpp"
#include "saddlepoint/certificate.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"
#include "search/read_log.hpp"
#include "sources/source.hpp"

namespace saddlepoint::cli {

/// What a player can make sure of, and the first row or column that does it.
struct guarantee {
  key value;
  std::size_t line;
};

struct guarantees {
  guarantee rows;
  guarantee columns;

  bool meet() const { return rows.value == columns.value; }
};

struct effort {
  statistics reads;
  std::uint64_t comparisons = 0;  ///< Counted only for --stats.
  double seconds = 0;
};

/// What a command learnt. Each fills the members that concern it.
struct findings {
  goal row_player = goal::min;
  saddlepoints<key> found;  ///< For `pseudo`, the pseudo-saddlepoint.
  std::optional<guarantees> bounds;
  std::optional<certificate> proof;

  verdict outcome = verdict::none;  ///< In the order of the numbers, whoever minimises.
  std::vector<cell> horizontal_path;
  std::vector<cell> vertical_path;

  check_result checked;

  effort cost;
  read_log reads;  ///< Kept only for --plot.
};

using progress_callback = std::function<bool(const statistics&)>;

/// Runs `find`, `pseudo`, `bounds` or `test`.
findings search(source& entries, const request& asked, const progress_callback& progress);

/// Runs `check`.
findings verify(const source& entries, const request& asked, const certificate& proof,
                goal row_player, const progress_callback& progress);

}  // namespace saddlepoint::cli
