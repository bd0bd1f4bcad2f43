// All saddlepoints, any one, the strict one, or a pseudo-saddlepoint.
#include <utility>

#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

template <sought Wanted>
status ask_for_cells(source& entries, const settings& asked, const record& /*given*/,
                     record& answer) {
  search_answer result = search(entries, Wanted, asked);
  if (Wanted != sought::pseudo) {
    answer.set("found", result.found.value.has_value());
    answer.set("strict", result.found.strict);
  }
  add_certificate(answer, result, result.found.value, asked);
  return add_cells(answer, std::move(result.found), entries, asked);
}

description describe_saddlepoints(const record& answer, const naming& names) {
  const indices& rows = answer["rows"].lines();
  const indices& columns = answer["columns"].lines();
  if (rows.empty()) return {is_of_empty_matrix(answer) ? empty_headline : "No saddlepoint"};
  const marks marked = saddle_marks(rows, columns, answer["value"]);
  if (rows.size() + columns.size() == 2) {
    const bool is_strict = answer["strict"].is_true();
    return {.headline = (is_strict ? "Strict saddlepoint at " : "Saddlepoint, not strict, at ") +
                        first_place(answer, names),
            .marked = marked};
  }
  return {joined({grouped_product(rows.size(), columns.size()), " saddlepoints, not strict: value ",
                  in_full(answer["value"])}),
          {{"rows", names.rows.list(rows)}, {"columns", names.columns.list(columns)}},
          joined({"where ", names.rows.few(rows), " and ", names.columns.few(columns), " meet"}),
          marked};
}

description describe_strict(const record& answer, const naming& names) {
  if (answer["rows"].lines().empty() && !is_of_empty_matrix(answer))
    return {"No strict saddlepoint"};
  return describe_saddlepoints(answer, names);
}

description describe_pseudo(const record& answer, const naming& names) {
  if (is_of_empty_matrix(answer)) return {empty_headline};
  return {
      "Pseudo-saddlepoint at " + first_place(answer, names),
      {{"meaning", "maximin <= value <= minimax; if there is a saddlepoint, it has this value"}},
      "",
      {"pseudo-saddle row and column", answer["rows"].lines(), answer["columns"].lines(),
       answer["value"]}};
}

}  // namespace

const question questions::find{"find", aim::saddlepoint, ask_for_cells<sought::all>,
                               describe_saddlepoints};
const question questions::find_one{"find_one", aim::saddlepoint, ask_for_cells<sought::one>,
                                   describe_saddlepoints};
const question questions::find_strict{"find_strict", aim::saddlepoint,
                                      ask_for_cells<sought::strict>, describe_strict};
const question questions::pseudo{"pseudo", aim::saddlepoint, ask_for_cells<sought::pseudo>,
                                 describe_pseudo};

}  // namespace saddlepoint::core
