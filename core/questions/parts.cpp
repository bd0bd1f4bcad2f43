#include "core/questions/parts.hpp"

#include <algorithm>
#include <utility>

namespace saddlepoint::core {
namespace {

// A long support is cut to its likeliest lines. Returns the gist.
std::string add_player(description& told, const record& answer, const naming& all, bool of_rows) {
  constexpr std::size_t most_listed = 20;
  const line_names& names = all.of(of_rows);
  const indices& lines = answer[of_rows ? "rows" : "columns"].lines();
  const datum::list shares = answer[of_rows ? "row_probabilities" : "column_probabilities"].items();
  const bool maximises = of_rows == rows_maximise(answer);
  told.fields.push_back(
      {joined({names.noun, " player"}),
       joined({"plays ", grouped(lines.size()), " of ",
               counted(answer["shape"].lines().at(of_rows ? 0 : 1), names.noun)})});
  if (const datum& bound = answer[maximises ? "lower" : "upper"]; !bound.is_null()) {
    told.fields.back().text += joined(
        {", which makes the mean entry at ", maximises ? "least " : "most ", in_words(bound)});
  }

  std::vector<std::pair<double, std::size_t>> shown;
  shown.reserve(lines.size());
  for (std::size_t k = 0; k < lines.size(); ++k) shown.emplace_back(-nearest(shares.at(k)), k);
  if (shown.size() > most_listed) {
    std::ranges::sort(shown);
    shown.resize(most_listed);
  }
  std::size_t width = 0;
  for (const auto& [order, k] : shown) width = std::max(width, in_words(shares[k]).size());
  std::string odds;
  for (const auto& [order, k] : shown) {
    std::string share = in_words(shares[k]);
    share.resize(width, ' ');
    told.fields.push_back({"", joined({"  ", share, "  ", names.one(lines[k])})});
    odds += joined({odds.empty() ? " with probabilities " : ", ", in_brief(shares[k])});
  }
  if (shown.size() < lines.size()) {
    told.fields.push_back({"", joined({"  and ", grouped(lines.size() - shown.size()),
                                       " more, less often; ", all.full_lists, " lists them all"})});
  }
  return names.few(lines) +
         (lines.size() == 1 || lines.size() > line_names::most_named ? "" : odds);
}

}  // namespace

datum entry_at(cell at, scaled_key value, source& entries, const settings& asked) {
  return asked.spells_entries ? datum(numeral{entries.text(at)}) : datum(value);
}

status add_cells(record& answer, saddlepoints<scaled_key> found, source& entries,
                 const settings& asked) {
  answer.set(
      "value",
      found ? entry_at({found.rows[0], found.columns[0]}, *found.value, entries, asked) : datum());
  answer.set("rows", std::move(found.rows));
  answer.set("columns", std::move(found.columns));
  return found_if(found.value.has_value());
}

void add_certificate(record& answer, const search_answer& result, std::optional<scaled_key> value,
                     const settings& asked) {
  if (!result.proof) return;
  const datum text = value ? asked.fractions->spelling(result.proof->at, *value) : datum();
  answer.set("_certificate", certificate_document(*result.proof, asked.maximise, text));
}

bool is_of_empty_matrix(const record& answer) {
  return std::ranges::count(answer["shape"].lines(), 0) > 0;
}

marks saddle_marks(indices rows, indices columns, const datum& value) {
  if (rows.empty()) return {};
  return {"saddle row and column", std::move(rows), std::move(columns), value};
}

marks safest_marks(bool of_rows, std::size_t line, const datum& value) {
  return of_rows ? marks{"safest row", {line}, {}, value}
                 : marks{"safest column", {}, {line}, value};
}

std::string first_place(const record& answer, const naming& names) {
  return names.place_and_value({answer["rows"].lines().at(0), answer["columns"].lines().at(0)},
                               answer["value"]);
}

description describe_strategies(const record& answer, const naming& names) {
  description told;
  told.gist = add_player(told, answer, names, true) + " against ";
  told.gist += add_player(told, answer, names, false);
  told.marked = {.meaning = "probability of being played",
                 .rows = answer["rows"].lines(),
                 .columns = answer["columns"].lines(),
                 .value = answer["value"],
                 .row_probabilities = answer["row_probabilities"],
                 .column_probabilities = answer["column_probabilities"]};
  return told;
}

}  // namespace saddlepoint::core
