// `bounds`: the maximin and the minimax, or one of them.
#include "commands/command.hpp"
#include "commands/findings.hpp"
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
    flags.add_output_file("--certificate", "With --side, write a proof for check", certificate_);
  }

  void prepare(arguments& /*asked*/) override {
    if (side_ && side_ != "rows" && side_ != "columns") {
      throw usage_error("--side: '" + *side_ + "' is neither rows nor columns");
    }
    if (certificate_ && !side_)
      throw usage_error("--certificate proves one bound, so it needs --side");
  }

  std::optional<std::string> output_file() const override { return certificate_; }

  void run(job& work, report& answer) override {
    answer.headline = empty_headline;
    side_ ? find_one_side(work, answer, side_ == "rows") : find_both(work, answer);
  }

 private:
  void find_one_side(job& work, report& answer, bool of_rows) const {
    const auto asked = of_rows ? core::sought::safest_row : core::sought::safest_column;
    const core::search_answer result = work.search(answer, asked, certificate_.has_value());
    if (certificate_) answer.file_contents = certificate_text(answer, *result.proof);
    if (!result.safest) return;
    answer.status = exit_status::found;
    add_safest_line(answer, of_rows, *result.safest);
  }

  static void find_both(job& work, report& answer) {
    const auto both = work.search(answer, core::sought::bounds).bounds;
    answer.members.add("has_saddlepoint", both && meet(*both));
    if (!both) return;
    answer.status = exit_status::found;
    answer.headline = meet(*both) ? "Maximin equals minimax, so there is a saddlepoint"
                                  : "Maximin is below minimax, so there is no saddlepoint";
    add_bounds(answer, *both);
  }

  std::optional<std::string> side_;
  std::optional<std::string> certificate_;
};

}  // namespace

std::unique_ptr<command> make_bounds() { return std::make_unique<bounds_command>(); }

}  // namespace saddlepoint::cli
