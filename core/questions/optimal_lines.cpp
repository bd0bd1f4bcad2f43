// Which lines can be played at all, and whether the solution is unique.
#include "saddlepoint/optimal_lines.hpp"

#include "core/drivers/solve.hpp"
#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

status ask_for_lines(source& entries, const settings& asked, const record& /*given*/,
                     record& answer) {
  settings plain = asked;
  plain.tolerance.reset();
  plain.maximum_entropy = false;
  inquiry work(entries, plain);
  in_chosen_numbers(asked, answer, [&]<class Number> {
    const playable_lines playable =
        detail::find_optimal_lines(lines_of<Number>(work), asked.maximise,
                                   solve_within<Number>(work), pause_of(work), asked.max_memory);
    answer.set("rows", playable.rows);
    answer.set("columns", playable.columns);
    answer.set("row_unique", playable.row_unique);
    answer.set("column_unique", playable.column_unique);
  });
  return status::answered;
}

description describe_lines(const record& answer, const naming& names) {
  const indices& rows = answer["rows"].lines();
  const indices& columns = answer["columns"].lines();
  const bool of_rows = answer["row_unique"].is_true();
  const bool of_columns = answer["column_unique"].is_true();
  return {of_rows && of_columns ? "The solution is unique"
          : of_rows    ? "The row player has one optimal strategy, and the column player many"
          : of_columns ? "The column player has one optimal strategy, and the row player many"
                       : "Both players have many optimal strategies",
          {{"rows played", names.rows.list(rows)}, {"columns played", names.columns.list(columns)}},
          joined({names.rows.few(rows), " and ", names.columns.few(columns), " can be played"}),
          {"lines that can be played", rows, columns}};
}

}  // namespace

const question questions::optimal_lines{"optimal_lines", aim::value, ask_for_lines, describe_lines};

}  // namespace saddlepoint::core
