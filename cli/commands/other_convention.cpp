#include "commands/other_convention.hpp"

#include <fmt/format.h>

#include <exception>

#include "core/text/escape.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

// Without the gap, which is rounding noise, and what a strategy secures, which is the value again.
std::string details_in_a_line(const report& result) {
  std::string text;
  for (const auto& [name, content] : result.told.fields) {
    if (name == "gap" || name.ends_with("player")) continue;
    text += fmt::format("; {} {}", name, content);
  }
  return text;
}

}  // namespace

void compare_conventions(command& action, job& work, report& result) {
  if (work.asked.json || work.asked.max_queries || !action.is_cheap_to_repeat(work.about())) return;
  if (result.answer.state == core::status::not_known_yet) return;
  report other{work.asked, work.input(), result.rows_minimise() ? goal::max : goal::min};
  try {
    action.run(work, other);
  } catch (const std::exception&) {
    return;  // Such as a NaN that the user's own question did not meet.
  }
  if (other.answer.state == core::status::not_known_yet) return;
  if (other.told.headline == result.told.headline) {
    const std::string details = details_in_a_line(other);
    if (other.answer.state != core::status::answered || details == details_in_a_line(result))
      return;
    constexpr std::size_t longest = 120;
    const bool has_strategies = !other.told.marked.row_probabilities.is_null();
    other.told.headline += has_strategies ? ", but other ones" : core::shortened(details, longest);
  }
  result.other_convention =
      fmt::format("--row-player {} gives: {}", name(other.row_player), other.told.headline);
}

}  // namespace saddlepoint::cli
