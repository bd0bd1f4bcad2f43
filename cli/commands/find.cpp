// `find`: all saddlepoints, any one, or the strict one.
#include "commands/command.hpp"
#include "job.hpp"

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
    flags.add_certificate("Write a proof of the answer, for check");
  }

  void run(job& work, report& result) override {
    namespace questions = core::questions;
    work.require_memory();
    work.ask(result, strict_ ? questions::find_strict
                     : one_  ? questions::find_one
                             : questions::find);
    const core::record& members = result.answer.members;
    if (one_ && members["found"].is_true() && !members["strict"].is_true())
      result.told.fields.push_back(
          {"ties", "there may be others; leave out --one to see them all"});
    if (result.answer.state == core::status::none && !work.about().is_empty())
      explain_absence(work, result);
  }

 private:
  void explain_absence(job& work, report& result) const {
    bool has_ties = false;
    if (is_cheap_to_repeat(work.about()) && !work.asked.max_queries) {
      const core::record both = work.ask_aside(result, core::questions::bounds).members;
      const core::description of_bounds = core::questions::bounds.describe(both, result.names());
      for (const char* const name : {"maximin", "minimax", "safest_row", "safest_column"})
        result.answer.members.set(name, both[name]);
      result.told.fields = of_bounds.fields;
      result.told.marked = of_bounds.marked;
      has_ties = both["has_saddlepoint"].is_true();
    }
    result.told.fields.push_back(
        has_ties
            ? core::field{"ties", "there is a saddlepoint with ties; leave out --strict to see it"}
            : core::field{"mixed",
                          "there is a solution in mixed strategies; saddlepoint solve finds it"});
  }

  bool strict_ = false;
  bool one_ = false;
};

}  // namespace

std::unique_ptr<command> make_find() { return std::make_unique<find_command>(); }

}  // namespace saddlepoint::cli
