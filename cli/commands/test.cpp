// `test`: whether the strict saddlepoint has a given value.
#include <array>
#include <utility>

#include "commands/command.hpp"
#include "commands/findings.hpp"
#include "core/questions/test_value.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

class test_command final : public command {
 public:
  help describe() const override {
    return {"test", "Test whether the strict saddlepoint has a given value",
            "Example:\n  saddlepoint test payoffs.csv --value 1/2 --plot paths.svg"};
  }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    flags.add_option("--value", "NUMBER", "The value to test", value_, true);
  }

  void prepare(arguments& /*asked*/) override {
    blaming("--value", [&] { return readers::canonical_number(*value_); });
  }

  void run(job& work, report& answer) override {
    const bool traced = work.asked.plot.has_value();
    if (traced || work.asked.max_queries) work.require_memory();  // Otherwise it holds nothing.
    const core::key_position value = work.input().place(*value_);
    auto tested = work.ask(answer, [&](const core::settings& how) {
      return core::test_value(work.entries(), value, traced, how);
    });

    constexpr std::array verdicts{"found", "none", "greater", "smaller"};
    answer.members.add("verdict", for_json(verdicts.at(static_cast<std::size_t>(tested.outcome))));
    found_cells found;
    if (const auto& at = tested.saddlepoint) found = {{at->row}, {at->column}, at->value, true};
    add_saddlepoints(answer, found);
    answer.headline =
        found ? "Found: strict saddlepoint at " + place_and_value(answer, first_cell(found))
              : headline_without(answer, tested.outcome);
    answer.plotted.horizontal_path = std::move(tested.horizontal);
    answer.plotted.vertical_path = std::move(tested.vertical);
  }

 private:
  std::string headline_without(const report& answer, verdict outcome) const {
    if (answer.about().is_empty()) return std::string(empty_headline);
    if (outcome == verdict::none) return "None: there is no strict saddlepoint of any value";
    return (outcome == verdict::greater ? "Greater: a strict saddlepoint, if any, is above "
                                        : "Smaller: a strict saddlepoint, if any, is below ") +
           *value_;
  }

  std::optional<std::string> value_;
};

}  // namespace

std::unique_ptr<command> make_test() { return std::make_unique<test_command>(); }

}  // namespace saddlepoint::cli
