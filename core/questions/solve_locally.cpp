// A guess at the value and the strategies, from a few cells of a smooth game.
#include "core/drivers/solve.hpp"
#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

status ask_for_guess(source& entries, const settings& asked, const record& /*given*/,
                     record& answer) {
  answer.set("value", {});
  if (is_of_empty_matrix(answer)) return status::none;
  const solution<> guessed = solve_locally(entries, asked);
  answer.set("value", guessed.value);
  answer.set("proved", false);
  add_played_lines(answer, guessed);
  return status::answered;
}

// Also the guess that a limit has cut short.
description describe_guess(const record& answer, const naming& names) {
  if (is_of_empty_matrix(answer)) return {"No value: the matrix is empty"};
  description told = describe_strategies(answer, names);
  told.headline =
      joined({"Unproved: value ", in_words(answer["value"]), ", in ", kind_of_strategies(told)});
  if (!answer["undecided"].is_true())
    told.fields.push_back({"known", "no neighbour of a played line does better; a far line may"});
  told.fields.push_back({"to be sure", "ask solve, or the exploitability of these strategies"});
  return told;
}

}  // namespace

const question questions::solve_locally{"solve_locally", aim::value, ask_for_guess, describe_guess};

}  // namespace saddlepoint::core
