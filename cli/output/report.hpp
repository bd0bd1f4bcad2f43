// An answer, with its input and its cost, and its three forms.
#pragma once

#include <cstdint>
#include <string>

#include "arguments.hpp"
#include "core/questions/question.hpp"
#include "core/reading/read_log.hpp"
#include "readers/input.hpp"

namespace saddlepoint::cli {

struct effort {
  statistics reads;
  std::uint64_t comparisons = 0;  ///< Counted only for --stats.
  double seconds = 0;
};

struct report {
  const arguments& asked;
  const readers::input& input;
  goal row_player;

  core::answer answer = {};
  core::description told = {};
  std::string other_convention = {};  ///< Its answer, if that is known and differs.

  effort cost = {};
  core::read_log reads = {};  ///< Kept only for --plot.

  const readers::description& about() const { return input.about(); }
  bool rows_minimise() const { return row_player == goal::min; }
  /// They count from 1.
  core::naming names() const;
};

std::string as_text(const report& result);
std::string as_json(const report& result);
std::string as_svg(const report& result);

}  // namespace saddlepoint::cli
