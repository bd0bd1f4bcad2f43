// `check`: whether a certificate holds for the matrix.
#include "core/questions/check.hpp"

#include <utility>

#include "certificate_file.hpp"
#include "commands/command.hpp"
#include "commands/findings.hpp"
#include "job.hpp"
#include "output/output_file.hpp"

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

  void prepare(request& asked) override {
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

  void run(job& work, report& answer) override {
    work.require_memory();
    const certificate& proof = file_.proof;
    auto [result, value] = work.ask(
        answer, [&](const core::request& how) { return core::check(work.entries(), proof, how); });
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

    answer.status = result ? exit_status::found : exit_status::none;
    answer.headline = result ? "Certificate accepted: " + what_it_shows(answer)
                             : "Certificate rejected: " + result.reason;
    for (const cell at : result.cells)
      answer.details.emplace_back("cell", place_and_value(answer, at));
    answer.members.add("accepted", static_cast<bool>(result));
    answer.members.add("claim", for_json(name(proof.claims)));
    answer.members.add("reason", result ? "null" : for_json(result.reason));
    answer.members.add("cells", json_array(result.cells, json_cell));
  }

 private:
  std::string what_it_shows(const report& answer) const {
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
