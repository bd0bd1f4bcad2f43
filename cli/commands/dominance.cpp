// `dominance`: iterated removal of dominated rows and columns.
#include "core/questions/dominance.hpp"

#include <fmt/format.h>

#include "commands/command.hpp"
#include "job.hpp"
#include "output/line_names.hpp"
#include "output/wording.hpp"

namespace saddlepoint::cli {
namespace {

class dominance_command final : public command {
 public:
  help describe() const override {
    return {"dominance", "Remove dominated rows and columns, step by step",
            "Example:\n  saddlepoint dominance payoffs.csv --row-player max --weak"};
  }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    flags.add_flag("--weak", "Also a line that is never better than another, and somewhere worse",
                   weak_);
  }

  bool is_cheap_to_repeat(const readers::description& about) const override {
    return about.entries() <= 2500;
  }

  void run(job& work, report& answer) override {
    const reduction reduced = work.ask(answer, [&](const core::settings& how) {
      return core::remove_dominated(work.entries(), weak_ ? dominance::weak : dominance::strict,
                                    how);
    });
    const line_names rows = row_names(answer.about());
    const line_names columns = column_names(answer.about());
    answer.status = reduced.steps.empty() ? exit_status::none : exit_status::found;
    answer.headline =
        reduced.steps.empty()
            ? fmt::format("No row or column is {} dominated", weak_ ? "weakly" : "strictly")
            : fmt::format(
                  "Dominance leaves {} and {}, after {}", counted(reduced.rows.size(), "row"),
                  counted(reduced.columns.size(), "column"), counted(reduced.steps.size(), "step"));
    for (const removal& step : reduced.steps) {
      const line_names& names = step.is_row ? rows : columns;
      answer.details.emplace_back(
          fmt::format("step {}", answer.details.size() + 1),
          fmt::format("{} is {} dominated by {}", names.one(step.line),
                      step.strict ? "strictly" : "weakly", names.one(step.by)));
    }
    if (!reduced.steps.empty()) {
      answer.details.emplace_back("rows left", rows.list(reduced.rows));
      answer.details.emplace_back("columns left", columns.list(reduced.columns));
    }
    answer.plotted = {std::nullopt, reduced.rows, reduced.columns, "lines that are left"};
    answer.members.add("steps", json_array(reduced.steps, [](const removal& step) {
                         return fmt::format(
                             R"({{"side": "{}", "line": {}, "by": {}, "strict": {}}})",
                             step.is_row ? "row" : "column", step.line, step.by, step.strict);
                       }));
    answer.members.add("rows", json_array(reduced.rows));
    answer.members.add("columns", json_array(reduced.columns));
  }

 private:
  bool weak_ = false;
};

}  // namespace

std::unique_ptr<command> make_dominance() { return std::make_unique<dominance_command>(); }

}  // namespace saddlepoint::cli
