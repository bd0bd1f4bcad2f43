// `check`: whether a certificate holds for the matrix.
#include "core/drivers/check.hpp"

#include <utility>

#include "certificate_file.hpp"
#include "commands/command.hpp"
#include "commands/findings.hpp"
#include "commands/strategies.hpp"
#include "exact_numbers.hpp"
#include "job.hpp"
#include "output/output_file.hpp"
#include "readers/numbers/number.hpp"

namespace saddlepoint::cli {
namespace {

class check_command final : public command {
 public:
  help describe() const override {
    return {"check", "Check a certificate against a matrix",
            "Example:\n  saddlepoint check payoffs.csv proof.json"};
  }

  void declare(flag_set& flags) override {
    flags.add_option("CERTIFICATE", "", "A file written with --certificate", path_, false);
  }

  void prepare(arguments& asked) override {
    // With a formula, the one file that is named is the certificate.
    if (asked.expression && !path_ && !asked.path.empty()) path_ = std::exchange(asked.path, {});
    if (!path_) throw usage_error("check needs a matrix and a CERTIFICATE");
    if (asked.path == "-" && path_ == "-")
      throw usage_error("only one of the two files can be standard input");
    if (asked.plot && is_same_file(*asked.plot, *path_)) {
      throw std::invalid_argument(*asked.plot + " cannot be both the plot and the certificate");
    }
    file_ = blaming(display_name(*path_),
                    [&] { return parse_certificate(readers::byte_source(*path_).bytes()); });
    asked.row_player = file_.row_player;
  }

  // The certificate names its convention.
  bool is_cheap_to_repeat(const readers::description& /*about*/) const override { return false; }

  void run(job& work, report& answer) override {
    work.require_memory();
    const check_result result =
        file_.mixed ? check_strategies(work, answer) : check_cells(work, answer);
    answer.status = result ? exit_status::found : exit_status::none;
    answer.headline = result ? "Certificate accepted: " + what_it_shows(answer)
                             : "Certificate rejected: " + result.reason;
    for (const cell at : result.cells)
      answer.details.emplace_back("cell", place_and_value(answer, at));
    answer.members.add("accepted", static_cast<bool>(result));
    answer.members.add("claim",
                       for_json(file_.mixed ? mixed_claim_name : name(file_.proof.claims)));
    answer.members.add("reason", result ? "null" : for_json(result.reason));
    answer.members.add("cells", json_array(result.cells, json_cell));
  }

 private:
  static double nearest(const std::string& text) {
    return readers::from_spelling(text).machine.nearest;
  }

  template <class Number>
  solution<Number> claimed(Number (*parse)(const std::string&)) const {
    const mixed_claim& claim = *file_.mixed;
    solution<Number> result{parse(claim.lower),
                            parse(claim.lower),
                            parse(claim.upper),
                            claim.rows,
                            {},
                            claim.columns,
                            {}};
    for (const std::string& each : claim.row_probabilities)
      result.row_probabilities.push_back(parse(each));
    for (const std::string& each : claim.column_probabilities)
      result.column_probabilities.push_back(parse(each));
    return result;
  }

  check_result check_strategies(job& work, report& answer) const {
    check_result result = detail::check_shape({file_.proof.rows, file_.proof.cols},
                                              {work.entries().rows(), work.entries().cols()});
    if (!result) return result;
    return work.ask(answer, [&](const core::settings& how) {
      if (!file_.mixed->exact) return core::check(work.entries(), claimed(nearest), how);
      return core::check_exactly(work.entries(), claimed(readers::to_rational), how,
                                 exact_payoffs(work.input()));
    });
  }

  check_result check_cells(job& work, report& answer) const {
    const certificate& proof = file_.proof;
    auto [result, value] = work.ask(
        answer, [&](const core::settings& how) { return core::check(work.entries(), proof, how); });
    // The core checks the cells. The value beside them is the file's own addition.
    if (value && readers::canonical_number(answer.text(proof.at)) != file_.value) {
      result = {"the claimed cell does not hold the claimed value " + *file_.value, {proof.at}};
    } else if (value && proof.claims == claim::safest_row) {
      mark_safest_line(answer, true, proof.at.row);
    } else if (value && proof.claims == claim::safest_column) {
      mark_safest_line(answer, false, proof.at.column);
    } else if (value) {
      mark_cells(answer, {{proof.at.row}, {proof.at.column}, value}, saddle_lines);
    }
    return result;
  }

  std::string what_it_shows(const report& answer) const {
    if (const auto& mixed = file_.mixed) {
      const auto words = [&](const std::string& text) {
        return in_words(mixed->exact ? spell(readers::to_rational(text))
                                     : spelt{text, nearest(text)});
      };
      if (words(mixed->lower) == words(mixed->upper)) return "the value is " + words(mixed->lower);
      return "the value is from " + words(mixed->lower) + " to " + words(mixed->upper);
    }
    switch (file_.proof.claims) {
      case claim::saddlepoint:
        return "there is a saddlepoint (perhaps not the only one) at " +
               place_and_value(answer, file_.proof.at);
      case claim::strict_saddlepoint:
        return "the only saddlepoint is the strict one at " +
               place_and_value(answer, file_.proof.at);
      case claim::no_strict_saddlepoint:
        return "there is no strict saddlepoint";
      case claim::safest_row:
        return "the safest row has its worst entry at " + place_and_value(answer, file_.proof.at);
      case claim::safest_column:
        return "the safest column has its worst entry at " +
               place_and_value(answer, file_.proof.at);
      default:
        return "there is no saddlepoint";
    }
  }

  std::optional<std::string> path_;
  certificate_file file_;
};

}  // namespace

std::unique_ptr<command> make_check() { return std::make_unique<check_command>(); }

}  // namespace saddlepoint::cli
