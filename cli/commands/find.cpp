// `find`: all saddlepoints, any one, or the strict one.
#include <fmt/format.h>

#include "commands/command.hpp"
#include "commands/findings.hpp"
#include "job.hpp"
#include "output/line_names.hpp"
#include "output/wording.hpp"

namespace saddlepoint::cli {
namespace {

class find_command final : public command {
 public:
  help describe() const override {
    return {"find", "Find all saddlepoints", R"(Examples:
  saddlepoint find payoffs.csv --row-player max --plot payoffs.svg
  saddlepoint find tournament.csv --missing 0.5
  simulate | saddlepoint find - --long --json
  saddlepoint find huge.npy --strict --algorithm log_star --depth 2 --stats
  saddlepoint find --expr 'x^2-y^2+x*y/2' --x -1:1 --y -1:1 --shape 2001x2001)"};
  }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    flags.add_flag("--strict", "Look only for a strict saddlepoint: one without ties", strict_);
    flags.add_flag("--one", "Stop as soon as one saddlepoint is proved", one_);
    flags.add_algorithm();
    flags.add_output_file("--certificate", "Write a proof of the answer, for check", certificate_);
  }

  std::optional<std::string> output_file() const override { return certificate_; }

  void run(job& work, report& answer) override {
    const auto listing = one_ ? core::sought::one : core::sought::all;
    const core::search_answer result =
        work.search(answer, strict_ ? core::sought::strict : listing, certificate_.has_value());
    const found_cells& found = result.found;
    add_saddlepoints(answer, found);
    found ? describe_cells(answer, found) : describe_absence(work, answer);
    if (one_ && found && !found.strict) {
      answer.details.emplace_back("ties", "there may be others; leave out --one to see them all");
    }
    if (certificate_) answer.file_contents = certificate_text(answer, *result.proof);
  }

 private:
  static void describe_cells(report& answer, const found_cells& found) {
    if (found.rows.size() + found.columns.size() == 2) {
      answer.headline = (found.strict ? "Strict saddlepoint at " : "Saddlepoint, not strict, at ") +
                        place_and_value(answer, first_cell(found));
      return;
    }
    answer.headline = fmt::format("{} saddlepoints, not strict: value {}",
                                  grouped_product(found.rows.size(), found.columns.size()),
                                  answer.text(first_cell(found)));
    answer.details.emplace_back("rows", row_names(answer.about()).list(found.rows));
    answer.details.emplace_back("columns", column_names(answer.about()).list(found.columns));
  }

  void describe_absence(job& work, report& answer) const {
    const readers::description& about = work.about();
    answer.headline = about.is_empty() ? empty_headline
                      : strict_        ? "No strict saddlepoint"
                                       : "No saddlepoint";
    if (about.is_empty()) return;
    if (is_cheap_to_repeat(about) && !work.asked.max_queries) {
      const core::guarantees both = *work.search_aside(answer, core::sought::bounds).bounds;
      add_bounds(answer, both);
      if (meet(both)) {
        answer.details.emplace_back(
            "ties", "there is a saddlepoint with ties; leave out --strict to see it");
        return;
      }
    }
    answer.details.emplace_back(
        "mixed", "there is a solution in mixed strategies; saddlepoint solve finds it");
  }

  bool strict_ = false;
  bool one_ = false;
  std::optional<std::string> certificate_;
};

}  // namespace

std::unique_ptr<command> make_find() { return std::make_unique<find_command>(); }

}  // namespace saddlepoint::cli
