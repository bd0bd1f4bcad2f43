// `pseudo`: an entry whose value lies between maximin and minimax.
#include "commands/command.hpp"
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

  void run(job& work, report& result) override {
    work.require_memory();
    work.ask(result, core::questions::pseudo);
  }
};

}  // namespace

std::unique_ptr<command> make_pseudo() { return std::make_unique<pseudo_command>(); }

}  // namespace saddlepoint::cli
