#include "commands/other_convention.hpp"

#include <fmt/format.h>

#include <exception>

#include "escape.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

// Without the gap, which is rounding noise, and what a strategy secures, which is the value again.
std::string details_in_a_line(const report& answer) {
  std::string text;
  for (const auto& [name, content] : answer.details) {
    if (name == "gap" || name.ends_with("player")) continue;
    text += fmt::format("; {} {}", name, content);
  }
  return text;
}

}  // namespace

void compare_conventions(command& action, job& work, report& answer) {
  if (work.asked.json || work.asked.max_queries || !action.is_cheap_to_repeat(work.about())) return;
  report other{work.asked, work.input(), answer.rows_minimise() ? goal::max : goal::min};
  try {
    action.run(work, other);
  } catch (const std::exception&) {
    return;  // Such as a NaN that the user's own question did not meet.
  }
  if (other.status == exit_status::not_known_yet) return;
  if (other.headline == answer.headline) {
    const std::string details = details_in_a_line(other);
    if (other.status != exit_status::found || details == details_in_a_line(answer)) return;
    constexpr std::size_t longest = 120;
    const bool has_strategies = !other.plotted.row_probabilities.empty();
    other.headline += has_strategies ? ", but other ones" : shortened(details, longest);
  }
  answer.other_convention =
      fmt::format("--row-player {} gives: {}", name(other.row_player), other.headline);
}

}  // namespace saddlepoint::cli
