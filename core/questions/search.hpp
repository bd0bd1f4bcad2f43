// The searches: all saddlepoints, the strict one, a pseudo-saddlepoint, and the bounds.
#pragma once

#include <optional>

#include "core/request.hpp"
#include "core/source.hpp"
#include "saddlepoint/certificate.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::core {

enum class question { all, strict, pseudo, bounds };

struct search_task {
  question asked = question::all;
  algorithm method = algorithm::automatic;  ///< `bounds` takes only `automatic` and `scan`.
  bool wants_proof = false;                 ///< For `all` and `strict`.
};

/// What a player can make sure of, and the first row or column that does it.
struct guarantee {
  exact value;
  std::size_t line;
};

struct guarantees {
  guarantee rows;
  guarantee columns;
};

/// An empty matrix has no answer of any kind, but for a proof.
struct answer {
  saddlepoints<exact> found;  ///< For `pseudo`, the one cell.
  std::optional<guarantees> bounds = {};
  std::optional<certificate> proof = {};
};

answer search(source& entries, const search_task& task, const request& asked);

}  // namespace saddlepoint::core
