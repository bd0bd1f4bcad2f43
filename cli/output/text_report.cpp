// The answer for a person. It counts from 1 and abbreviates long lists.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "output/escape.hpp"
#include "output/report.hpp"
#include "output/wording.hpp"

namespace saddlepoint::cli {
namespace {

constexpr std::size_t longest_list = 10;
constexpr std::size_t longest_label = 60;

// "a, b, c", or for a long list its first items, an ellipsis and the last.
template <class Item>
std::string abbreviated(std::size_t count, Item item) {
  std::vector<std::string> shown(count > longest_list ? longest_list - 2 : count);
  for (std::size_t k = 0; k < shown.size(); ++k) shown[k] = item(k);
  if (count <= longest_list) return fmt::format("{}", fmt::join(shown, ", "));
  return fmt::format("{}, ..., {} ({} in all)", fmt::join(shown, ", "), item(count - 1),
                     grouped(count));
}

// The rows or the columns, as they are spoken of.
struct line_names {
  const axis& lines;
  std::string_view noun;
  std::string_view coordinate;
  std::string_view index;  // Empty unless there is a formula.

  std::string label(std::size_t line) const {
    return lines.labels[line].empty() ? "\"\"" : shortened(lines.labels[line], longest_label);
  }

  std::string number(std::size_t line) const {
    if (!lines.labels.empty()) return fmt::format("{} ({})", line + 1, label(line));
    if (lines.coordinates) {
      return fmt::format("{} ({} = {})", line + 1, coordinate, (*lines.coordinates)[line]);
    }
    if (!index.empty()) return fmt::format("{} ({} = {})", line + 1, index, line);
    return std::to_string(line + 1);
  }

  std::string one(std::size_t line) const { return fmt::format("{} {}", noun, number(line)); }

  std::string list(const std::vector<std::size_t>& chosen) const {
    return abbreviated(chosen.size(), [&](std::size_t k) { return number(chosen[k]); });
  }

  std::string understood() const {
    if (const auto& points = lines.coordinates) {
      return fmt::format("{} from {} to {}", coordinate, points->first, points->last);
    }
    if (lines.labels.empty()) return "none";
    return abbreviated(lines.size, [&](std::size_t k) { return label(k); });
  }
};

class narrator {
 public:
  explicit narrator(const report& answer)
      : answer_(answer),
        result_(answer.result),
        rows_{answer.about().rows, "row", "x", answer.about().is_formula() ? "i" : ""},
        columns_{answer.about().columns, "column", "y", answer.about().is_formula() ? "j" : ""} {}

  std::string headline() const {
    if (answer_.asked.action == command::check) return check_headline();
    if (answer_.about().is_empty()) return "No saddlepoint: the matrix is empty";
    switch (answer_.asked.action) {
      case command::pseudo:
        return "Pseudo-saddlepoint at " + place_and_value();
      case command::bounds:
        return result_.bounds->meet() ? "Maximin equals minimax, so there is a saddlepoint"
                                      : "Maximin is below minimax, so there is no saddlepoint";
      case command::test:
        return test_headline();
      default:
        return find_headline();
    }
  }

  std::string text() {
    text_ = for_terminal(headline()) + "\n";
    add_answer();
    text_ += "\n";
    add_input();
    add_cost();
    return std::move(text_);
  }

 private:
  void add(std::string_view name, const std::string& content) {
    text_ += fmt::format("  {:<15}{}\n", name, for_terminal(content));
  }

  std::string place(cell at) const { return rows_.one(at.row) + ", " + columns_.one(at.column); }

  std::string place_and_value() const {
    const saddlepoints<key>& found = result_.found;
    return place({found.rows.front(), found.columns.front()}) + ": value " + answer_.value();
  }

  bool has_several() const { return result_.found.rows.size() + result_.found.columns.size() > 2; }

  std::string find_headline() const {
    const saddlepoints<key>& found = result_.found;
    if (!found) return answer_.asked.strict ? "No strict saddlepoint" : "No saddlepoint";
    if (found.strict) return "Strict saddlepoint at " + place_and_value();
    if (!has_several()) return "Saddlepoint, not strict, at " + place_and_value();
    return fmt::format("{} saddlepoints, not strict: value {}",
                       grouped_product(found.rows.size(), found.columns.size()), answer_.value());
  }

  std::string test_headline() const {
    if (result_.outcome == verdict::found)
      return "Found: strict saddlepoint at " + place_and_value();
    if (result_.outcome == verdict::none)
      return "None: there is no strict saddlepoint of any value";
    return (result_.outcome == verdict::greater
                ? "Greater: a strict saddlepoint, if any, is above "
                : "Smaller: a strict saddlepoint, if any, is below ") +
           answer_.asked.value;
  }

  std::string check_headline() const {
    if (!result_.checked) return "Certificate rejected: " + result_.checked.reason;
    const std::string accepted = "Certificate accepted: ";
    switch (result_.proof->claims) {
      case claim::saddlepoint:
        return accepted + "there is a saddlepoint (perhaps not the only one) at " +
               place_and_value();
      case claim::strict_saddlepoint:
        return accepted + "the only saddlepoint is the strict one at " + place_and_value();
      case claim::no_strict_saddlepoint:
        return accepted + "there is no strict saddlepoint";
      default:
        return accepted + "there is no saddlepoint";
    }
  }

  void add_answer() {
    if (has_several()) {
      add("rows", rows_.list(result_.found.rows));
      add("columns", columns_.list(result_.found.columns));
    }
    if (answer_.asked.action == command::pseudo && result_.found) {
      add("meaning", "maximin <= value <= minimax; if there is a saddlepoint, it has this value");
    }
    if (result_.bounds) {
      const bool minimise = answer_.rows_minimise();
      add_guarantee("maximin", answer_.maximin(), minimise ? columns_ : rows_, "least");
      add_guarantee("minimax", answer_.minimax(), minimise ? rows_ : columns_, "greatest");
      if (answer_.asked.strict && result_.bounds->meet()) {
        add("ties", "there is a saddlepoint with ties; leave out --strict to see it");
      }
    }
    for (const cell at : result_.checked.cells) {
      add("cell", place(at) + ": value " + answer_.entries.text(answer_.entries.key_at(at)));
    }
  }

  void add_guarantee(std::string_view name, const guarantee& bound, const line_names& names,
                     std::string_view extreme) {
    add(name, fmt::format("{}, the {} entry of {}", answer_.entries.text(bound.value), extreme,
                          names.one(bound.line)));
  }

  void add_input() {
    const description& about = answer_.about();
    add("matrix", fmt::format("{} x {} ({}), counting rows and columns from 1", about.rows.size,
                              about.columns.size, about.format));
    for (const line_names& names : {rows_, columns_}) {
      if (about.is_formula() && !names.lines.coordinates) continue;
      add(fmt::format("{} labels", names.noun), names.understood());
    }
    for (const std::string& note : about.notes) add("note", note);
    add("row player", answer_.rows_minimise()
                          ? "minimises: a saddlepoint is a row maximum and a column minimum"
                          : "maximises: a saddlepoint is a row minimum and a column maximum");
  }

  void add_cost() {
    const description& about = answer_.about();
    const effort& cost = result_.cost;
    const std::string reads = grouped(cost.reads.queries);
    const std::string total = grouped_product(about.rows.size, about.columns.size);
    const double percent = 100 * static_cast<double>(cost.reads.queries) / about.entries();
    if (percent > 100) {
      add("entries read", fmt::format("{}, counting repeats, of {}", reads, total));
    } else if (!about.is_empty()) {
      // Two digits, and never an exponent.
      const int decimals =
          percent > 0 ? std::max(0, 1 - static_cast<int>(std::floor(std::log10(percent)))) : 0;
      add("entries read", fmt::format("{} of {} ({:.{}f}%)", reads, total, percent, decimals));
    }
    if (!answer_.asked.stats) return;
    if (answer_.asked.takes_algorithm()) add("algorithm", std::string(name(answer_.asked.method)));
    add("comparisons", grouped(cost.comparisons));
    add("rounds", grouped(cost.reads.rounds));
    add("search time", fmt::format("{:.6f} s", cost.seconds));
  }

  const report& answer_;
  const findings& result_;
  line_names rows_;
  line_names columns_;
  std::string text_;
};

}  // namespace

std::string headline(const report& answer) { return narrator(answer).headline(); }
std::string as_text(const report& answer) { return narrator(answer).text(); }

}  // namespace saddlepoint::cli
