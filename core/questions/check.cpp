// Whether a certificate holds. It is given the members of one, in a form that has been vetted.
#include "core/drivers/check.hpp"

#include "core/drivers/solve.hpp"
#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

template <class Number>
check_result check_in(source& entries, const settings& asked, const record& given) {
  const auto lower = to_number<Number>(given["lower"]);
  const solution<Number> claimed{lower,
                                 lower,
                                 to_number<Number>(given["upper"]),
                                 given["rows"].lines(),
                                 to_numbers<Number>(given["row_probabilities"]),
                                 given["columns"].lines(),
                                 to_numbers<Number>(given["column_probabilities"])};
  return check(entries, claimed, asked);
}

check_result check_strategies(source& entries, const settings& asked, const record& given,
                              record& answer) {
  check_result result = detail::check_shape(given["shape"].place(), answer["shape"].place());
  if (!result) return result;
  const auto confirm = [&]<class Number> {
    result = check_in<Number>(entries, asked, given);
    answer.set("_lower", to_datum(to_number<Number>(given["lower"])));
    answer.set("_upper", to_datum(to_number<Number>(given["upper"])));
  };
  if (given["exact"].is_true()) {
    with_fractions(*asked.fractions, asked.most_exact_work,
                   [&] { confirm.operator()<fraction>(); });
  } else {
    confirm.operator()<double>();
  }
  return result;
}

// The library checks the cells. The value beside them is the file's own addition.
check_result check_cells(source& entries, const settings& asked, const record& given,
                         record& answer) {
  const certificate proof = proof_in(given);
  const auto [result, value] = check(entries, proof, asked);
  if (!value) return result;
  const numeral held{asked.fractions->spelling(proof.at, *value)};
  const std::string& claimed = given["value"].text();
  if (!is_same_number(held.text, claimed, *asked.fractions))
    return {"the claimed cell does not hold the claimed value " + claimed, {proof.at}};
  answer.set("_cell", proof.at);
  answer.set("_value", held);
  return result;
}

status ask_to_check(source& entries, const settings& asked, const record& given, record& answer) {
  const check_result result = given["claim"].text() == mixed_claim
                                  ? check_strategies(entries, asked, given, answer)
                                  : check_cells(entries, asked, given, answer);
  answer.set("accepted", static_cast<bool>(result));
  answer.set("claim", given["claim"]);
  answer.set("reason", result ? datum() : datum(result.reason));
  answer.set("cells", result.cells);
  datum::list values;
  for (const cell at : result.cells) {
    if (asked.spells_entries) values.emplace_back(numeral{entries.text(at)});
  }
  answer.set("_values", values);
  return found_if(static_cast<bool>(result));
}

description describe_rejection(const record& answer, const naming& names) {
  description told{"Certificate rejected: " + answer["reason"].text()};
  const datum::list values = answer["_values"].items();
  for (const cell at : answer["cells"].places()) {
    told.fields.push_back(
        {"cell", values.empty()
                     ? joined({names.rows.one(at.row), ", ", names.columns.one(at.column)})
                     : names.place_and_value(at, values.at(told.fields.size()))});
  }
  return told;
}

description what_it_shows(const record& answer, const naming& names) {
  const std::string& claimed = answer["claim"].text();
  if (claimed == "no_saddlepoint") return {"there is no saddlepoint"};
  if (claimed == "no_strict_saddlepoint") return {"there is no strict saddlepoint"};
  if (claimed == mixed_claim) {
    const std::string lower = in_words(answer["_lower"]);
    const std::string upper = in_words(answer["_upper"]);
    return {"the value is " + (lower == upper ? lower : joined({"from ", lower, " to ", upper}))};
  }
  const cell at = answer["_cell"].place();
  const datum& value = answer["_value"];
  const std::string place = names.place_and_value(at, value);
  if (claimed.starts_with("safest")) {
    const bool of_rows = claimed == "safest_row";
    return {.headline =
                joined({"the safest ", names.of(of_rows).noun, " has its worst entry at ", place}),
            .marked = safest_marks(of_rows, of_rows ? at.row : at.column, value)};
  }
  return {.headline =
              (claimed == "saddlepoint" ? "there is a saddlepoint (perhaps not the only one) at "
                                        : "the only saddlepoint is the strict one at ") +
              place,
          .marked = saddle_marks({at.row}, {at.column}, value)};
}

description describe_check(const record& answer, const naming& names) {
  if (!answer["accepted"].is_true()) return describe_rejection(answer, names);
  description told = what_it_shows(answer, names);
  told.headline.insert(0, "Certificate accepted: ");
  return told;
}

}  // namespace

const question questions::check{"check", aim::other, ask_to_check, describe_check};

}  // namespace saddlepoint::core
