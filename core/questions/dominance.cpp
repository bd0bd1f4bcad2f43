// Iterated removal of dominated lines. It is given the switches "weak" and "mixed".
#include "saddlepoint/dominance.hpp"

#include "core/drivers/solve.hpp"
#include "core/questions/parts.hpp"
#include "core/reading/reader.hpp"
#include "saddlepoint/mixed_dominance.hpp"

namespace saddlepoint::core {
namespace {

template <class Reduction>
void add_reduction(record& answer, const Reduction& reduced) {
  datum::list steps;
  for (const auto& step : reduced.steps) {
    record members{{"side", step.is_row ? "row" : "column"},
                   {"line", step.line},
                   {"by", step.by},
                   {"strict", step.strict}};
    if constexpr (requires { step.probabilities; })
      members.set("probabilities", to_datum(step.probabilities));
    steps.emplace_back(std::move(members));
  }
  answer.set("steps", std::move(steps));
  answer.set("rows", reduced.rows);
  answer.set("columns", reduced.columns);
}

status ask_for_dominance(source& entries, const settings& asked, const record& given,
                         record& answer) {
  const auto kind = given["weak"].is_true() ? dominance::weak : dominance::strict;
  inquiry work(entries, asked);
  if (given["mixed"].is_true()) {
    in_chosen_numbers(asked, answer, [&]<class Number> {
      add_reduction(answer,
                    detail::remove_by_mixtures(lines_of<Number>(work), answer["shape"].place(),
                                               asked.maximise, kind, pause_of(work)));
    });
  } else {
    const reader<scaled_key> a(work);
    add_reduction(answer, detail::dominance_search(a, kind, a.less()).run());
  }
  answer.set("_weak", given["weak"]);
  return found_if(!answer["steps"].items().empty());
}

// "row 2", or "the mixture 1/2 row 2 + 1/2 row 3".
std::string dominating(const record& step, const line_names& names) {
  if (!step.contains("probabilities")) return names.one(step["by"].index());
  const indices& lines = step["by"].lines();
  if (lines.size() == 1) return names.one(lines[0]);
  if (lines.size() > line_names::most_named)
    return "a mixture of " + joined({names.noun, "s ", names.list(lines)});
  std::string text = "the mixture";
  const datum::list shares = step["probabilities"].items();
  for (std::size_t k = 0; k < lines.size(); ++k)
    text += joined({k == 0 ? " " : " + ", in_brief(shares.at(k)), " ", names.one(lines[k])});
  return text;
}

description describe_dominance(const record& answer, const naming& names) {
  const auto how = [](bool is_strict) { return is_strict ? "strictly" : "weakly"; };
  const indices& rows = answer["rows"].lines();
  const indices& columns = answer["columns"].lines();
  description told{.marked = {"lines that are left", rows, columns}};
  for (const datum& each : answer["steps"].items()) {
    const record& step = each.members();
    const line_names& lines = names.of(step["side"].text() == "row");
    told.fields.push_back(
        {"step " + std::to_string(told.fields.size() + 1),
         joined({lines.one(step["line"].index()), " is ", how(step["strict"].is_true()),
                 " dominated by ", dominating(step, lines)})});
  }
  if (told.fields.empty()) {
    told.headline = joined({"No row or column is ", how(!answer["_weak"].is_true()), " dominated",
                            answer.contains("exact") ? ", even by a mixture" : " by another"});
    return told;
  }
  told.headline =
      joined({"Dominance leaves ", counted(rows.size(), "row"), " and ",
              counted(columns.size(), "column"), ", after ", counted(told.fields.size(), "step")});
  told.fields.push_back({"rows left", names.rows.list(rows)});
  told.fields.push_back({"columns left", names.columns.list(columns)});
  told.gist = joined({names.rows.few(rows), " and ", names.columns.few(columns), " are left"});
  return told;
}

}  // namespace

const question questions::dominance{"dominance", aim::other, ask_for_dominance, describe_dominance};

}  // namespace saddlepoint::core
