// The searches: for saddlepoints, for a pseudo-saddlepoint, and for the bounds.
#pragma once

#include <optional>

#include "core/request.hpp"
#include "core/source.hpp"
#include "saddlepoint/certificate.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::core {

enum class question { all, one, strict, pseudo, bounds, safest_row, safest_column, opening };

constexpr bool is_one_sided(question asked) {
  return asked == question::safest_row || asked == question::safest_column;
}

struct search_task {
  question asked = question::all;
  algorithm method = algorithm::automatic;  ///< Only `automatic` and `scan` find bounds.
  bool wants_proof = false;                 ///< Not for `pseudo` and `bounds`.
};

using guarantee = saddlepoint::guarantee<exact>;

struct guarantees {
  guarantee rows;
  guarantee columns;
};

/// An empty matrix has no answer of any kind, but for a proof.
struct answer {
  saddlepoints<exact> found;  ///< For `pseudo` and `opening`, the one cell.
  std::optional<guarantees> bounds = {};
  std::optional<guarantee> safest = {};
  std::optional<certificate> proof = {};
  bool is_saddlepoint = false;  ///< For `opening`, the try that `solve` starts with.
};

answer search(source& entries, const search_task& task, const request& asked);

class inquiry;
/// The same, as a part of a larger question.
answer search(inquiry& work, const search_task& task);

}  // namespace saddlepoint::core
