// The three forms of an answer.
#pragma once

#include <string>

#include "request.hpp"
#include "search/search.hpp"
#include "sources/source.hpp"

namespace saddlepoint::cli {

struct report {
  const request& asked;
  const source& entries;
  const findings& result;

  const description& about() const { return entries.about(); }
  bool rows_minimise() const { return result.row_player == goal::min; }

  // These three need `result.bounds`, or `result.found`.
  const guarantee& maximin() const {
    return rows_minimise() ? result.bounds->columns : result.bounds->rows;
  }
  const guarantee& minimax() const {
    return rows_minimise() ? result.bounds->rows : result.bounds->columns;
  }
  std::string value() const { return entries.text(*result.found.value); }
};

/// The answer in one sentence, not yet escaped.
std::string headline(const report& answer);

std::string as_text(const report& answer);
std::string as_json(const report& answer);
std::string as_svg(const report& answer);

}  // namespace saddlepoint::cli
