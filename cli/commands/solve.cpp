// `solve`: the value and the optimal mixed strategies.
#include <fmt/format.h>

#include <algorithm>

#include "commands/command.hpp"
#include "commands/exactness.hpp"
#include "core/answers/numbers.hpp"

namespace saddlepoint::cli {
namespace {

class solve_command final : public command {
 public:
  help describe() const override {
    return {"solve", "Give the value and optimal mixed strategies", R"(Examples:
  saddlepoint solve payoffs.csv --row-player max --plot strategies.svg
  saddlepoint solve matchups.csv --row-player max --maximum-entropy
  saddlepoint solve huge.npy --tolerance 1e-4 --certificate proof.json
  saddlepoint solve --expr '(x-y)^2' --x -1:1 --y -1:1 --shape 1000001x1000001)"};
  }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    numbers_.declare(flags);
    flags.add_option("--tolerance", "GAP",
                     "The most that the bounds may differ (1e-9 of the stake)", tolerance_, false);
    flags.add_flag("--maximum-entropy", "The most even optimal strategies, which are unique",
                   how_.maximum_entropy);
    flags.add_option("--max-memory", "BYTES", "Stop with status 3 rather than hold more (4 GiB)",
                     max_memory_, false);
    flags.add_certificate("Write a proof of the bounds, for check");
  }

  void prepare(arguments& /*asked*/) override {
    if (tolerance_) how_.tolerance = amount("--tolerance", *tolerance_);
    if (max_memory_) {
      how_.max_memory =
          static_cast<std::uint64_t>(std::min(amount("--max-memory", *max_memory_), 0x1p63));
    }
    numbers_.refused = numbers_.refused || tolerance_ || how_.maximum_entropy;
    if (numbers_.insisted && numbers_.refused)
      throw usage_error("--exact excludes --no-exact, --tolerance and --maximum-entropy");
  }

  bool is_cheap_to_repeat(const readers::description& about) const override {
    return is_small_game(about);
  }

  void run(job& work, report& result) override {
    numbers_.ask(work, result, core::questions::solve, how_);
  }

 private:
  static double amount(std::string_view flag, const std::string& text) {
    if (const double value = core::nearest(text); value >= 0) return value;
    throw usage_error(fmt::format("{}: '{}' is not a number from 0 up", flag, text));
  }

  core::settings how_;
  exactness numbers_;
  std::optional<std::string> tolerance_;
  std::optional<std::string> max_memory_;
};

}  // namespace

std::unique_ptr<command> make_solve() { return std::make_unique<solve_command>(); }

}  // namespace saddlepoint::cli
