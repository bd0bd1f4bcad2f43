// `solve`: the value and the optimal mixed strategies.
#include "core/drivers/solve.hpp"

#include <fmt/format.h>

#include <cmath>

#include "certificate_file.hpp"
#include "commands/command.hpp"
#include "commands/findings.hpp"
#include "commands/strategies.hpp"
#include "exact_numbers.hpp"
#include "job.hpp"
#include "output/wording.hpp"
#include "readers/numbers/number.hpp"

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
    flags.add_flag("--exact", "Fractions; the default for small text, if they are quick", exact_);
    flags.add_flag("--no-exact", "Floating point", inexact_);
    flags.add_option("--tolerance", "GAP",
                     "The most that the bounds may differ (1e-9 of the stake)", tolerance_, false);
    flags.add_flag("--maximum-entropy", "The most even optimal strategies, which are unique",
                   task_.maximum_entropy);
    flags.add_option("--max-memory", "BYTES", "Stop with status 3 rather than hold more (4 GiB)",
                     max_memory_, false);
    flags.add_output_file("--certificate", "Write a proof of the bounds, for check", certificate_);
  }

  void prepare(arguments& /*asked*/) override {
    if (tolerance_) task_.tolerance = amount("--tolerance", *tolerance_);
    if (max_memory_) {
      task_.max_memory =
          static_cast<std::uint64_t>(std::min(amount("--max-memory", *max_memory_), 0x1p63));
    }
    inexact_ = inexact_ || tolerance_ || task_.maximum_entropy;
    if (exact_ && inexact_)
      throw usage_error("--exact excludes --no-exact, --tolerance and --maximum-entropy");
  }

  std::optional<std::string> output_file() const override { return certificate_; }

  bool is_cheap_to_repeat(const readers::description& about) const override {
    return about.entries() <= 2500;
  }

  void run(job& work, report& answer) override {
    const readers::description& about = work.about();
    if (about.is_empty()) {
      answer.headline = "No value: the matrix is empty";
      answer.members.add("value", "null");
      return;
    }
    work.require_memory();
    const bool tries_exact =
        exact_ || (!inexact_ && about.is_text() && about.entries() <= most_exact_entries);
    if (!exact_) task_.most_exact_work = most_exact_work;
    try {
      bool is_exact = false;
      const solution<spelt> solved = work.ask(answer, [&](core::settings how) {
        how.tolerance = task_.tolerance;
        how.maximum_entropy = task_.maximum_entropy;
        how.max_memory = task_.max_memory;
        how.most_exact_work = task_.most_exact_work;
        auto fractions = tries_exact ? solve_if_quick(work, how) : std::nullopt;
        is_exact = fractions.has_value();
        return is_exact ? *std::move(fractions) : spell(core::solve(work.entries(), how));
      });
      describe_solution(answer, is_exact, solved);
      if (tries_exact && !is_exact)
        answer.details.emplace_back("fractions", "would take long here; --exact insists on them");
    } catch (const unsolved_error& stop) {
      describe_stop(answer, stop);
    } catch (const infinity_error& error) {
      throw readers::input_error(
          fmt::format("the entry at {} (counting from 1) is infinite, or too large for floating "
                      "point, and matters to the value",
                      position({error.row(), error.column()})));
    }
  }

 private:
  // Beyond this, the fractions of a random game have hundreds of digits and take seconds.
  static constexpr double most_exact_entries = 10'000;
  // About a second. It is a count, so the same input always gets the same kind of answer.
  static constexpr double most_exact_work = 1e9;

  std::optional<solution<spelt>> solve_if_quick(job& work, const core::settings& how) const {
    try {
      return spell(core::solve_exactly(work.entries(), how, exact_payoffs(work.input())));
    } catch (const detail::mixed::exact_work_spent&) {
      return std::nullopt;
    }
  }

  static double amount(std::string_view flag, const std::string& text) {
    try {
      const double value = readers::from_spelling(readers::canonical_number(text)).machine.nearest;
      if (value >= 0) return value;
    } catch (const readers::input_error&) {  // NOLINT(bugprone-empty-catch): it is named below
    }
    throw usage_error(fmt::format("{}: '{}' is not a number from 0 up", flag, text));
  }

  void describe_solution(report& answer, bool is_exact, const solution<spelt>& solved) const {
    const bool is_pure = solved.rows.size() + solved.columns.size() == 2;
    const bool may_be_zero = !is_exact && solved.lower.nearest <= 0 && solved.upper.nearest >= 0;
    answer.status = exit_status::found;
    answer.headline =
        fmt::format("Value {}, in {} strategies", may_be_zero ? "0" : in_words(solved.value),
                    is_pure ? "pure" : "mixed");
    answer.members.add("exact", is_exact);
    answer.members.add("value", json_value(solved.value.text));
    add_strategies(answer, solved);
    if (!is_exact)
      answer.details.emplace_back("gap", fmt::format("{:.2g}, in floating point",
                                                     solved.upper.nearest - solved.lower.nearest));
    if (!certificate_) return;
    mixed_claim claim{
        is_exact, solved.lower.text, solved.upper.text, solved.rows, {}, solved.columns, {}};
    for (const spelt& each : solved.row_probabilities) claim.row_probabilities.push_back(each.text);
    for (const spelt& each : solved.column_probabilities)
      claim.column_probabilities.push_back(each.text);
    answer.file_contents = to_json({{answer.about().rows.size, answer.about().columns.size},
                                    answer.row_player,
                                    std::nullopt,
                                    claim});
  }

  static void describe_stop(report& answer, const unsolved_error& stop) {
    using cause = unsolved_error::cause;
    answer.status = exit_status::not_known_yet;
    answer.headline =
        stop.why() == cause::queries  ? "Not known yet: --max-queries did not settle it"
        : stop.why() == cause::memory ? "Not known yet: it would take more than --max-memory"
        : stop.why() == cause::entropy
            ? "Not known yet: the solver could not tell which optimal strategies are the most even"
            : "Not known yet: the solver could not close the gap";
    answer.members.add("undecided", true);
    if (stop.best() == nullptr) {
      answer.members.add("lower", "null");
      answer.members.add("upper", "null");
      return;
    }
    const solution<spelt> best = spell(*stop.best());
    answer.details.emplace_back("value", fmt::format("from {} to {}, by the best strategies so far",
                                                     in_words(best.lower), in_words(best.upper)));
    add_strategies(answer, best);
  }

  core::settings task_;
  bool exact_ = false;
  bool inexact_ = false;
  std::optional<std::string> tolerance_;
  std::optional<std::string> max_memory_;
  std::optional<std::string> certificate_;
};

}  // namespace

std::unique_ptr<command> make_solve() { return std::make_unique<solve_command>(); }

}  // namespace saddlepoint::cli
