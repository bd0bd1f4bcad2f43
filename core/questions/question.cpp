#include "core/questions/question.hpp"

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

  // A question that does arithmetic is about the value of the game.
  const bool bounds_saddlepoint = !result.members.contains("exact");
  const indices safest_sides = result.members["_safest_sides"].lines();
  result = {status::not_known_yet, common};
  result.members.set("_bounds_saddlepoint", bounds_saddlepoint);
  result.members.set("undecided", true);
  result.members.set("_why", name_of(stop->why));
  result.members.set("lower", datum());
  result.members.set("upper", datum());
  if (bounds_saddlepoint) add_search_so_far(result.members, *stop, safest_sides, entries, asked);
  if (stop->best) {
    result.members.set("_value", stop->best->value);
    add_strategies(result.members, *stop->best);
  }
  return result;
}

}  // namespace saddlepoint::core
