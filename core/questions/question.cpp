#include "core/questions/question.hpp"

#include <cmath>
#include <optional>

#include "core/questions/parts.hpp"
#include "core/questions/so_far.hpp"

namespace saddlepoint::core {

record opening_members(const source& entries, const settings& asked) {
  return {{"shape", cell{entries.rows(), entries.cols()}},
          {"row_player", asked.maximise ? "max" : "min"}};
}

answer ask(const question& wanted, source& entries, const settings& asked, const record& given) {
  const record common = opening_members(entries, asked);
  answer result{.members = common};
  const std::optional<unfinished> stop =
      attempt([&] { result.state = wanted.ask(entries, asked, given, result.members); });
  if (!stop) return result;

  result = {status::not_known_yet, common};
  result.members.set("_seeks_value", wanted.seeks == aim::value);
  result.members.set("undecided", true);
  result.members.set("_why", name_of(stop->why));
  result.members.set("lower", datum());
  result.members.set("upper", datum());
  if (wanted.seeks != aim::value) {
    add_search_so_far(result.members, *stop, wanted.seeks, entries, asked);
  } else if (stop->best) {
    result.members.set("_value", stop->best->value);
    const bool is_guess = std::isinf(stop->best->lower) && std::isinf(stop->best->upper);
    (is_guess ? add_played_lines<double> : add_strategies<double>)(result.members, *stop->best);
  }
  return result;
}

}  // namespace saddlepoint::core
