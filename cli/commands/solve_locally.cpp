// `solve-locally`: a guess at `solve`. It holds nothing for each line, so any size will do.
#include "commands/command.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

class solve_locally_command final : public command {
 public:
  help describe() const override {
    return {"solve-locally", "Guess the strategies of a smooth game from few entries; unproved",
            R"(Example:
  saddlepoint solve-locally --expr '(a-u)^2+(b-0.3)^2-2*u^2' \
    --row-axis a=-1:1:201 --row-axis b=0:1:101 --column-axis u=-1:1:1001)"};
  }

  void declare(flag_set& flags) override { flags.add_row_player(); }

  void run(job& work, report& result) override { work.ask(result, core::questions::solve_locally); }
};

}  // namespace

std::unique_ptr<command> make_solve_locally() { return std::make_unique<solve_locally_command>(); }

}  // namespace saddlepoint::cli
