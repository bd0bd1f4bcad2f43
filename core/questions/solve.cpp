// The value and the optimal mixed strategies.
#include "core/drivers/solve.hpp"

#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

status ask_to_solve(source& entries, const settings& asked, const record& /*given*/,
                    record& answer) {
  answer.set("value", {});
  if (is_of_empty_matrix(answer)) return status::none;
  in_chosen_numbers(asked, answer, [&]<class Number> {
    const solution<Number> solved = solve<Number>(entries, asked);
    answer.set("value", to_datum(solved.value));
    add_strategies(answer, solved);
  });
  if (asked.wants_proof) answer.set("_certificate", certificate_of_solution(answer));
  return status::answered;
}

description describe_solution(const record& answer, const naming& names) {
  if (is_of_empty_matrix(answer)) return {"No value: the matrix is empty"};
  description told = describe_strategies(answer, names);
  const bool is_exact = answer["exact"].is_true();
  const double lower = nearest(answer["lower"]);
  const double upper = nearest(answer["upper"]);
  const bool may_be_zero = !is_exact && lower <= 0 && upper >= 0;
  told.headline = joined(
      {"Value ", may_be_zero ? "0" : in_words(answer["value"]), ", in ", kind_of_strategies(told)});
  if (!is_exact) told.fields.push_back({"gap", rounded(upper - lower, 2) + ", in floating point"});
  return told;
}

}  // namespace

const question questions::solve{"solve", aim::value, ask_to_solve, describe_solution};

}  // namespace saddlepoint::core
