// The searches: for saddlepoints, for a pseudo-saddlepoint, and for the bounds.
#pragma once

#include <optional>

#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/certificate.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::core {

enum class sought { all, one, strict, pseudo, bounds, safest_row, safest_column, opening };

constexpr bool is_one_sided(sought asked) {
  return asked == sought::safest_row || asked == sought::safest_column;
}

using guarantee = saddlepoint::guarantee<scaled_key>;

struct guarantees {
  guarantee rows;
  guarantee columns;
};

/// An empty matrix has no answer of any kind, but for a proof.
struct search_answer {
  saddlepoints<scaled_key> found;  ///< For `pseudo` and `opening`, the one cell.
  std::optional<guarantees> bounds = {};
  std::optional<guarantee> safest = {};
  std::optional<certificate> proof = {};
  bool is_saddlepoint = false;  ///< For `opening`, the try that `solve` starts with.
};

search_answer search(source& entries, sought wanted, const settings& asked);

class inquiry;
/// The same, as a part of a larger question.
search_answer search(inquiry& work, sought wanted);

}  // namespace saddlepoint::core
