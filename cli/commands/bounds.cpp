// `bounds`: the maximin and the minimax.
#include "commands/command.hpp"
#include "commands/findings.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

class bounds_command final : public command {
 public:
  help describe() const override {
    return {"bounds", "Give the maximin and the minimax",
            "Example:\n  saddlepoint bounds payoffs.csv --row-player max"};
  }

  void declare(flag_set& flags) override { flags.add_row_player(); }

  void run(job& work, report& answer) override {
    const auto both = work.search(answer, core::question::bounds).bounds;
    answer.members.add("has_saddlepoint", both && meet(*both));
    answer.headline = empty_headline;
    if (!both) return;
    answer.status = exit_status::found;
    answer.headline = meet(*both) ? "Maximin equals minimax, so there is a saddlepoint"
                                  : "Maximin is below minimax, so there is no saddlepoint";
    add_bounds(answer, *both);
  }
};

}  // namespace

std::unique_ptr<command> make_bounds() { return std::make_unique<bounds_command>(); }

}  // namespace saddlepoint::cli
