// `pseudo`: an entry whose value lies between maximin and minimax.
#include "commands/command.hpp"
#include "commands/findings.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

class pseudo_command final : public command {
 public:
  help describe() const override {
    return {"pseudo", "Find an entry whose value lies between maximin and minimax",
            "Example:\n  saddlepoint pseudo huge.npy --algorithm heap"};
  }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    flags.add_algorithm();
  }

  void run(job& work, report& answer) override {
    const found_cells found = work.search(answer, core::sought::pseudo).found;
    add_cells(answer, found, "pseudo-saddle row and column");
    answer.headline = empty_headline;
    if (!found) return;
    answer.headline = "Pseudo-saddlepoint at " + place_and_value(answer, first_cell(found));
    answer.details.emplace_back(
        "meaning", "maximin <= value <= minimax; if there is a saddlepoint, it has this value");
  }
};

}  // namespace

std::unique_ptr<command> make_pseudo() { return std::make_unique<pseudo_command>(); }

}  // namespace saddlepoint::cli
