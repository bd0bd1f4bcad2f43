// `bounds`: the maximin and the minimax, or one of them.
#include "commands/command.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

class bounds_command final : public command {
 public:
  help describe() const override {
    return {"bounds", "Give the maximin and the minimax", R"(Examples:
  saddlepoint bounds payoffs.csv --row-player max
  saddlepoint bounds designs.npy --side rows --certificate proof.json)"};
  }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    flags.add_option("--side", "rows|columns", "Only the safest row, or only the safest column",
                     side_, false);
    flags.add_certificate("With --side, write a proof for check");
  }

  void prepare(arguments& asked) override {
    if (side_ && side_ != "rows" && side_ != "columns") {
      throw usage_error("--side: '" + *side_ + "' is neither rows nor columns");
    }
    if (asked.certificate && !side_)
      throw usage_error("--certificate proves one bound, so it needs --side");
  }

  void run(job& work, report& result) override {
    namespace questions = core::questions;
    work.require_memory();
    work.ask(result, !side_            ? questions::bounds
                     : side_ == "rows" ? questions::safest_row
                                       : questions::safest_column);
  }

 private:
  std::optional<std::string> side_;
};

}  // namespace

std::unique_ptr<command> make_bounds() { return std::make_unique<bounds_command>(); }

}  // namespace saddlepoint::cli
